package io.perennial.daemon.store;

import io.perennial.daemon.Postgres;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/** The two databases, for tests that must hold on both. */
public enum Backend {
  SQLITE,
  POSTGRESQL;

  /** A place at which nothing is stored yet. */
  public DataLocation fresh(Path folder) {
    return DataLocation.parse(
        this == SQLITE ? folder.resolve("data").toString() : Postgres.shared().newUrl());
  }

  /** Leaves the daemon that is using a store unable to write another byte to it. */
  public static void fenceEverySite(DataLocation where) throws SQLException {
    try (Connection connection =
        where instanceof DataLocation.Server server
            ? new PostgresEngine(server).connect()
            : DriverManager.getConnection("jdbc:sqlite:" + where + "/" + SqliteEngine.FILE)) {
      new Sql(connection).update("UPDATE perennial_sites SET fence = fence + 1");
    }
  }
}
