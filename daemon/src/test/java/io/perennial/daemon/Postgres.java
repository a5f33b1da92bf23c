package io.perennial.daemon;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.file.PathUtils;

/** A real PostgreSQL server in a folder of its own, on a free loopback port. */
public final class Postgres implements AutoCloseable {
  private static final String USER = "perennial";

  /** PostgreSQL refuses to run as root. */
  private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

  private static Postgres shared;

  private final Path programs = Prerequisites.postgres();
  private final Path folder;
  private final int port;
  private Process process;
  private int stores;

  /** Starts a server that the caller may stop. It takes a second or two. */
  public Postgres() throws IOException {
    folder = Files.createTempDirectory("perennial-postgres");
    if (ROOT) {
      Files.setOwner(
          folder,
          folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
    }
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    finish(launch("initdb", "-U", USER, "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"));
    start();
  }

  /** One server for all the tests that leave it running. It stops with the JVM. */
  public static synchronized Postgres shared() {
    if (shared == null) {
      try {
        shared = new Postgres();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
    }
    return shared;
  }

  /** A value for {@code --data} at which nothing is stored yet. */
  public synchronized String newUrl() {
    String schema = "store_" + ++stores;
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE SCHEMA " + schema);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return "postgresql://%s@127.0.0.1:%d/postgres?currentSchema=%s".formatted(USER, port, schema);
  }

  /** Starts the server again after {@link #stop}. */
  public void start() {
    process = launch("postgres", "-h", "127.0.0.1", "-p", String.valueOf(port), "-k", "");
    eventually(() -> assertThatCode(() -> connect().close()).doesNotThrowAnyException());
  }

  /** Stops the server as a crash would. */
  public void stop() {
    finish(launch("pg_ctl", "stop", "-m", "immediate", "-W"));
    process.onExit().join();
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      stop();
    }
    try {
      PathUtils.deleteDirectory(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Connection connect() throws SQLException {
    return DriverManager.getConnection(
        "jdbc:postgresql://127.0.0.1:" + port + "/postgres", USER, "");
  }

  private Process launch(String program, String... arguments) {
    List<String> command = new ArrayList<>();
    if (ROOT) {
      command.addAll(List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--init-groups"));
    }
    command.addAll(List.of(programs.resolve(program).toString(), "-D", "data"));
    command.addAll(List.of(arguments));
    try {
      return new ProcessBuilder(command)
          .directory(folder.toFile())
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
          .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void finish(Process step) {
    assertThat(step.onExit().join().exitValue()).as("see %s/log", folder).isZero();
  }
}
