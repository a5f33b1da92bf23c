package io.perennial.daemon.cli;

import static io.perennial.daemon.Eventually.PATIENCE;
import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Web;
import io.perennial.daemon.mqtt.BrokerAddress;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** The packaged jar, as a process of its own. */
final class Program implements AutoCloseable {
  private final Path errors;
  private final Process process;

  Program(Path folder, String... args) throws IOException {
    this(folder, Map.of(), args);
  }

  Program(Path folder, Map<String, String> variables, String... args) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-jar");
    command.add(Prerequisites.ROOT.resolve("daemon/target/perennial.jar").toString());
    command.addAll(List.of(args));
    errors = Files.createTempFile(folder, args[0], ".log");
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().putAll(variables);
    process =
        builder
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(errors.toFile())
            .start();
  }

  /** What it has written to standard error. */
  String log() throws IOException {
    return Files.readString(errors);
  }

  Web web() throws IOException {
    return new Web(URI.create(awaitLogged("Status page: (\\S+)")));
  }

  BrokerAddress embeddedBroker() throws IOException {
    return BrokerAddress.parse(awaitLogged("Embedded broker: (\\S+)"));
  }

  /** Sends SIGTERM, and returns the exit status. */
  int terminate() throws InterruptedException {
    process.destroy();
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    return process.exitValue();
  }

  void hangUp() throws IOException, InterruptedException {
    signal("HUP");
  }

  void signal(String name) throws IOException, InterruptedException {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor())
        .isZero();
  }

  long pid() {
    return process.pid();
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }

  private String awaitLogged(String regex) throws IOException {
    Pattern pattern = Pattern.compile(regex + "\\s");
    eventually(() -> assertThat(!process.isAlive() || pattern.matcher(log()).find()).isTrue());
    String log = log();
    return pattern
        .matcher(log)
        .results()
        .map(m -> m.group(1))
        .findFirst()
        .orElseGet(() -> fail(log));
  }
}
