package io.perennial.daemon.cli;

import io.perennial.daemon.field.FieldLog;
import io.perennial.daemon.field.LiveField;
import io.perennial.daemon.field.Phrases;
import io.perennial.daemon.field.Script;
import io.perennial.daemon.mqtt.Broker;
import io.perennial.daemon.mqtt.BrokerAddress;
import io.perennial.daemon.run.StopSignal;
import io.perennial.daemon.site.SiteFile;
import io.perennial.simulator.Sunlight;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code field} command. */
@Command(
    name = "field",
    description = "Simulates a site's nodes, as an ordinary MQTT client, until it is stopped.",
    sortOptions = false,
    footer = {
      "  perennial field site.yaml --broker tcp://127.0.0.1:1883",
      "  perennial field site.yaml --broker tcp://127.0.0.1:1883 --speed 3600"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FieldCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SITE", description = "A site file, YAML or JSON.")
  private Path file;

  @Option(
      names = "--broker",
      required = true,
      paramLabel = "URL",
      description = "The daemon's MQTT broker, such as tcp://127.0.0.1:1883.")
  private String broker;

  @Mixin private LoginOptions login;

  @Option(
      names = "--speed",
      paramLabel = "N",
      description =
          "Simulated seconds per second. Default: 1. At any other speed, run the daemon with"
              + " --clock reports.")
  private double speed = 1;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Seeds losses, sampling and synthetic weather. Default: 1.")
  private long seed = 1;

  @Mixin private WeatherOptions weather;

  @Override
  public Integer call() throws InterruptedException {
    Script.checkSpeed(speed);
    List<String> warnings = new ArrayList<>();
    BrokerAddress address = login.at(broker, warnings);
    SiteFile read = SiteFile.readRouted(file);
    warnings.addAll(read.warnings());
    Sunlight sunlight = weather.choose(read, seed, warnings::add).sunlight();
    Script script = new Script(read.site(), speed, seed, List.of(), sunlight);
    FieldLog log = new FieldLog(script, address);
    warnings.forEach(log::warn);
    try (StopSignal stop = new StopSignal()) {
      new LiveField(script, new Broker(address), InstantSource.system(), log)
          .runUntil(stop::isReceived)
          .map(Phrases::packets)
          .ifPresent(spec.commandLine().getOut()::println);
    }
    return 0;
  }
}
