package io.perennial.control;

import io.perennial.estimation.Endurance;
import io.perennial.model.NodeId;
import io.perennial.model.Role;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is believed about one node, and what is wanted of it.
 *
 * @param energyJoules the last measured or filtered level, or the site file's before any; absent
 *     for a node without a store that has reported none
 * @param sampleCostJoules what a sample and its sending cost it; absent until it is heard from, and
 *     for any node but a sensor with a store
 * @param lastReport absent until a live report is accepted
 * @param batterySwaps the most recent ones, oldest first
 * @param wantedEpoch that of its current schedule; absent while it has none
 * @param heldEpoch that of the schedule it is believed to hold; absent while that is not known
 * @param maintenance an operator has taken it out, so it is neither planned for nor missed
 * @param endurance absent without a store, and until a level is reported
 */
public record NodeView(
    NodeId id,
    Role role,
    NodeState state,
    @Nullable Double energyJoules,
    double harvestWatts,
    @Nullable Double sampleCostJoules,
    @Nullable Instant lastReport,
    List<Instant> batterySwaps,
    @Nullable Long wantedEpoch,
    @Nullable Long heldEpoch,
    boolean maintenance,
    @Nullable Endurance endurance) {

  public NodeView {
    batterySwaps = List.copyOf(batterySwaps);
  }
}
