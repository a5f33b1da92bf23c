package io.perennial.daemon.store;

import com.zaxxer.hikari.HikariConfig;
import io.perennial.daemon.Refusal;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Optional;

/** The little that differs between SQLite and PostgreSQL. The tables and their SQL are the same. */
interface Engine extends AutoCloseable {
  /**
   * Takes hold of a place, without yet reading it.
   *
   * @throws Refusal if it is a folder that is in use or cannot be written
   */
  static Engine at(DataLocation location) {
    return location instanceof DataLocation.Folder folder
        ? new SqliteEngine(folder.path())
        : new PostgresEngine((DataLocation.Server) location);
  }

  /** Moves a damaged database out of the way. A server looks after its own files. */
  Optional<Wreck> clearWreck(Schema schema) throws SQLException;

  /** Says how to connect. */
  void configure(HikariConfig pool);

  /** Holds off other daemons' migrations until the transaction ends. */
  void lockSchema(Sql sql) throws SQLException;

  boolean hasSchema(Sql sql) throws SQLException;

  /**
   * Keeps other daemons that work alone from some sites.
   *
   * @param shared whether other members of a cluster may have them too
   * @throws Refusal if one has them already
   */
  void reserve(String storeId, Collection<String> sites, boolean shared) throws SQLException;

  /** Ends any transaction of a site's former owner, which may have frozen in the middle of it. */
  void evictWriter(Sql sql, String site) throws SQLException;

  /** Notes an epoch where the loss of the database would not take it along, if there is a place. */
  void witnessEpoch(String site, long epoch) throws SQLException;

  /** The last epoch that was witnessed, or 0. */
  long witnessedEpoch(String site);

  /** Fails if what has been committed is not where the next start will look for it. */
  void checkInPlace() throws SQLException;

  long sizeBytes(Sql sql) throws SQLException;

  /** A sentence or two that say what failed and what to do. */
  String explain(SQLException failure);

  @Override
  void close();
}
