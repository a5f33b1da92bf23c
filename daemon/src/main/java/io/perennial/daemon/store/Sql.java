package io.perennial.daemon.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32C;

/** The statements of one transaction. Values are always bound, never spliced in. */
final class Sql {
  /** What is done in a transaction. */
  interface Work<T> {
    T in(Sql sql) throws SQLException;
  }

  /** Reads the current row. */
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  private static final int ROWS_A_FETCH = 200;

  private final Connection connection;

  Sql(Connection connection) {
    this.connection = connection;
  }

  static long checksum(byte[] body) {
    CRC32C crc = new CRC32C();
    crc.update(body);
    return crc.getValue();
  }

  /** The driver's own complaint, which the pool may have wrapped. */
  static SQLException root(SQLException failure) {
    return failure.getCause() instanceof SQLException cause ? root(cause) : failure;
  }

  /** SQLite's driver gives null for an empty value. */
  static byte[] bytes(ResultSet row, int column) throws SQLException {
    return Objects.requireNonNullElse(row.getBytes(column), new byte[0]);
  }

  /** Returns the number of rows changed. */
  int update(String text, Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(text)) {
      bind(statement, values);
      return statement.executeUpdate();
    }
  }

  void updateEach(String text, List<Object[]> rows) throws SQLException {
    if (rows.isEmpty()) {
      return;
    }
    try (PreparedStatement statement = connection.prepareStatement(text)) {
      for (Object[] values : rows) {
        bind(statement, values);
        statement.addBatch();
      }
      statement.executeBatch();
    }
  }

  <T> List<T> list(String text, Row<T> row, Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(text)) {
      bind(statement, values);
      try (ResultSet rows = statement.executeQuery()) {
        List<T> all = new ArrayList<>();
        while (rows.next()) {
          all.add(row.read(rows));
        }
        return all;
      }
    }
  }

  /** Visits rows without holding them all. */
  void each(String text, Row<?> visit) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(text)) {
      statement.setFetchSize(ROWS_A_FETCH);
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          visit.read(rows);
        }
      }
    }
  }

  <T> Optional<T> first(String text, Row<T> row, Object... values) throws SQLException {
    return list(text, row, values).stream().findFirst();
  }

  /** The first column of the first row, or 0 if there is none. */
  long number(String text, Object... values) throws SQLException {
    return first(text, row -> row.getLong(1), values).orElse(0L);
  }

  private static void bind(PreparedStatement statement, Object[] values) throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
  }
}
