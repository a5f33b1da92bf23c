package io.perennial.activity;

import io.perennial.activity.CostMemory.Duty;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one node's latest schedules have asked of it, over time. */
final class Workload {
  private static final int SCHEDULES_KEPT = 16;

  /**
   * What a node did in some time, if it obeyed.
   *
   * @param otherJoules all that it spent but on sensing
   */
  record Work(double samples, double otherJoules) {
    static final Work NONE = new Work(0, 0);

    Work plus(double moreSamples, double moreJoules) {
      return new Work(samples + moreSamples, otherJoules + moreJoules);
    }
  }

  private final Deque<Duty> newestFirst = new ArrayDeque<>();

  void begin(Instant effective, double samplesPerSecond, double otherWatts) {
    if (newestFirst.size() == SCHEDULES_KEPT) {
      newestFirst.removeLast();
    }
    newestFirst.addFirst(new Duty(effective, samplesPerSecond, otherWatts));
  }

  /** The duties that reach back to a time, or all if there is none. */
  List<Duty> since(@Nullable Instant time) {
    List<Duty> duties = new ArrayList<>();
    for (Duty duty : newestFirst) {
      duties.add(duty);
      if (time != null && !duty.from().isAfter(time)) {
        break;
      }
    }
    return duties;
  }

  void restore(List<Duty> duties) {
    newestFirst.addAll(duties);
  }

  /** Empty unless the schedules are known for the whole time. */
  Optional<Work> between(Instant from, Instant to) {
    Work work = Work.NONE;
    Instant end = to;
    for (Duty duty : newestFirst) {
      boolean reachesBack = !duty.from().isAfter(from);
      Instant start = reachesBack ? from : duty.from();
      if (start.isBefore(end)) {
        double seconds = seconds(start, end);
        work = work.plus(duty.samplesPerSecond() * seconds, duty.otherWatts() * seconds);
        end = start;
      }
      if (reachesBack) {
        return Optional.of(work);
      }
    }
    return Optional.empty();
  }

  static double seconds(Instant from, Instant to) {
    Duration span = Duration.between(from, to);
    return span.toSeconds() + span.toNanosPart() / 1e9;
  }
}
