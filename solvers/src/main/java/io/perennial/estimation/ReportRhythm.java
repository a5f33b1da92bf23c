package io.perennial.estimation;

import io.perennial.model.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Learns how often a node reports, and how often its reports are lost. */
final class ReportRhythm {
  static final int FEWEST_MISSES = 3;
  private static final int MOST_MISSES = 8;

  /** The accepted chance that a working node loses enough reports in a row to seem dead. */
  private static final double FALSE_ALARM = 1e-5;

  private static final double LOSS_GAIN = 0.02;
  private static final int GAPS_KEPT = 8;

  /** A timer keeps to its interval within this share. Doors and people do not. */
  private static final double BEAT_TOLERANCE = 0.03;

  private static final int BEATS_NEEDED = 3;

  /** Long enough that one quiet weekend is remembered at the next. */
  private static final double LULL_MEMORY_SECONDS = 14 * 86_400;

  /** The site file's interval, which only the nodes of a watched site may outlast. */
  private @Nullable Duration stated;

  /** Keeps a burst of reports from teaching an interval that no node keeps up. */
  private Duration shortest;

  private boolean watched;
  private final Deque<Duration> gaps = new ArrayDeque<>();
  private @Nullable Instant last;
  private double lossRatio;

  /** The longest recent silence of a node that keeps no beat, as one that reports on events. */
  private double lullSeconds;

  /** Starts with no reports. */
  ReportRhythm(Site site) {
    stated = site.reportInterval();
    shortest = period(site);
    watched = site.watched();
  }

  void relist(Site site) {
    stated = site.reportInterval();
    shortest = period(site);
    watched = site.watched();
  }

  private static Duration period(Site site) {
    return Duration.ofMillis(Math.round(site.cycle().periodSeconds() * 1000));
  }

  EstimatorMemory.Rhythm remember() {
    return new EstimatorMemory.Rhythm(List.copyOf(gaps), lossRatio, lullSeconds);
  }

  void restore(EstimatorMemory.Rhythm memory, @Nullable Instant lastReport) {
    gaps.addAll(memory.gaps());
    lossRatio = memory.lossRatio();
    lullSeconds = memory.lullSeconds();
    last = lastReport;
  }

  void observe(Instant time, long missed) {
    // A long run of missing reports is an outage, and says nothing of everyday loss.
    if (missed < MOST_MISSES) {
      lossRatio =
          (1 - (1 - lossRatio) * Math.pow(1 - LOSS_GAIN, (double) missed)) * (1 - LOSS_GAIN);
    }
    if (last != null && time.isAfter(last)) {
      double seconds = (double) Duration.between(last, time).toSeconds();
      lullSeconds *= Math.exp(-seconds / LULL_MEMORY_SECONDS);
      if (watched && keepsNoBeat()) {
        lullSeconds = Math.max(lullSeconds, seconds);
      }
      if (gaps.size() == GAPS_KEPT) {
        gaps.removeFirst();
      }
      gaps.addLast(Duration.between(last, time).dividedBy(Math.min(missed, MOST_MISSES) + 1));
    }
    last = time;
  }

  @Nullable Duration interval() {
    if ((stated != null && !watched) || gaps.size() < 2) {
      return stated;
    }
    Duration usual = usual();
    // Half of it makes a node late shortly before its longest lull, and dead well after.
    Duration halfLull = Duration.ofSeconds((long) lullSeconds / 2);
    if (halfLull.compareTo(usual) > 0 && keepsNoBeat()) {
      usual = halfLull;
    }
    return usual.compareTo(shortest) < 0 ? shortest : usual;
  }

  /** The second longest recent gap, which ignores one outage and any number of extra reports. */
  private Duration usual() {
    return gaps.stream().sorted(Comparator.reverseOrder()).toList().get(gaps.size() > 2 ? 1 : 0);
  }

  /** Whether no recent gap recurs. Those within a burst are left out. This is a heuristic. */
  private boolean keepsNoBeat() {
    if (gaps.size() < BEATS_NEEDED) {
      return false;
    }
    long[] millis = gaps.stream().mapToLong(Duration::toMillis).sorted().toArray();
    for (int i = BEATS_NEEDED - 1; i < millis.length; i++) {
      if (millis[i] * MOST_MISSES >= millis[millis.length - 2]
          && millis[i - BEATS_NEEDED + 1] >= (1 - BEAT_TOLERANCE) * millis[i]) {
        return false;
      }
    }
    return true;
  }

  int tolerableMisses() {
    double misses = Math.ceil(Math.log(FALSE_ALARM) / Math.log(lossRatio));
    return (int) Math.max(FEWEST_MISSES, Math.min(MOST_MISSES, misses));
  }
}
