package io.perennial.daemon.store;

import static org.sqlite.SQLiteErrorCode.SQLITE_CORRUPT;
import static org.sqlite.SQLiteErrorCode.SQLITE_ERROR;
import static org.sqlite.SQLiteErrorCode.SQLITE_NOTADB;
import static org.sqlite.SQLiteErrorCode.SQLITE_READONLY_ROLLBACK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteException;

/**
 * A damaged SQLite database, moved as it was into a folder of its own. It is only ever read.
 *
 * @param file where it now is
 * @param damage what was found
 */
record Wreck(Path file, String damage) {
  private static final Logger LOG = LoggerFactory.getLogger(Wreck.class);

  private static final int HEADER_BYTES = 100;

  /** The log goes first: left behind by a crash, it would be applied to the next database. */
  private static final List<String> PARTS = List.of("-wal", "-shm", "-journal", "");

  /** Lies beside a wreck until its rows are in the new store, which a kill may put off. */
  private static final String UNSALVAGED = "unsalvaged";

  /**
   * Reads a folder's whole database, and moves it aside if it is damaged. A wreck that an earlier
   * start left unsalvaged comes first.
   */
  static Optional<Wreck> find(DataLocation.Folder folder, Schema schema)
      throws IOException, SQLException {
    Path file = folder.path().resolve(SqliteEngine.FILE);
    Optional<String> damage = inspect(file, folder, schema);
    Optional<Wreck> earlier =
        marks(folder.path()).stream()
            .map(mark -> mark.resolveSibling(SqliteEngine.FILE))
            .filter(Files::exists)
            .min(Comparator.naturalOrder())
            .map(moved -> new Wreck(moved, "an earlier start found that, and did not finish"));
    Optional<Wreck> found =
        damage.isEmpty() ? Optional.empty() : Optional.of(moveAside(file, damage.get()));
    return earlier.or(() -> found);
  }

  /** Notes that the folder has a store again, so that no later one is filled from a wreck. */
  void settle() throws SQLException {
    try {
      for (Path mark : marks(file.resolveSibling(".."))) {
        Files.delete(mark);
      }
    } catch (IOException e) {
      throw new SQLException(e.toString(), e);
    }
  }

