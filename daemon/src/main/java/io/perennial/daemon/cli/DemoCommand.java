package io.perennial.daemon.cli;

import io.perennial.daemon.demo.Demo;
import io.perennial.daemon.demo.Ports;
import io.perennial.daemon.field.Script;
import io.perennial.daemon.run.DaemonOptions;
import io.perennial.daemon.run.StopSignal;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code demo} command. */
@Command(
    name = "demo",
    description =
        "Runs the daemon on a simulated solar bridge in fast time, and tells what happens.",
    sortOptions = false,
    footer = {"  perennial demo", "  perennial demo --speed 600 --http-port 9000"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DemoCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--mqtt-port",
      paramLabel = "PORT",
      description = "The broker's port; 0 picks a free one. Default: 1883, if it is free.")
  private @Nullable Integer mqttPort;

  @Option(
      names = "--http-port",
      paramLabel = "PORT",
      description = "The status page's port; 0 picks a free one. Default: 8420, if it is free.")
  private @Nullable Integer httpPort;

  @Option(
      names = "--speed",
      paramLabel = "N",
      description = "Simulated seconds per second. Default: 7200.")
  private double speed = 7200;

  @Override
  public Integer call() throws InterruptedException {
    Script.checkSpeed(speed);
    int mqtt = Ports.choose("--mqtt-port", mqttPort, DaemonOptions.DEFAULT_MQTT_PORT);
    int http = Ports.choose("--http-port", httpPort, DaemonOptions.DEFAULT_HTTP_PORT);
    try (StopSignal stop = new StopSignal()) {
      new Demo(mqtt, http, speed, spec.commandLine().getOut()).runUntil(stop::isReceived);
    }
    return 0;
  }
}
