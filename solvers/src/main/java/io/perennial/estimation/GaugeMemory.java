package io.perennial.estimation;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one node's store.
 *
 * @param measuredAt when it held {@code energyJoules}; absent while that is the site file's word
 * @param idleWatts what its readings have shown it to draw beyond its planned work
 * @param harvestedSinceJoules the most that can have come in since the last believed reading
 * @param swapSeenAt when the readings showed a new battery that no event has told of yet
 * @param offCurve how many readings in a row its cells could not have given
 * @param filter absent before the first usable reading
 */
public record GaugeMemory(
    @Nullable Double energyJoules,
    @Nullable Instant measuredAt,
    @Nullable Endurance endurance,
    @Nullable Double idleWatts,
    double harvestedSinceJoules,
    List<Instant> swaps,
    @Nullable Instant swapSeenAt,
    boolean readsVolts,
    int offCurve,
    @Nullable Filter filter) {

  /**
   * The level and drain that the readings have shown between two times.
   *
   * @param refilled whether a new battery has been announced, and not yet read
   * @param highest the highest reading ever believed
   */
  public record Filter(
      Instant started,
      Instant time,
      Fit fit,
      Smoothed smoothed,
      Steps steps,
      Standstill standstill,
      @Nullable Undo undo,
      boolean refilled,
      @Nullable Trend trend,
      double highest) {}

  /** The latest sudden fall or new battery, with all that is needed to take it back. */
  public record Undo(Instant since, boolean swap, double reading, Fit fit) {}

  public GaugeMemory {
    swaps = List.copyOf(swaps);
  }
}
