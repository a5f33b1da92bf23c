package io.perennial.benchmarks;

import io.perennial.daemon.cli.Main;
import io.perennial.daemon.mqtt.BrokerAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Mosquitto and a daemon with a data folder, as processes of their own on loopback. */
final class Rig implements AutoCloseable {
  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final Pattern PAGE = Pattern.compile("Status page: (\\S+)\\s");
  private static final long POLL_MILLIS = 50;

  /** The settings of config/mosquitto.conf. */
  private static final List<String> SHIPPED =
      List.of("max_queued_messages 100000", "set_tcp_nodelay true");

  private final Path folder;
  private final int port;
  private final @Nullable Process mosquitto;
  private @Nullable Process daemon;

  Rig(Path folder) throws IOException {
    this(folder, SHIPPED);
  }

  /** Without settings there is no Mosquitto, and the daemon embeds its broker. */
  private Rig(Path folder, @Nullable List<String> settings) throws IOException {
    this.folder = folder;
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    if (settings == null) {
      mosquitto = null;
    } else {
      List<String> lines = new ArrayList<>(settings);
      lines.addAll(List.of("listener " + port + " 127.0.0.1", "allow_anonymous true"));
      Path file = Files.write(folder.resolve("mosquitto.conf"), lines);
      mosquitto = start("mosquitto.log", List.of("mosquitto", "-c", file.toString()));
    }
  }

  static Rig withBrokerDefaults(Path folder) throws IOException {
    return new Rig(folder, List.of());
  }

  static Rig withEmbeddedBroker(Path folder) throws IOException {
    return new Rig(folder, null);
  }

  int port() {
    return port;
  }

  BrokerAddress broker() {
    return BrokerAddress.parse("127.0.0.1:" + port);
  }

  /** Starts the daemon, and returns the address of its page. */
  URI run(Path siteFile) throws IOException, InterruptedException {
    launch(siteFile, List.of());
    return awaitPage();
  }

  /** Starts the daemon in a 512 MiB heap, on the same data as the last one, and does not wait. */
  void launch(Path siteFile, List<String> flags) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Xmx512m");
    WORD.matcher(System.getenv().getOrDefault("JAVA_OPTS", ""))
        .results()
        .forEach(option -> command.add(option.group()));
    command.addAll(List.of("-jar", jar(), "run", siteFile.toString(), "--http-port=0"));
    command.add(mosquitto == null ? "--mqtt-port=" + port : "--broker=" + broker());
    if (flags.stream().noneMatch(flag -> flag.startsWith("--data="))) {
      command.add("--data=" + folder.resolve("data"));
    }
    command.addAll(flags);
    daemon = start("daemon.log", command);
  }

  /** The one that users start. */
  private static String jar() {
    String url = Main.class.getProtectionDomain().getCodeSource().getLocation().toString();
    return Path.of(URI.create(url)).toString();
  }

  URI awaitPage() throws IOException, InterruptedException {
    while (true) {
      boolean alive = daemon().isAlive();
      String log = Files.readString(folder.resolve("daemon.log"));
      Matcher page = PAGE.matcher(log);
      if (page.find()) {
        return URI.create(page.group(1));
      }
      if (!alive) {
        throw new IOException("The daemon did not start: " + log);
      }
      Thread.sleep(POLL_MILLIS);
    }
  }

  Duration daemonCpu() {
    return daemon().info().totalCpuDuration().orElseThrow();
  }

  /** Sends the daemon SIGKILL, and waits until it is gone. */
  void kill() {
    daemon().destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    Stream.of(daemon, mosquitto)
        .filter(Objects::nonNull)
        .forEach(process -> process.destroyForcibly().onExit().join());
  }

  private Process daemon() {
    return Objects.requireNonNull(daemon, "No daemon has been started.");
  }

  private Process start(String log, List<String> command) throws IOException {
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve(log).toFile())
        .start();
  }
}
