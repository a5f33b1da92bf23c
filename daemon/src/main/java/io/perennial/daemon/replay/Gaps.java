package io.perennial.daemon.replay;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** Counts all of one node's silences, and remembers the longest. */
final class Gaps {
  /** From the last message before a silence to the first after it. */
  record Gap(Instant from, Instant to) {
    Duration length() {
      return Duration.between(from, to);
    }
  }

  private static final Comparator<Gap> SHORTEST_FIRST = Comparator.comparing(Gap::length);

  private final Queue<Gap> kept = new PriorityQueue<>(SHORTEST_FIRST);
  private long count;
  private Duration total = Duration.ZERO;

  void add(Gap gap) {
    count++;
    total = total.plus(gap.length());
    kept.add(gap);
    if (kept.size() > Limits.LISTED_PER_NODE) {
      kept.remove();
    }
  }

  long count() {
    return count;
  }

  Duration total() {
    return total;
  }

  /** The longest few, oldest first. */
  List<Gap> longest(int most) {
    return kept.stream()
        .sorted(SHORTEST_FIRST.reversed().thenComparing(Gap::from))
        .limit(most)
        .sorted(Comparator.comparing(Gap::from))
        .toList();
  }
}
