package io.perennial.daemon.run;

import io.perennial.agents.Delivery;
import io.perennial.daemon.http.Posted;
import io.perennial.daemon.store.Journal;
import io.perennial.daemon.store.JournalEntry;
import io.perennial.daemon.store.StoreFailure;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes stored messages to a site's actors, on a thread of its own: first those that the last
 * checkpoint did not cover, and then the backlog. It waits for the actors, and so drops nothing.
 */
final class Courier implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Courier.class);

  /** One is decoded while the actors work on the other. */
  private static final int DELIVERIES_UNDER_WAY = 2;

  private static final int REPLAY_STEP = 8_192;
  private static final Duration GLANCE = Duration.ofMillis(100);
  private static final Duration RETRY = Duration.ofSeconds(1);

  private final Feed feed;
  private final Unpacker unpacker;
  private final Backlog backlog;
  private final Hearing hearing;
  private final LongConsumer onDecoded;
  private final Semaphore underWay = new Semaphore(DELIVERIES_UNDER_WAY);
  private final Thread thread;
  private volatile boolean replaying;
  private volatile boolean closed;

  /**
   * What an earlier run stored, and no checkpoint covers.
   *
   * @param after the checkpoint's position
   * @param last the journal's end before this run added to it
   */
  record Remainder(Journal journal, long after, long last) {
    static Remainder of(Journal journal) {
      return new Remainder(journal, journal.covered(), journal.end());
    }
  }

  /** Hands each position to {@code onDecoded} while the decoder has read just that far. */
  Courier(
      Feed feed,
      Unpacker unpacker,
      Backlog backlog,
      Hearing hearing,
      @Nullable Remainder remainder,
      LongConsumer onDecoded) {
    this.feed = feed;
    this.unpacker = unpacker;
    this.backlog = backlog;
    this.hearing = hearing;
    this.onDecoded = onDecoded;
    replaying = remainder != null;
    thread = new Thread(() -> run(remainder), feed.handle.site().name() + "-courier");
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  /** Why the site is not ready, for as long as it replays. */
  Optional<String> recovery() {
    return replaying
        ? Optional.of("It is catching up with the messages that it stored before it last stopped.")
        : Optional.empty();
  }

  /** What has not been delivered stays in the journal. */
  @Override
  public void close() {
    closed = true;
    backlog.close();
    thread.interrupt();
    try {
      thread.join(RETRY.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run(@Nullable Remainder remainder) {
    try {
      if (remainder != null) {
        replay(remainder);
      }
      while (true) {
        hearing.check();
        Backlog.Batch batch = backlog.take(GLANCE.toNanos());
        if (batch != null) {
          deliver(batch);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void replay(Remainder remainder) throws InterruptedException {
    long position = remainder.after();
    List<JournalEntry> read = List.of();
    while (position < remainder.last()) {
      read = read.isEmpty() ? read(remainder.journal(), position) : read;
      if (read.isEmpty()) {
        break;
      }
      int count = (int) Math.min(Math.min(read.size(), REPLAY_STEP), remainder.last() - position);
      position += count;
      deliver(new Backlog.Batch(position, read.subList(0, count), null));
      read = read.subList(count, read.size());
    }
    underWay.acquire(DELIVERIES_UNDER_WAY);
    underWay.release(DELIVERIES_UNDER_WAY);
    feed.handle.replayed();
    replaying = false;
  }

  private static List<JournalEntry> read(Journal journal, long after) throws InterruptedException {
    while (true) {
      try {
        return journal.read(after);
      } catch (StoreFailure e) {
        Thread.sleep(RETRY.toMillis());
      }
    }
  }

  private void deliver(Backlog.Batch batch) throws InterruptedException {
    try {
      Unpacker.Contents contents = unpacker.unpack(batch.entries(), replaying);
      onDecoded.accept(batch.position());
      while (!underWay.tryAcquire(GLANCE.toNanos(), TimeUnit.NANOSECONDS)) {
        hearing.check();
      }
      send(batch, contents);
    } catch (InterruptedException e) {
      batch.fail(Backlog.stopped());
      throw e;
    } catch (RuntimeException e) {
      batch.fail(e);
      if (!closed) {
        LOG.error("{}: messages could not be handled.", feed.handle.site().name(), e);
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Both outcomes are handled.
  private void send(Backlog.Batch batch, Unpacker.Contents contents) {
    CompletableFuture<Posted> reply = batch.reply();
    feed.handle
        .deliver(new Delivery(batch.position(), contents.messages()))
        .whenComplete(
            (result, failure) -> {
              underWay.release();
              if (failure != null) {
                batch.fail(failure);
                if (!closed && reply == null) {
                  unpacker.lost(contents.messages().size());
                }
              } else if (reply != null) {
                reply.complete(new Posted(contents.posted(), result));
              }
            });
  }
}
