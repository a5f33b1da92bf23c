package io.perennial.daemon.replay;

import io.perennial.control.NodeState;
import io.perennial.estimation.Arrival;
import io.perennial.estimation.Belief;
import io.perennial.estimation.Endurance;
import io.perennial.estimation.Observation;
import io.perennial.model.Level;
import io.perennial.model.Report;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What happened to one node over a whole log, most of which a belief has forgotten. */
final class History {
  private final @Nullable Duration statedGap;
  private final Gaps gaps = new Gaps();
  private final Deque<Instant> swaps = new ArrayDeque<>();
  private Belief belief;
  private Level stated = new Level.Unknown();
  private @Nullable Double volts;
  private @Nullable Instant first;
  private @Nullable Instant last;
  private long messages;
  private long liveMessages;
  private long missedReports;
  private long outliers;
  private long swapCount;

  History(Belief prior, @Nullable Duration statedGap) {
    belief = prior;
    this.statedGap = statedGap;
  }

  /** When a message was made, but for one node's leap, which is more likely a wrong clock. */
  static Instant timeOf(Arrival arrival) {
    return arrival.isAlone() ? arrival.arrived() : arrival.time();
  }

  /** Takes a message that the estimator accepted. */
  void add(Observation observation) {
    Arrival arrival = observation.arrival();
    if (!arrival.retained()) {
      liveMessages++;
      heardAt(timeOf(arrival));
    }
    followSwaps(observation);
    belief = observation.belief();
    messages++;
    missedReports += Math.min(observation.missedReports(), Integer.MAX_VALUE);
    if (arrival.uplink() instanceof Report report && !(report.level() instanceof Level.Unknown)) {
      Endurance endurance = belief.endurance();
      boolean setAside = endurance != null && endurance.flags().contains(Endurance.Flag.OUTLIER);
      outliers += setAside ? 1 : 0;
      if (!setAside && report.level() instanceof Level.Volts read) {
        volts = read.value();
      } else if (!setAside) {
        stated = report.level();
      }
    }
  }

  /** By its own silence alone: unlike the daemon, a log blames no relay or gateway. */
  NodeState stateAt(@Nullable Instant end) {
    if (liveMessages == 0) {
      return NodeState.UNKNOWN;
    }
    if (belief.left() || (end != null && isGap(end))) {
      return NodeState.DEAD;
    }
    return end != null && statedGap == null && hasMissed(1, end) ? NodeState.LATE : NodeState.ALIVE;
  }

  /** The mean time between messages, gaps left out. */
  @Nullable Duration interval() {
    long steps = liveMessages - 1 - gaps.count();
    return first == null || last == null || steps < 1
        ? null
        : Duration.between(first, last).minus(gaps.total()).dividedBy(steps);
  }

  Belief belief() {
    return belief;
  }

  /**
   * The last that was believed. Of a node that gives two kinds, the one that the forecast is by.
   */
  Level level() {
    Endurance endurance = belief.endurance();
    Double read = endurance == null ? null : endurance.volts();
    if (read != null) {
      return new Level.Volts(read);
    }
    return volts != null && stated instanceof Level.Unknown ? new Level.Volts(volts) : stated;
  }

  @Nullable Instant first() {
    return first;
  }

  @Nullable Instant last() {
    return last;
  }

  long messages() {
    return messages;
  }

  long missedReports() {
    return missedReports;
  }

  long outliers() {
    return outliers;
  }

  long swapCount() {
    return swapCount;
  }

  /** The most recent ones, oldest first. */
  List<Instant> swaps() {
    return List.copyOf(swaps);
  }

  Gaps gaps() {
    return gaps;
  }

  /** The estimator takes a change back if the level soon returns to where it was. */
  private void followSwaps(Observation observation) {
    List<Instant> believed = observation.belief().batterySwaps();
    if (observation.batterySwapped()) {
      swapCount++;
      swaps.addLast(believed.get(believed.size() - 1));
    } else if (believed.size() < belief.batterySwaps().size()) {
      swapCount--;
      swaps.removeLast();
    }
    if (swaps.size() > Limits.LISTED_PER_NODE) {
      swaps.removeFirst();
    }
  }

  private void heardAt(Instant time) {
    if (time.equals(LogClock.UNDATED) || (last != null && time.isBefore(last))) {
      return;
    }
    if (last != null && isGap(time)) {
      gaps.add(new Gaps.Gap(last, time));
    }
    first = first == null ? time : first;
    last = time;
  }

  private boolean isGap(Instant end) {
    return statedGap == null
        ? hasMissed(belief.tolerableMisses(), end)
        : last != null && Duration.between(last, end).compareTo(statedGap) > 0;
  }

  /** As in the daemon, a report is missing half an interval after it was due. */
  private boolean hasMissed(int reports, Instant end) {
    Duration interval = belief.interval();
    return last != null
        && interval != null
        && Duration.between(last, end).toMillis() > (reports + 0.5) * interval.toMillis();
  }
}
