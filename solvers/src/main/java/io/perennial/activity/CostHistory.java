package io.perennial.activity;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One node's latest readings: what they settle on, and whether the cost keeps moving. */
final class CostHistory {
  /** A cost has moved when it is this share, and its error, away from where it last stood. */
  static final double MOVE_SHARE = 0.1;

  /** A cost swings while it has moved twice in this many readings; one step is not a swing. */
  private static final int SWING_READINGS = 32;

  /** A burst or a lost parent also empties a store, so inferred costs settle on a median. */
  private static final int MEDIAN_OF = 5;

  private static final int FEWEST_INFERRED = 3;

  private final Deque<Reading> recent = new ArrayDeque<>();
  private @Nullable Instant latestAt;
  private @Nullable Reading settled;
  private @Nullable Reading stoodAt;
  private long sinceLastMove = SWING_READINGS;
  private long sinceMoveBefore = SWING_READINGS;

  CostMemory.Readings remember() {
    return new CostMemory.Readings(
        List.copyOf(recent), latestAt, settled, stoodAt, sinceLastMove, sinceMoveBefore);
  }

  void restore(CostMemory.Readings memory) {
    recent.addAll(memory.recent());
    latestAt = memory.latestAt();
    settled = memory.settled();
    stoodAt = memory.stoodAt();
    sinceLastMove = memory.sinceLastMove();
    sinceMoveBefore = memory.sinceMoveBefore();
  }

  void add(Reading reading, Instant time, double sendJoules) {
    if (recent.size() == MEDIAN_OF) {
      recent.removeFirst();
    }
    recent.addLast(reading);
    latestAt = time;
    if (reading.stated()) {
      settle(reading, sendJoules);
    } else if (recent.size() >= FEWEST_INFERRED) {
      List<Reading> sorted =
          recent.stream()
              .sorted(Comparator.comparingDouble(r -> r.costJoules(sendJoules)))
              .toList();
      settle(sorted.get((sorted.size() - 1) / 2), sendJoules);
    }
  }

  @Nullable Reading latest() {
    return recent.peekLast();
  }

  /** Infinite before the first reading. */
  double ageSeconds(Instant now) {
    return latestAt == null
        ? Double.POSITIVE_INFINITY
        : Math.max(0, Workload.seconds(latestAt, now));
  }

  /** The reading that a plan for the long run should trust, once there is one. */
  @Nullable Reading settled() {
    return settled;
  }

  boolean swings() {
    return sinceMoveBefore < SWING_READINGS;
  }

  private void settle(Reading reading, double sendJoules) {
    settled = reading;
    sinceLastMove++;
    sinceMoveBefore++;
    if (stoodAt == null) {
      stoodAt = reading;
    }
    double stoodJoules = stoodAt.costJoules(sendJoules);
    double allowedJoules = MOVE_SHARE * stoodJoules + stoodAt.errorJoules() + reading.errorJoules();
    if (Math.abs(reading.costJoules(sendJoules) - stoodJoules) > allowedJoules) {
      stoodAt = reading;
      sinceMoveBefore = sinceLastMove;
      sinceLastMove = 0;
    }
  }
}
