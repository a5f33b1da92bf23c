package io.perennial.daemon.run;

import io.perennial.control.ClockMode;
import io.perennial.daemon.http.Posted;
import io.perennial.daemon.metrics.SiteCounters;
import io.perennial.daemon.mqtt.Keeper;
import io.perennial.daemon.mqtt.Message;
import io.perennial.daemon.store.Fenced;
import io.perennial.daemon.store.Journal;
import io.perennial.daemon.store.JournalEntry;
import io.perennial.daemon.store.JournalEntry.Channel;
import io.perennial.daemon.store.StoreFailure;
import io.perennial.daemon.wire.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The one way into a site. What arrives is appended to the journal as it came, a batch to a commit,
 * and joins the backlog in the journal's order. Only then may its sender be told that it is safe.
 */
final class Intake implements Keeper {
  private static final Duration RETRY = Duration.ofMillis(250);

  /** How long a post waits for its turn before its sender is asked to come again. */
  private static final Duration POST_PATIENCE = Duration.ofSeconds(5);

  private static final String SPARKPLUG = "spBv1.0/";

  private final String name;
  private final Utilities shared;
  private final SiteCounters counters;
  private final @Nullable Journal journal;
  private final Backlog backlog;
  private final Hearing hearing;
  private final Runnable onFenced;

  /** Fair, so that a stream from the broker cannot keep a post out. */
  private final Lock turn = new ReentrantLock(true);

  private long position;

  /** Without a journal, messages only pass through. */
  Intake(
      String name,
      Utilities shared,
      @Nullable Journal journal,
      Backlog backlog,
      Hearing hearing,
      Runnable onFenced) {
    this.name = name;
    this.shared = shared;
    this.journal = journal;
    this.backlog = backlog;
    this.hearing = hearing;
    this.onFenced = onFenced;
    counters = shared.metrics().of(name);
  }

  @Override
  public void keep(List<Message> batch) throws InterruptedException {
    hearing.batchBegan();
    // First, so that whatever the site has applied is also in the recording.
    for (Message message : batch) {
      shared.recorder().record(message.topic(), message.payload(), message.retained());
    }
    while (!tryToKeep(batch)) {
      Thread.sleep(RETRY.toMillis());
    }
    hearing.batchEnded();
  }

  /**
   * Stores a body, and completes once it has been applied. It fails with a {@link
   * RejectedExecutionException} if the body could not be stored.
   */
  CompletionStage<Posted> post(Channel channel, byte[] body) {
    CompletableFuture<Posted> reply = new CompletableFuture<>();
    long deadline = System.nanoTime() + POST_PATIENCE.toNanos();
    try {
      if (!turn.tryLock(POST_PATIENCE.toNanos(), TimeUnit.NANOSECONDS)) {
        return refuse("has too much queued");
      }
      try {
        if (!backlog.awaitRoom(deadline - System.nanoTime())) {
          return refuse("has too much queued");
        }
        append(List.of(new JournalEntry(channel, "", body, now(), false)), reply);
        return reply;
      } finally {
        turn.unlock();
      }
    } catch (StoreFailure | Fenced e) {
      return refuse("cannot store what it is sent");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return refuse("is stopping");
    }
  }

  /**
   * A node's reports and events must keep their order, and so must all that a Sparkplug edge node
   * sends. Where the reports set the clock, none may overtake another.
   */
  @Override
  public @Nullable String senderOf(String topic) {
    if (shared.settings().clockMode() == ClockMode.REPORTS) {
      return null;
    }
    if (topic.startsWith(Topic.ROOT)) {
      return topic.substring(0, topic.lastIndexOf('/'));
    }
    if (topic.startsWith(SPARKPLUG)) {
      String[] levels = topic.split("/", -1);
      return levels.length < 4 ? topic : SPARKPLUG + levels[1] + "/+/" + levels[3];
    }
    return topic;
  }

  @Override
  public void flooded(String sender, int count) {
    counters.deferred(count);
    shared
        .complaints()
        .add(
            name + "/flood",
            () ->
                "%s: messages on %.512s come faster than they are read, so they wait for all others."
                    .formatted(name, sender));
  }

  /** The store has logged its own failure, and the broker keeps what is not acknowledged. */
  private boolean tryToKeep(List<Message> batch) throws InterruptedException {
    turn.lockInterruptibly();
    try {
      if (!backlog.awaitRoom(RETRY.toNanos())) {
        return false;
      }
      Instant now = now();
      append(batch.stream().map(message -> entry(message, now)).toList(), null);
      return true;
    } catch (StoreFailure e) {
      return false;
    } finally {
      turn.unlock();
    }
  }

  private void append(List<JournalEntry> entries, @Nullable CompletableFuture<Posted> reply) {
    if (journal == null) {
      position += entries.size();
    } else {
      try {
        position = journal.append(entries);
      } catch (Fenced e) {
        onFenced.run();
        throw e;
      }
      counters.stored(entries.size());
    }
    backlog.add(new Backlog.Batch(position, entries, reply));
  }

  private static JournalEntry entry(Message message, Instant now) {
    return new JournalEntry(
        Channel.MQTT, message.topic(), message.payload(), now, message.retained());
  }

  private Instant now() {
    return shared.clock().instant();
  }

  private CompletionStage<Posted> refuse(String why) {
    return CompletableFuture.failedFuture(
        new RejectedExecutionException("Site " + name + " " + why + ". Try again shortly."));
  }
}
