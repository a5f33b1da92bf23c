package io.perennial.daemon.cluster;

import io.perennial.daemon.store.Seat;
import io.perennial.daemon.store.StoreFailure;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a member's seat in the store, and finds out when it is gone. It has its own thread, so that
 * a founder that is slow to start does not look dead.
 */
final class Attendance implements AutoCloseable {
  private static final long PERIOD_MILLIS = 500;

  /** After an outage of the store every seat has lapsed, and the members need a moment to renew. */
  private static final int LOOKS_BEFORE_GIVING_UP = 4;

  private final Seat seat;
  private final Queue<String> toExpel = new ConcurrentLinkedQueue<>();
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(job -> new Thread(job, "cluster-seat"));
  private volatile boolean joined;
  private volatile @Nullable String lost;
  private int looksAtDeadCluster;

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
  Attendance(Seat seat) {
    this.seat = seat;
    timer.scheduleWithFixedDelay(this::attend, 0, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  void joined() {
    joined = true;
  }

  boolean hasJoined() {
    return joined;
  }

  /** Takes away the seat of a member that was declared down, as soon as the store allows. */
  void expel(String otherSeat) {
    toExpel.add(otherSeat);
  }

  /** Why the seat is of no more use, if so. */
  Optional<String> lost() {
    return Optional.ofNullable(lost);
  }

  /** Gives the seat up. */
  @Override
  public void close() {
    timer.execute(
        () -> {
          try {
            seat.vacate();
          } catch (StoreFailure away) {
            // The seat lapses by itself.
          }
        });
    timer.shutdown();
    try {
      if (!timer.awaitTermination(2, TimeUnit.SECONDS)) {
        timer.shutdownNow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void attend() {
    try {
      for (String other = toExpel.peek(); other != null; other = toExpel.peek()) {
        seat.expel(other);
        toExpel.remove();
      }
      if (joined || seat.isFounder()) {
        if (!seat.renew()) {
          lost = "This member was out of touch for too long, and the others went on without it.";
        }
      } else {
        looksAtDeadCluster = seat.isClusterAlive() ? 0 : looksAtDeadCluster + 1;
        if (looksAtDeadCluster >= LOOKS_BEFORE_GIVING_UP) {
          lost = "The members that it was to join have gone.";
        }
      }
    } catch (StoreFailure away) {
      // While the store is away nobody can claim or found, so nothing is at stake.
      looksAtDeadCluster = 0;
    }
  }
}
