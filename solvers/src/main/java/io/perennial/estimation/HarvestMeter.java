package io.perennial.estimation;

import io.perennial.model.Node;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Learns a node's mean harvest from its counter, forgetting over a few days. */
final class HarvestMeter {
  private static final double MEMORY_SECONDS = 3 * 86_400;
  private static final double DAY_SECONDS = 86_400;
  private static final double SHORTEST_SPAN_SECONDS = 60;
  private static final double BRIGHTEST_WATTS_PER_SQUARE_METRE = 1400;

  /** No sensor node harvests this much, so a counter that rises faster has glitched. */
  private static final double MOST_WATTS = 100;

  private Node node;
  private @Nullable Instant lastTime;
  private @Nullable Double lastCounterJoules;
  private double weightedJoules;
  private double weightedSeconds;
  private double observedSeconds;

  HarvestMeter(Node node) {
    this.node = node;
  }

  void relist(Node entry) {
    node = entry;
  }

  EstimatorMemory.Counter remember() {
    return new EstimatorMemory.Counter(
        lastTime, lastCounterJoules, weightedJoules, weightedSeconds, observedSeconds);
  }

  void restore(EstimatorMemory.Counter memory) {
    lastTime = memory.readAt();
    lastCounterJoules = memory.counterJoules();
    weightedJoules = memory.weightedJoules();
    weightedSeconds = memory.weightedSeconds();
    observedSeconds = memory.observedSeconds();
  }

  /** Takes a report's counter, and returns the most that can have come in since the last report. */
  double observe(@Nullable Double counterJoules, Instant time, boolean restarted) {
    double seconds = lastTime == null ? 0 : Elapsed.seconds(lastTime, time);
    Double before = lastCounterJoules;
    lastTime = time;
    lastCounterJoules = counterJoules;
    if (counterJoules == null || before == null || restarted) {
      return peakWatts() * seconds + (restarted && counterJoules != null ? counterJoules : 0);
    }
    double joules = counterJoules - before;
    if (joules < 0 || joules > MOST_WATTS * Math.max(seconds, SHORTEST_SPAN_SECONDS)) {
      return peakWatts() * seconds;
    }
    if (seconds > 0) {
      double kept = Math.exp(-seconds / MEMORY_SECONDS);
      weightedJoules = weightedJoules * kept + joules;
      weightedSeconds = weightedSeconds * kept + seconds;
      observedSeconds += seconds;
    }
    return joules;
  }

  /** The site file's figure until enough has been seen: for a panel, a day and a night. */
  double watts() {
    double neededSeconds = node.panelSquareMetres() > 0 ? DAY_SECONDS : SHORTEST_SPAN_SECONDS;
    double watts = weightedJoules / weightedSeconds;
    return observedSeconds >= neededSeconds && Double.isFinite(watts) ? watts : node.harvestWatts();
  }

  private double peakWatts() {
    return 2 * Math.max(node.harvestWatts(), watts())
        + node.panelSquareMetres() * BRIGHTEST_WATTS_PER_SQUARE_METRE;
  }
}
