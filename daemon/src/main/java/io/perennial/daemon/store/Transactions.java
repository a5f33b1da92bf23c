package io.perennial.daemon.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs transactions on a pool of connections, and remembers whether they work. */
final class Transactions implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Transactions.class);

  private final Engine engine;
  private final HikariDataSource pool;
  private final AtomicReference<@Nullable String> problem = new AtomicReference<>();
  private final LongAdder failures = new LongAdder();
  private final Set<Retried> failing = ConcurrentHashMap.newKeySet();

  /**
   * A write that its caller repeats until it succeeds. Until then the store has a problem, even if
   * smaller writes still fit.
   */
  final class Retried {
    private boolean givenUp;

    void run(Runnable write) {
      try {
        write.run();
      } catch (StoreFailure e) {
        synchronized (this) {
          if (!givenUp) {
            failing.add(this);
          }
        }
        throw e;
      }
      failing.remove(this);
      written();
    }

    synchronized void giveUp() {
      givenUp = true;
      failing.remove(this);
    }
  }

  Transactions(Engine engine) throws SQLException {
    this.engine = engine;
    HikariConfig config = new HikariConfig();
    config.setPoolName("store");
    engine.configure(config);
    try {
      pool = new HikariDataSource(config);
    } catch (HikariPool.PoolInitializationException e) {
      throw e.getCause() instanceof SQLException cause ? cause : new SQLException(e);
    }
  }

  /** Commits the work, or none of it. */
  <T> T attempt(Sql.Work<T> work) throws SQLException {
    try (Connection connection = pool.getConnection()) {
      try {
        connection.setAutoCommit(false);
        T result = work.in(new Sql(connection));
        // This commits. SQLite's driver would follow commit() with a new transaction.
        connection.setAutoCommit(true);
        return result;
      } catch (SQLException e) {
        // A full disk can end the transaction behind the driver's back, and it would then commit
        // each later statement alone.
        pool.evictConnection(connection);
        throw e;
      }
    }
  }

  /** As {@link #attempt}, but a failure is a {@link StoreFailure} and the store's problem. */
  <T> T run(Sql.Work<T> work) {
    try {
      T result = attempt(work);
      engine.checkInPlace();
      return result;
    } catch (SQLException e) {
      throw failed(e);
    }
  }

  /** As {@link #run}. Only a write shows that a problem is over: a full disk can still be read. */
  <T> T write(Sql.Work<T> work) {
    T result = run(work);
    written();
    return result;
  }

  private void written() {
    if (problem.get() != null && failing.isEmpty() && problem.getAndSet(null) != null) {
      LOG.info("The store can be written again.");
    }
  }

  StoreFailure failed(SQLException cause) {
    String why = engine.explain(cause);
    failures.increment();
    if (problem.getAndSet(why) == null && !pool.isClosed()) {
      LOG.warn("{} Until then nothing is acknowledged, and no new plan is pushed.", why);
    }
    return new StoreFailure(why, cause);
  }

  Optional<String> problem() {
    return Optional.ofNullable(problem.get());
  }

  long failures() {
    return failures.sum();
  }

  @Override
  public void close() {
    pool.close();
  }
}
