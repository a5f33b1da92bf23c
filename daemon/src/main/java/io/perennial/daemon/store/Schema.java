package io.perennial.daemon.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.daemon.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * Brings a store to this release's format. The script {@code format-N.sql} makes format N of format
 * N − 1. Both databases can roll back a change of schema, so a migration is whole or not at all.
 *
 * @param scripts in order
 */
record Schema(List<String> scripts) {
  static final Schema CURRENT = bundled();

  int format() {
    return scripts.size();
  }

  /** The schema as an earlier release had it. */
  Schema upTo(int format) {
    return new Schema(scripts.subList(0, format));
  }

  void migrate(Sql sql, Engine engine, DataLocation where) throws SQLException {
    engine.lockSchema(sql);
    int found = engine.hasSchema(sql) ? check(sql, where) : 0;
    for (String script : scripts.subList(found, format())) {
      for (String statement : script.replaceAll("(?m)^--.*$", "").split(";", -1)) {
        if (!statement.isBlank()) {
          sql.update(statement);
        }
      }
    }
    if (found == 0) {
      String id = UUID.randomUUID().toString().substring(0, 8);
      sql.update("INSERT INTO perennial_store (id, format) VALUES (?, ?)", id, format());
    } else if (found < format()) {
      sql.update("UPDATE perennial_store SET format = ?", format());
    }
  }

  /**
   * Returns the store's format.
   *
   * @throws Refusal if it is a later one than this release knows
   */
  int check(Sql sql, DataLocation where) throws SQLException {
    long found = sql.number("SELECT format FROM perennial_store");
    if (found > format()) {
      throw Refusal.badInput(
          ("The store in %s has format %d, from a newer version of Perennial; this one reads up to"
                  + " format %d. Upgrade, or restore a backup from before the newer version ran.")
              .formatted(where, found, format()));
    }
    return (int) found;
  }

  private static Schema bundled() {
    List<String> scripts = new ArrayList<>();
    while (true) {
      String name = "format-" + (scripts.size() + 1) + ".sql";
      try (InputStream script = Schema.class.getResourceAsStream(name)) {
        if (script == null) {
          return new Schema(List.copyOf(scripts));
        }
        scripts.add(new String(script.readAllBytes(), UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
