package io.perennial.daemon;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Finds what a test needs from outside the project. A missing one skips the test, or fails it in
 * CI.
 */
public final class Prerequisites {
  /** The checkout. Maven runs tests in the module's folder. */
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private Prerequisites() {}

  /**
   * A file in the folder of public data beside the checkout, such as {@code
   * sites/grenoble/site.yaml}.
   */
  public static Path shared(String name) {
    Path path = ROOT.resolveSibling("shared").resolve(name);
    return Files.exists(path) ? path : missing("../shared/" + name);
  }

  /** An installed program, such as {@code mosquitto}. */
  public static Path program(String name) {
    return Stream.concat(
            Stream.of(System.getenv("PATH").split(File.pathSeparator)), Stream.of("/usr/sbin"))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> missing(name));
  }

  /** The folder of PostgreSQL's server programs, which Debian keeps off the path. */
  public static Path postgres() {
    File[] versions = new File("/usr/lib/postgresql").listFiles();
    return Stream.ofNullable(versions)
        .flatMap(Stream::of)
        .map(version -> version.toPath().resolve("bin/initdb"))
        .filter(Files::isExecutable)
        .max(Path::compareTo)
        .orElseGet(() -> program("initdb"))
        .getParent();
  }

  /** Children of a build that ignores SIGHUP ignore it too. Only Linux shows whether it does. */
  public static void hangUps() throws IOException {
    Path status = Path.of("/proc/self/status");
    // SIGHUP is the mask's lowest bit.
    if (Files.exists(status)
        && Files.readAllLines(status).stream()
            .anyMatch(line -> line.matches("SigIgn:.*[13579bdf]"))) {
      unmet("This test sends SIGHUP, so it cannot run under nohup.");
    }
  }

  private static Path missing(String what) {
    return unmet("This test needs " + what + ", which is not on this machine.");
  }

  private static Path unmet(String reason) {
    return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
  }
}
