package io.perennial.estimation;

import io.perennial.model.NodeId;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one node's messages have taught, as it is kept between runs.
 *
 * @param lastHeard when its last live message arrived
 * @param lastReport when its last live report was made
 * @param left whether it has said that it is leaving, and has not reported since
 * @param epoch the last that it reported
 * @param links by receiver
 */
public record EstimatorMemory(
    @Nullable Instant lastHeard,
    @Nullable Instant lastReport,
    boolean left,
    @Nullable Long epoch,
    OrderMemory order,
    GaugeMemory gauge,
    Counter harvest,
    List<LinkMean> links,
    Rhythm rhythm) {

  /**
   * The harvest counter's last word, and the mean that it has shown.
   *
   * @param weightedJoules with {@code weightedSeconds}, sums in which older spans count less
   */
  public record Counter(
      @Nullable Instant readAt,
      @Nullable Double counterJoules,
      double weightedJoules,
      double weightedSeconds,
      double observedSeconds) {}

  /** The delivery ratio to one receiver, over its many and its last few readings. */
  public record LinkMean(NodeId to, double longMean, double shortMean, int readings) {}

  /**
   * How the node reports.
   *
   * @param gaps between its most recent reports, oldest first
   * @param lossRatio the share of its reports that are lost
   * @param lullSeconds its longest recent silence, if it keeps no beat
   */
  public record Rhythm(List<Duration> gaps, double lossRatio, double lullSeconds) {
    public Rhythm {
      gaps = List.copyOf(gaps);
    }
  }

  public EstimatorMemory {
    links = List.copyOf(links);
  }
}
