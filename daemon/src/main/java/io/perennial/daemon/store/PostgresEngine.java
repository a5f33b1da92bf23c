package io.perennial.daemon.store;

import com.zaxxer.hikari.HikariConfig;
import io.perennial.daemon.Refusal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** A store on a PostgreSQL server, which several daemons may share. */
final class PostgresEngine implements Engine {
  static final String COUNT_STORES =
      "SELECT count(*) FROM pg_tables"
          + " WHERE tablename = 'perennial_store' AND schemaname = current_schema()";

  private static final int CONNECTIONS = 8;

  /** The first half of every advisory lock's key: "PERE". */
  private static final int LOCKS = 0x50455245;

  private static final String LOCK_NOT_AVAILABLE = "55P03";

  /**
   * The server drops the locks of a daemon that froze, or whose machine lost power, within seconds.
   * An acknowledgement promises that a commit is on disk, whatever the server's default.
   */
  private static final String SESSION =
      "SET idle_in_transaction_session_timeout = '10s'; SET lock_timeout = '10s';"
          + " SET tcp_keepalives_idle = 3; SET tcp_keepalives_interval = 1;"
          + " SET tcp_keepalives_count = 3;"
          + " SELECT set_config('synchronous_commit', 'on', false)"
          + " WHERE current_setting('synchronous_commit') = 'off'";

  private final DataLocation.Server server;
  private final Properties settings = new Properties();
  private @Nullable Connection reservation;

  PostgresEngine(DataLocation.Server server) {
    this.server = server;
    settings.setProperty("ApplicationName", "perennial " + Owner.thisProcess());
    settings.setProperty("connectTimeout", "5");
    settings.setProperty("socketTimeout", "20");
    settings.setProperty("tcpKeepAlive", "true");
    settings.setProperty("logServerErrorDetail", "false");
    settings.putAll(server.settings());
  }

  /** A connection outside the pool. */
  Connection connect() throws SQLException {
    return DriverManager.getConnection(server.jdbcUrl(), settings);
  }

  @Override
  public Optional<Wreck> clearWreck(Schema schema) {
    return Optional.empty();
  }

  @Override
  public void configure(HikariConfig pool) {
    pool.setJdbcUrl(server.jdbcUrl());
    pool.setDataSourceProperties(settings);
    pool.setConnectionInitSql(SESSION);
    pool.setMaximumPoolSize(CONNECTIONS);
    pool.setMinimumIdle(1);
    pool.setConnectionTimeout(5_000);
    pool.setValidationTimeout(2_000);
  }

  @Override
  public void lockSchema(Sql sql) throws SQLException {
    sql.number("SELECT 1 FROM pg_advisory_xact_lock(?, 0)", LOCKS);
  }

  @Override
  public boolean hasSchema(Sql sql) throws SQLException {
    return sql.number(COUNT_STORES) > 0;
  }

  /** The locks end with their connection. From then on only the fence keeps two daemons apart. */
  @Override
  public synchronized void reserve(String storeId, Collection<String> sites, boolean shared)
      throws SQLException {
    if (reservation == null) {
      reservation = connect();
      try (var statement = reservation.createStatement()) {
        statement.execute(SESSION + "; SET lock_timeout = '2s'");
      }
    }
    Sql sql = new Sql(reservation);
    String lock = shared ? "pg_advisory_lock_shared" : "pg_advisory_lock";
    for (String site : sites) {
      try {
        sql.number("SELECT 1 FROM " + lock + "(hashtextextended(?, 0))", storeId + "/" + site);
      } catch (SQLException e) {
        if (!LOCK_NOT_AVAILABLE.equals(e.getSQLState())) {
          throw e;
        }
        throw Refusal.unavailable(
            "The site %s in %s is in use by another daemon, %s. Stop that one, or run both as a cluster."
                .formatted(site, server, Owner.of(sql, site)));
      }
    }
  }

  /** Every write first updates the site's row, which leaves the writer's transaction in xmax. */
  @Override
  public void evictWriter(Sql sql, String site) throws SQLException {
    sql.number(
        "SELECT count(pg_terminate_backend(pid)) FROM pg_stat_activity, perennial_sites"
            + " WHERE site = ? AND backend_xid = perennial_sites.xmax AND usename = current_user",
        site);
  }

  @Override
  public void witnessEpoch(String site, long epoch) {}

  @Override
  public long witnessedEpoch(String site) {
    return 0;
  }

  @Override
  public void checkInPlace() {}

  @Override
  public long sizeBytes(Sql sql) throws SQLException {
    return sql.number(
        "SELECT sum(pg_total_relation_size(quote_ident(tablename))) FROM pg_tables"
            + " WHERE tablename LIKE 'perennial\\_%' AND schemaname = current_schema()");
  }

  @Override
  public String explain(SQLException failure) {
    SQLException root = Sql.root(failure);
    String state = Objects.requireNonNullElse(root.getSQLState(), "08");
    String said = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    String advice =
        switch (state.substring(0, 2)) {
          case "08", "57" -> "Check that the server is up and can be reached.";
          case "28" -> "Check the user and the password.";
          case "3D" -> "Create the database, with createdb.";
          case "42", "3F" -> "The user needs a schema in which it may create and change tables.";
          case "53" -> "Free some space or connections on the server.";
          default -> "See the server's log.";
        };
    return "Cannot use %s: %s. %s"
        .formatted(server, said.replaceFirst("\\.( Check that .*)?$", ""), advice);
  }

  @Override
  public synchronized void close() {
    if (reservation != null) {
      try {
        reservation.close();
      } catch (SQLException alreadyGone) {
        // Its locks went with it.
      }
    }
  }
}
