package io.perennial.control;

import io.perennial.activity.CostMemory;
import io.perennial.estimation.EstimatorMemory;
import io.perennial.harvest.HarvestMemory;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import io.perennial.model.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a site must remember of one node.
 *
 * @param entry the node as it was described when this was learned
 * @param harvestWatts the mean that it is believed to harvest
 * @param sampleCostJoules what a sample was believed to cost it when it was last heard
 * @param wanted the schedule that it was last sent
 * @param earlierEpoch the one that it was taken to hold before that
 * @param assumed absent until a solve has taken some report of it into account
 * @param cost absent unless it is a sensor with a store
 */
public record NodeMemory(
    Node entry,
    NodeState state,
    boolean maintenance,
    EstimatorMemory estimator,
    double harvestWatts,
    @Nullable Double sampleCostJoules,
    Silence silence,
    @Nullable Interval askedInterval,
    @Nullable Schedule wanted,
    @Nullable Long earlierEpoch,
    Epochs epochs,
    @Nullable Assumed assumed,
    Supply supply,
    @Nullable CostMemory cost) {

  /**
   * From when the node's silence counts.
   *
   * @param heardAt its last message, in site time
   * @param listenedFrom later than that by the time in which the site could not hear
   * @param excusedAt when it was given its full time again, as the fault was another's
   * @param outageExcused whether a suspected gateway has been its excuse since it was last heard
   */
  public record Silence(
      @Nullable Instant heardAt,
      @Nullable Instant listenedFrom,
      @Nullable Instant excusedAt,
      boolean outageExcused) {}

  /**
   * The report interval that the node was asked to keep.
   *
   * @param allowed the one that its silence is judged by until it is seen to obey
   */
  public record Interval(Duration asked, Duration allowed) {}

  /**
   * How the epochs that the node reports have stood to ours.
   *
   * @param ahead whether it holds a later one that is still to be overtaken
   */
  public record Epochs(boolean ahead, boolean everAhead, boolean everAgreed) {}

  /**
   * What the latest solve took to be true of the node.
   *
   * @param links those that it has reported, by receiver
   */
  public record Assumed(
      @Nullable Double energyJoules,
      @Nullable Instant measuredAt,
      double harvestWatts,
      List<Report.Neighbour> links) {
    public Assumed {
      links = List.copyOf(links);
    }
  }

  /**
   * What the node has coming in.
   *
   * @param books absent unless it is known to harvest
   * @param rise absent unless it is being watched for a harvest that nobody listed
   * @param plannedWithJoules its energy at the latest solve
   * @param forecastFromJoules the energy from which that solve looked ahead, if its harvest varies
   */
  public record Supply(
      @Nullable HarvestMemory books,
      @Nullable Rise rise,
      @Nullable Double plannedWithJoules,
      @Nullable Double forecastFromJoules) {}

  /** A run of reports, each with more energy than the one before. */
  public record Rise(double footJoules, double lastJoules, int rises) {}

  public NodeId id() {
    return entry.id();
  }
}
