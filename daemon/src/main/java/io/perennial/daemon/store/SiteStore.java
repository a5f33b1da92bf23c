package io.perennial.daemon.store;

import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One owner's hold on one site's state. Every write checks the fence in its own transaction, so a
 * former owner changes nothing, however long it was frozen.
 */
public final class SiteStore implements Journal {
  private static final Logger LOG = LoggerFactory.getLogger(SiteStore.class);

  private static final int BATCHES_A_READ = 32;

  /** Holds the place of an entry that was lost to damage. Nothing can be decoded from it. */
  private static final JournalEntry LOST =
      new JournalEntry(JournalEntry.Channel.MQTT, "", new byte[0], Instant.EPOCH, false);

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Batch(long lastPosition, long checksum, byte[] body) {}

  private final Transactions transactions;
  private final Engine engine;
  private final Executor writers;
  private final String site;
  private final long fence;
  private final Object appending = new Object();
  private final CompletableFuture<Fenced> lost = new CompletableFuture<>();
  private final Transactions.Retried batches;
  private final Transactions.Retried checkpoints;
  private volatile long covered;
  private volatile long end;

  /** A commit whose answer was lost may have happened, and left a batch past the end. */
  private boolean inDoubt;

  /** Claims the site. */
  SiteStore(
      Sql sql,
      Transactions transactions,
      Engine engine,
      Executor writers,
      String site,
      String owner)
      throws SQLException {
    this.transactions = transactions;
    this.engine = engine;
    this.writers = writers;
    this.site = site;
    batches = transactions.new Retried();
    checkpoints = transactions.new Retried();
    engine.evictWriter(sql, site);
    sql.update(
        "INSERT INTO perennial_sites (site, fence, owner, epoch, covered) VALUES (?, 1, ?, 0, 0)"
            + " ON CONFLICT (site)"
            + " DO UPDATE SET fence = perennial_sites.fence + 1, owner = excluded.owner",
        site,
        owner);
    fence = sql.number("SELECT fence FROM perennial_sites WHERE site = ?", site);
    covered = sql.number("SELECT covered FROM perennial_sites WHERE site = ?", site);
    end =
        Math.max(
            covered,
            sql.number("SELECT max(last_position) FROM perennial_journal WHERE site = ?", site));
  }

  public String site() {
    return site;
  }

  /** Higher than that of every earlier claim of the site. */
  public long fence() {
    return fence;
  }

  /**
   * Asks the store whether this is still the last claim.
   *
   * @throws Fenced if it is not
   * @throws StoreFailure if the store cannot say
   */
  public void checkFence() {
    transactions.run(
        sql -> {
          if (sql.number("SELECT fence FROM perennial_sites WHERE site = ?", site) != fence) {
            throw fenced(sql);
          }
          return fence;
        });
  }

  /** Runs an action, on another thread, once a write or a check has found a later claim. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the action.
  public void whenFenced(Runnable action) {
    lost.thenRunAsync(action, writers);
  }

  /** Who has the site now, if a later claim has been found. It never blocks. */
  public Optional<String> loss() {
    return Optional.ofNullable(lost.getNow(null)).map(Fenced::getMessage);
  }

  /** Says that no failed write will be tried again, so none is the store's problem any longer. */
  public void giveUp() {
    batches.giveUp();
    checkpoints.giveUp();
  }

  @Override
  public long append(List<JournalEntry> batch) {
    if (batch.isEmpty()) {
      return end;
    }
    byte[] body = Batches.pack(batch);
    synchronized (appending) {
      long last = end + batch.size();
      boolean tidy = inDoubt;
      inDoubt = true;
      Sql.Work<?> insert =
          sql -> {
            if (tidy) {
              sql.update(
                  "DELETE FROM perennial_journal WHERE site = ? AND last_position > ?", site, end);
            }
            return sql.update(
                "INSERT INTO perennial_journal (site, last_position, checksum, body)"
                    + " VALUES (?, ?, ?, ?)",
                site,
                last,
                Sql.checksum(body),
                body);
          };
      // The broker's messages wait for the store; a post is refused, and may never come again.
      if (batch.get(0).channel() == JournalEntry.Channel.MQTT) {
        batches.run(() -> write(insert));
      } else {
        write(insert);
      }
      inDoubt = false;
      end = last;
      return last;
    }
  }

  @Override
  public List<JournalEntry> read(long after) {
    List<Batch> rows =
        transactions.run(
            sql ->
                sql.list(
                    "SELECT last_position, checksum, body FROM perennial_journal"
                        + " WHERE site = ? AND last_position > ? AND last_position <= ?"
                        + " ORDER BY last_position LIMIT ?",
                    row -> new Batch(row.getLong(1), row.getLong(2), Sql.bytes(row, 3)),
                    site,
                    after,
                    end,
                    BATCHES_A_READ));
    List<JournalEntry> entries = new ArrayList<>();
    for (Batch batch : rows) {
      List<JournalEntry> stored = unpack(batch);
      int size = stored.size();
      int unread = (int) (batch.lastPosition() - after - entries.size());
      entries.addAll(Collections.nCopies(Math.max(0, unread - size), LOST));
      entries.addAll(stored.subList(Math.max(0, size - unread), size));
    }
    return entries;
  }

  @Override
  public long covered() {
    return covered;
  }

  @Override
  public long end() {
    return end;
  }

  /** No plan has had a higher epoch. */
  long usedEpoch() {
    long stored =
        query(sql -> sql.number("SELECT epoch FROM perennial_sites WHERE site = ?", site));
    return Math.max(stored, engine.witnessedEpoch(site));
  }

  /** Commits some work together with the position that it covers, and trims the journal to that. */
  void checkpoint(long position, long epoch, Sql.Work<?> work) {
    checkpoints.run(() -> commit(position, epoch, work));
  }

  private void commit(long position, long epoch, Sql.Work<?> work) {
    write(
        sql -> {
          work.in(sql);
          sql.update(
              "DELETE FROM perennial_journal WHERE site = ? AND last_position <= ?",
              site,
              position);
          return sql.update(
              "UPDATE perennial_sites"
                  + " SET covered = ?, epoch = CASE WHEN epoch > ? THEN epoch ELSE ? END WHERE site = ?",
              position,
              epoch,
              epoch,
              site);
        });
    covered = position;
    // After the commit, so that a witness which is ahead always means a database that went back.
    try {
      engine.witnessEpoch(site, epoch);
    } catch (SQLException e) {
      throw transactions.failed(e);
    }
  }

  Executor writers() {
    return writers;
  }

  <T> T query(Sql.Work<T> work) {
    return transactions.run(work);
  }

  /** The update locks the site's row, so a claim comes wholly before the work or after it. */
  <T> T write(Sql.Work<T> work) {
    return transactions.write(
        sql -> {
          String hold = "UPDATE perennial_sites SET fence = fence WHERE site = ? AND fence = ?";
          if (sql.update(hold, site, fence) == 0) {
            throw fenced(sql);
          }
          return work.in(sql);
        });
  }

  private Fenced fenced(Sql sql) throws SQLException {
    Fenced fenced = new Fenced(site, Owner.of(sql, site));
    lost.complete(fenced);
    return fenced;
  }

  private List<JournalEntry> unpack(Batch batch) {
    if (Sql.checksum(batch.body()) == batch.checksum()) {
      return Batches.unpack(batch.body());
    }
    String name = String.valueOf(batch.lastPosition());
    write(sql -> Records.keepDamaged(sql, site, "journal", name, batch.body()));
    LOG.warn(
        "{}: a batch of messages is damaged. It is kept in the table perennial_damaged.", site);
    return List.of();
  }
}
