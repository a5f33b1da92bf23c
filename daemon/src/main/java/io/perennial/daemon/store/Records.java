package io.perennial.daemon.store;

import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One site's named records. Changes gather here until a commit takes them, so one that fails loses
 * none, and a record that changes often is held only once. For one thread at a time.
 */
final class Records {
  private static final Logger LOG = LoggerFactory.getLogger(Records.class);

  /** PostgreSQL's text holds no NUL, and neither database half of a surrogate pair. */
  private static final Pattern UNSTORABLE = Pattern.compile("[%\\x00\\p{Cs}]");

  private static final int ROWS_A_READ = 500;

  /** What a record is of. The names are stored, in lower case. */
  enum Kind {
    SITE,
    PLANS,
    NODE,
    HISTORY,
    ADDITIONS,
    DEVICE,
    DOWNLINK;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private record Key(Kind kind, String name) {
    static Key of(Kind kind, String name) {
      return new Key(
          kind,
          UNSTORABLE.matcher(name).replaceAll(c -> "%%%04x".formatted((int) c.group().charAt(0))));
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Row(String name, long checksum, byte[] body) {}

  private final SiteStore store;
  private final Set<Kind> cleared = EnumSet.noneOf(Kind.class);
  private Map<Key, byte @Nullable []> changes = new HashMap<>();

  Records(SiteStore store) {
    this.store = store;
  }

  /** Every record of a kind that can be read. The others are set aside. */
  <T> List<T> load(Kind kind, Function<byte[], T> reader) {
    List<T> values = new ArrayList<>();
    for (List<Row> rows = page(kind, null);
        !rows.isEmpty();
        rows = page(kind, rows.get(rows.size() - 1).name())) {
      for (Row row : rows) {
        if (Sql.checksum(row.body()) != row.checksum()) {
          setAside(kind, row, "its checksum is wrong");
          continue;
        }
        try {
          values.add(reader.apply(row.body()));
        } catch (RuntimeException e) {
          setAside(kind, row, String.valueOf(e.getMessage()));
        }
      }
    }
    return values;
  }

  /** Stages a record, or with no body its removal. */
  void put(Kind kind, String name, byte @Nullable [] body) {
    changes.put(Key.of(kind, name), body);
  }

  /** Stages the removal of every record of a kind. */
  void clear(Kind kind) {
    cleared.add(kind);
    changes.keySet().removeIf(key -> key.kind() == kind);
  }

  /** Commits what is staged, as covering the journal up to a position. */
  void commit(long position, long epoch) {
    String site = store.site();
    List<Object[]> removed = new ArrayList<>();
    List<Object[]> written = new ArrayList<>();
    changes.forEach(
        (key, body) -> {
          String kind = key.kind().label();
          if (body == null) {
            removed.add(new Object[] {site, kind, key.name()});
          } else {
            written.add(new Object[] {site, kind, key.name(), Sql.checksum(body), body});
          }
        });
    store.checkpoint(position, epoch, sql -> write(sql, removed, written));
    cleared.clear();
    changes = new HashMap<>();
  }

  private int write(Sql sql, List<Object[]> removed, List<Object[]> written) throws SQLException {
    for (Kind kind : cleared) {
      sql.update(
          "DELETE FROM perennial_records WHERE site = ? AND kind = ?", store.site(), kind.label());
    }
    sql.updateEach(
        "DELETE FROM perennial_records WHERE site = ? AND kind = ? AND name = ?", removed);
    sql.updateEach(
        "INSERT INTO perennial_records (site, kind, name, checksum, body) VALUES (?, ?, ?, ?, ?)"
            + " ON CONFLICT (site, kind, name)"
            + " DO UPDATE SET checksum = excluded.checksum, body = excluded.body",
        written);
    return written.size();
  }

  private List<Row> page(Kind kind, @Nullable String after) {
    return store.query(
        sql ->
            sql.list(
                "SELECT name, checksum, body FROM perennial_records WHERE site = ? AND kind = ?"
                    + (after == null ? " AND name >= ?" : " AND name > ?")
                    + " ORDER BY name LIMIT ?",
                row -> new Row(row.getString(1), row.getLong(2), Sql.bytes(row, 3)),
                store.site(),
                kind.label(),
                after == null ? "" : after,
                ROWS_A_READ));
  }

  private void setAside(Kind kind, Row row, String why) {
    String site = store.site();
    store.write(
        sql -> {
          keepDamaged(sql, site, kind.label(), row.name(), row.body());
          if (EnumSet.of(Kind.SITE, Kind.PLANS, Kind.NODE).contains(kind)) {
            // An epoch past the remembered one makes the site plan afresh, and send it all.
            sql.update("UPDATE perennial_sites SET epoch = epoch + 1 WHERE site = ?", site);
          }
          return sql.update(
              "DELETE FROM perennial_records WHERE site = ? AND kind = ? AND name = ?",
              site,
              kind.label(),
              row.name());
        });
    LOG.warn(
        "{}: the {} record \"{}\" is damaged: {}. It is kept in the table perennial_damaged.",
        site,
        kind.label(),
        row.name(),
        why);
  }

  static int keepDamaged(Sql sql, String site, String kind, String name, byte[] body)
      throws SQLException {
    return sql.update(
        "INSERT INTO perennial_damaged (found_at_ms, site, kind, name, body)"
            + " VALUES (?, ?, ?, ?, ?)",
        Instant.now().toEpochMilli(),
        site,
        kind,
        name,
        body);
  }
}
