package io.perennial.daemon.store;

import io.perennial.daemon.Refusal;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** The durable state of all of a daemon's sites. Safe on any thread. */
public final class Database implements AutoCloseable {
  /** More than the scraps that a full disk may have left. */
  private static final int PROBE_BYTES = 256 << 10;

  private static final long WATCH_MILLIS = 1_000;

  private final DataLocation location;
  private final Engine engine;
  private final Transactions transactions;
  private final String id;
  private final ScheduledExecutorService watch =
      Executors.newSingleThreadScheduledExecutor(Database::thread);

  /** A site has one save under way at a time, so neither threads nor jobs can pile up. */
  private final ExecutorService writers = Executors.newCachedThreadPool(Database::thread);

  private volatile long sizeBytes;

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
  private Database(DataLocation location, Engine engine, Transactions transactions, String id) {
    this.location = location;
    this.engine = engine;
    this.transactions = transactions;
    this.id = id;
    watch.scheduleWithFixedDelay(this::probe, 0, WATCH_MILLIS, TimeUnit.MILLISECONDS);
  }

  /**
   * Opens a store, which is created or migrated as needed. A damaged one is kept aside.
   *
   * @throws Refusal if it is in use, from a newer release, or out of reach
   */
  public static Database open(DataLocation location) {
    return open(location, Schema.CURRENT);
  }

  static Database open(DataLocation location, Schema schema) {
    Engine engine = Engine.at(location);
    Transactions transactions = null;
    try {
      Optional<Wreck> wreck = engine.clearWreck(schema);
      transactions = new Transactions(engine);
      String id =
          transactions.attempt(
              sql -> {
                boolean salvages = wreck.isPresent() && !engine.hasSchema(sql);
                schema.migrate(sql, engine, location);
                if (salvages) {
                  wreck.get().salvageInto(sql, schema);
                }
                Backup.leapEpochs(sql);
                return sql.first("SELECT id FROM perennial_store", row -> row.getString(1))
                    .orElseThrow();
              });
      if (wreck.isPresent()) {
        wreck.get().settle();
      }
      engine.checkInPlace();
      return new Database(location, engine, transactions, id);
    } catch (SQLException | RuntimeException e) {
      if (transactions != null) {
        transactions.close();
      }
      engine.close();
      throw e instanceof SQLException failure
          ? Refusal.unavailable(engine.explain(failure))
          : (RuntimeException) e;
    }
  }

  /** Eight hexadecimal digits, drawn when the store was created. */
  public String id() {
    return id;
  }

  public DataLocation location() {
    return location;
  }

  /**
   * For a daemon that works alone: turns away any other that wants the same sites.
   *
   * @throws Refusal if another has them already
   */
  public void reserve(Collection<String> sites) {
    reserve(sites, false);
  }

  /**
   * For a member of a cluster: turns away any daemon that wants the same sites for itself.
   *
   * @throws Refusal if one has them already
   */
  public void share(Collection<String> sites) {
    reserve(sites, true);
  }

  /**
   * Enters this daemon in the store's cluster, or as the founder of one. Only on PostgreSQL.
   *
   * @param address where the other members reach it
   * @throws StoreFailure if the store is full or away
   */
  public Seat takeSeat(String address) {
    return transactions.write(sql -> new Seat(sql, transactions, engine, this::claimIn, address));
  }

  private SiteStore claimIn(Sql sql, String site, String owner) throws SQLException {
    return new SiteStore(sql, transactions, engine, writers, site, owner);
  }

  private void reserve(Collection<String> sites, boolean shared) {
    try {
      engine.reserve(id, sites, shared);
    } catch (SQLException e) {
      throw Refusal.unavailable(engine.explain(e));
    }
  }

  /** As {@link #claim(String, String)}, in the name of this process. */
  public SiteStore claim(String site) {
    return claim(site, Owner.thisProcess());
  }

  /**
   * Takes a site over. Once this returns, no former owner can write.
   *
   * @param owner how others are to name this daemon
   * @throws StoreFailure if the store is full or away
   */
  public SiteStore claim(String site, String owner) {
    return transactions.write(sql -> claimIn(sql, site, owner));
  }

  /** Why the store cannot be written; empty if it can. It never blocks, and clears by itself. */
  public Optional<String> problem() {
    return transactions.problem();
  }

  /** How many transactions have failed. */
  public long failures() {
    return transactions.failures();
  }

  /** The size of the tables a moment ago. It never blocks. */
  public long sizeBytes() {
    return sizeBytes;
  }

  @Override
  public void close() {
    watch.shutdownNow();
    writers.shutdown();
    transactions.close();
    engine.close();
  }

  /** Finds a failure, or the end of one, when no site has anything to write. */
  private void probe() {
    try {
      if (problem().isPresent()) {
        transactions.write(
            sql ->
                sql.update("UPDATE perennial_store SET probe = ?", (Object) new byte[PROBE_BYTES]));
        transactions.run(sql -> sql.update("UPDATE perennial_store SET probe = NULL"));
      }
      sizeBytes = transactions.run(engine::sizeBytes);
    } catch (StoreFailure noted) {
      // It is the store's problem now.
    }
  }

  private static Thread thread(Runnable job) {
    Thread thread = new Thread(job, "store");
    thread.setDaemon(true);
    return thread;
  }
}
