package io.perennial.daemon.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Objects;

/** Names the daemon that holds a folder or a site, for whoever is turned away. */
final class Owner {
  private Owner() {}

  static String thisProcess() {
    return "process " + ProcessHandle.current().pid() + " on " + host();
  }

  static String of(Sql sql, String site) throws SQLException {
    return sql.first(
            "SELECT owner FROM perennial_sites WHERE site = ?", row -> row.getString(1), site)
        .orElse("one that is starting");
  }

  /** Java's own way asks DNS, which takes many seconds in a cabinet that has lost its uplink. */
  private static String host() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException notLinux) {
      return Objects.requireNonNullElse(System.getenv("COMPUTERNAME"), "this machine");
    }
  }
}
