package io.perennial.daemon.run;

import io.perennial.daemon.http.Posted;
import io.perennial.daemon.store.JournalEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What is in the journal but has not been decoded, in the journal's order. It is short, because no
 * message can overtake another here. Safe for several threads.
 */
final class Backlog {
  /** It may be passed by one batch. */
  static final int CAPACITY_BYTES = 2 * 1024 * 1024;

  /** Roughly what the objects around a payload take. */
  private static final int OVERHEAD_BYTES = 128;

  /**
   * Entries that follow each other in the journal.
   *
   * @param position that of the last
   * @param reply present for a post, which is a batch of one
   */
  record Batch(
      long position, List<JournalEntry> entries, @Nullable CompletableFuture<Posted> reply) {
    void fail(Throwable cause) {
      if (reply != null) {
        reply.completeExceptionally(cause);
      }
    }
  }

  private final Deque<Batch> batches = new ArrayDeque<>();
  private long heldBytes;
  private boolean closed;

  /** Returns false if the time ran out first. */
  synchronized boolean awaitRoom(long nanos) throws InterruptedException {
    long deadline = System.nanoTime() + nanos;
    for (long left = nanos; heldBytes >= CAPACITY_BYTES; left = deadline - System.nanoTime()) {
      if (left <= 0) {
        return false;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    return !closed;
  }

  synchronized void add(Batch batch) {
    if (closed) {
      batch.fail(stopped());
      return;
    }
    batches.add(batch);
    heldBytes += bytes(batch);
    notifyAll();
  }

  /**
   * Takes a post, or else all the batches up to the next post as one. Discovery changes the site,
   * which is dear, and so a burst of new nodes makes few changes. Absent if none came in time.
   */
  synchronized @Nullable Batch take(long nanos) throws InterruptedException {
    if (batches.isEmpty()) {
      TimeUnit.NANOSECONDS.timedWait(this, nanos);
    }
    if (batches.isEmpty()) {
      return null;
    }
    notifyAll();
    Batch last = remove();
    if (last.reply() != null) {
      return last;
    }
    List<JournalEntry> entries = new ArrayList<>(last.entries());
    while (!batches.isEmpty() && batches.element().reply() == null) {
      last = remove();
      entries.addAll(last.entries());
    }
    return new Batch(last.position(), entries, null);
  }

  /** Lets the waiting posts down. What was stored is applied after the next start. */
  synchronized void close() {
    closed = true;
    while (!batches.isEmpty()) {
      remove().fail(stopped());
    }
  }

  static RejectedExecutionException stopped() {
    return new RejectedExecutionException("The site has stopped. Try again shortly.");
  }

  private Batch remove() {
    Batch batch = batches.remove();
    heldBytes -= bytes(batch);
    return batch;
  }

  private static long bytes(Batch batch) {
    long bytes = 0;
    for (JournalEntry entry : batch.entries()) {
      bytes += OVERHEAD_BYTES + entry.topic().length() + entry.payload().length;
    }
    return bytes;
  }
}