  private static List<Path> marks(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(one -> String.valueOf(one.getFileName()).startsWith("damaged-"))
          .map(aside -> aside.resolve(UNSALVAGED))
          .filter(Files::exists)
          .toList();
    }
  }

  /** Copies the rows that are still sound into an empty store, and says what happened. */
  void salvageInto(Sql fresh, Schema schema) throws SQLException {
    // Even to read an empty file would delete its log.
    long saved = isStub(file) ? 0 : salvage(fresh, schema);
    fresh.update(
        "DELETE FROM perennial_journal WHERE site NOT IN (SELECT site FROM perennial_sites)");
    // An epoch past the remembered one makes each site plan afresh, and send it all.
    fresh.update("UPDATE perennial_sites SET epoch = epoch + 1");
    LOG.warn(
        "The store is damaged: {}. It is kept in {}. Starting again with the {} records that could"
            + " be read; check pauses and maintenance, or restore a backup.",
        damage,
        file.getParent(),
        saved);
  }

  private long salvage(Sql fresh, Schema schema) {
    long saved = 0;
    try (Connection connection = SqliteEngine.openReadOnly(file)) {
      Sql old = new Sql(connection);
      // Rows of another format would need its migrations.
      if (old.number("SELECT format FROM perennial_store") == schema.format()) {
        old.each(
            "SELECT id, copied_at_ms FROM perennial_store",
            row ->
                fresh.update(
                    "UPDATE perennial_store SET id = ?, copied_at_ms = ?",
                    row.getString(1),
                    row.getObject(2)));
        salvage(old, fresh, Tables.SITES);
        for (String table : Tables.CHECKED) {
          saved += salvage(old, fresh, table);
        }
      }
    } catch (SQLException unreadable) {
      LOG.debug("No more can be read from {}.", file, unreadable);
    }
    return saved;
  }

  /** A scan ends at a bad page, so one from each end finds all but what lies between two. */
  private static long salvage(Sql old, Sql fresh, String table) throws SQLException {
    for (String order : List.of("ASC", "DESC")) {
      try {
        old.each(
            "SELECT * FROM " + table + " ORDER BY rowid " + order,
            row ->
                !Tables.CHECKED.contains(table) || Tables.isSound(row)
                    ? Tables.copyRow(row, fresh, table)
                    : 0);
        break;
      } catch (SQLException badPage) {
        LOG.debug("A scan of {} ended early.", table, badPage);
      }
    }
    return fresh.number("SELECT count(*) FROM " + table);
  }

  private static Optional<String> inspect(Path file, DataLocation where, Schema schema)
      throws SQLException {
    if (isStub(file)) {
      // SQLite would take it for a new database, and delete the log.
      boolean used =
          file.toFile().length() + part(file, "-wal").toFile().length() > 0
              || (Files.exists(file) && Files.exists(file.resolveSibling(EpochFile.NAME)));
      return used ? Optional.of(SqliteEngine.FILE + " has no header") : Optional.empty();
    }
    try (Connection connection = SqliteEngine.openReadOnly(file)) {
      return inspect(new Sql(connection), where, schema);
    } catch (SQLException e) {
      if (e instanceof SQLiteException sqlite
          && sqlite.getResultCode() == SQLITE_READONLY_ROLLBACK) {
        // A kill came during the change to WAL mode. Only a writer can undo that.
        return Optional.empty();
      }
      if (Stream.of(SQLITE_CORRUPT, SQLITE_NOTADB, SQLITE_ERROR)
          .anyMatch(code -> SqliteEngine.is(e, code))) {
        return Optional.of(String.valueOf(e.getMessage()).replaceFirst("^.*?\\((.*)\\)$", "$1"));
      }
      throw e;
    }
  }

  private static Optional<String> inspect(Sql sql, DataLocation where, Schema schema)
      throws SQLException {
    if (sql.number("SELECT count(*) FROM sqlite_master") == 0) {
      return Optional.empty();
    }
    if (schema.check(sql, where) < 1) {
      return Optional.of("it states no format");
    }
    Optional<String> broken =
        sql.first("PRAGMA integrity_check(1)", row -> row.getString(1))
            .filter(verdict -> !verdict.equals("ok"));
    if (broken.isPresent()) {
      return broken.map(verdict -> verdict.lines().reduce("", (first, last) -> last));
    }
    for (String table : Tables.CHECKED) {
      if (sql.list("SELECT checksum, body FROM " + table, Tables::isSound).contains(false)) {
        return Optional.of("a checksum in " + table + " is wrong");
      }
    }
    return Optional.empty();
  }

  private static Wreck moveAside(Path file, String damage) throws IOException {
    String name =
        "damaged-"
            + Instant.now().truncatedTo(ChronoUnit.SECONDS).toString().replaceAll("[-:]", "");
    Path aside = file.resolveSibling(name);
    for (int n = 2; Files.exists(aside); n++) {
      aside = file.resolveSibling(name + "-" + n);
    }
    Path moved = Files.createDirectory(aside).resolve(SqliteEngine.FILE);
    Files.createFile(aside.resolve(UNSALVAGED));
    for (String suffix : PARTS) {
      if (Files.exists(part(file, suffix))) {
        Files.move(part(file, suffix), part(moved, suffix));
      }
    }
    return new Wreck(moved, damage);
  }

  private static boolean isStub(Path file) {
    return file.toFile().length() < HEADER_BYTES;
  }

  private static Path part(Path file, String suffix) {
    return file.resolveSibling(file.getFileName() + suffix);
  }
}
