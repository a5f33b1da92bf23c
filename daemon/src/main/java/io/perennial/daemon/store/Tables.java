package io.perennial.daemon.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Copies rows between two stores of one format, whichever databases they are in. */
final class Tables {
  static final String STORE = "perennial_store";
  static final String SITES = "perennial_sites";
  static final List<String> CHECKED = List.of("perennial_records", "perennial_journal");
  static final List<String> ALL =
      List.of(STORE, SITES, CHECKED.get(0), CHECKED.get(1), "perennial_damaged");

  private Tables() {}

  /** Adds the current row of a {@code SELECT *} to another store, unless that has it already. */
  static int copyRow(ResultSet row, Sql to, String table) throws SQLException {
    List<Object> values = new ArrayList<>();
    for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
      values.add(row.getObject(column));
    }
    String marks = String.join(", ", Collections.nCopies(values.size(), "?"));
    return to.update(
        "INSERT INTO " + table + " VALUES (" + marks + ") ON CONFLICT DO NOTHING",
        values.toArray());
  }

  /** Whether the current row of a {@link #CHECKED} table is as it was written. */
  static boolean isSound(ResultSet row) throws SQLException {
    return Sql.checksum(Sql.bytes(row, row.findColumn("body"))) == row.getLong("checksum");
  }
}
