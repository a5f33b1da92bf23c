package io.perennial.daemon.store;

import io.perennial.daemon.Refusal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Copies a store as it was at one moment, without holding up the daemon that is using it. The copy
 * is a store like any other, so the same call restores one, or moves it to the other database.
 */
public final class Backup {
  /** Covers a burst of plans just after the copy, and a clock that is behind. */
  private static final long LEAST_LEAP = 1_000;

  private Backup() {}

  /**
   * Returns the names of the sites that were copied.
   *
   * @param to holds no store yet; it gains all of this one, or none of it
   * @throws Refusal if there is nothing to copy, or the copy cannot be made
   */
  public static List<String> copy(DataLocation from, DataLocation to) {
    if (from instanceof DataLocation.Folder folder && !Files.exists(file(folder))) {
      throw noStore(from);
    }
    requireVacant(to);
    try (Connection connection = snapshot(from)) {
      Sql source = new Sql(connection);
      if (!hasSchema(source, from)) {
        throw noStore(from);
      }
      Schema schema = Schema.CURRENT.upTo(Schema.CURRENT.check(source, from));
      write(source, from, schema, to);
      return source.list("SELECT site FROM perennial_sites ORDER BY site", row -> row.getString(1));
    } catch (SQLException e) {
      throw Refusal.unavailable(
          from instanceof DataLocation.Server server
              ? new PostgresEngine(server).explain(e)
              : "Cannot read the store in %s: %s. Run the backup as the daemon's user."
                  .formatted(from, e.getMessage()));
    }
  }

  /**
   * The original may have gone on planning since a copy was made. So a copy's first use leaps over
   * as many epochs as seconds have passed, which is more than a site adopts.
   */
  static void leapEpochs(Sql sql) throws SQLException {
    long copiedMillis = sql.number("SELECT copied_at_ms FROM perennial_store");
    if (copiedMillis != 0) {
      Duration age = Duration.between(Instant.ofEpochMilli(copiedMillis), Instant.now());
      sql.update(
          "UPDATE perennial_sites SET epoch = epoch + ?",
          LEAST_LEAP + Math.max(0, age.toSeconds()));
      sql.update("UPDATE perennial_store SET copied_at_ms = NULL");
    }
  }

  private static void write(Sql source, DataLocation from, Schema schema, DataLocation to) {
    try (Engine engine = Engine.at(to)) {
      // Again under the folder's lock, as a failure below deletes what is there.
      requireVacant(to);
      try {
        try (Transactions transactions = new Transactions(engine)) {
          transactions.attempt(
              target -> {
                if (engine.hasSchema(target)) {
                  throw occupied(to);
                }
                schema.migrate(target, engine, to);
                return fill(target, source, from);
              });
        }
        if (to instanceof DataLocation.Folder folder) {
          SqliteEngine.leaveWalMode(file(folder));
        }
      } catch (SQLException e) {
        discard(to);
        throw Refusal.unavailable("Nothing was copied. " + engine.explain(e));
      } catch (Refusal refusal) {
        discard(to);
        throw refusal;
      }
    }
  }

  private static void requireVacant(DataLocation to) {
    if (to instanceof DataLocation.Folder folder && file(folder).toFile().length() > 0) {
      throw occupied(to);
    }
  }

  private static int fill(Sql target, Sql source, DataLocation from) throws SQLException {
    target.update("DELETE FROM perennial_store");
    for (String table : Tables.ALL) {
      source.each(
          "SELECT * FROM " + table,
          row -> {
            if (Tables.CHECKED.contains(table) && !Tables.isSound(row)) {
              throw Refusal.unavailable(
                  "Nothing was copied: the store in %s is damaged. Restart its daemon, which keeps the damage aside."
                      .formatted(from));
            }
            return Tables.copyRow(row, target, table);
          });
    }
    return target.update(
        "UPDATE perennial_store SET probe = NULL, copied_at_ms = coalesce(copied_at_ms, ?)",
        Instant.now().toEpochMilli());
  }

  /** An empty database would pass for a backup. */
  private static void discard(DataLocation to) {
    if (to instanceof DataLocation.Folder folder) {
      List.of("-wal", "-shm", "-journal", "")
          .forEach(part -> folder.path().resolve(SqliteEngine.FILE + part).toFile().delete());
    }
  }

  private static Connection snapshot(DataLocation from) throws SQLException {
    Connection connection;
    if (from instanceof DataLocation.Server server) {
      connection = new PostgresEngine(server).connect();
      connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      connection.setReadOnly(true);
    } else {
      connection = SqliteEngine.openReadOnly(file((DataLocation.Folder) from));
    }
    connection.setAutoCommit(false);
    return connection;
  }

  private static boolean hasSchema(Sql sql, DataLocation where) throws SQLException {
    boolean folder = where instanceof DataLocation.Folder;
    return sql.number(folder ? SqliteEngine.COUNT_STORES : PostgresEngine.COUNT_STORES) > 0;
  }

  private static Path file(DataLocation.Folder folder) {
    return folder.path().resolve(SqliteEngine.FILE);
  }

  private static Refusal noStore(DataLocation from) {
    return Refusal.badInput(
        "There is no store in " + from + ". Give the --data that the daemon runs with.");
  }

  private static Refusal occupied(DataLocation to) {
    return Refusal.badInput(
        to + " already holds a store, which is never overwritten. Give a new folder or database.");
  }
}
