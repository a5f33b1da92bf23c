package io.perennial.estimation;

import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one node's messages have shown so far.
 *
 * @param energyJoules the site file's until a level is reported; absent if there is neither
 * @param measuredAt when the node had that energy; absent for the site file's
 * @param links the delivery ratios that the node has reported, by receiver
 * @param lastHeard when its last live message arrived
 * @param lastReport when its last live report was made
 * @param left whether it has said that it is leaving, and has not reported since
 * @param interval how often it reports; absent while that is not known
 * @param tolerableMisses how many reports in a row must be missing before chance is ruled out
 * @param epoch the last that it reported
 * @param batterySwaps the most recent ones, oldest first
 * @param endurance absent without a store, and until a level is reported
 * @param idleWatts what its readings have shown it to draw beyond its planned work, if they have
 */
public record Belief(
    @Nullable Double energyJoules,
    @Nullable Instant measuredAt,
    double harvestWatts,
    Map<NodeId, Double> links,
    @Nullable Instant lastHeard,
    @Nullable Instant lastReport,
    boolean left,
    @Nullable Duration interval,
    int tolerableMisses,
    @Nullable Long epoch,
    List<Instant> batterySwaps,
    @Nullable Endurance endurance,
    @Nullable Double idleWatts) {

  public Belief {
    links = Map.copyOf(links);
    batterySwaps = List.copyOf(batterySwaps);
  }

  /** What is believed of a node that has never been heard. */
  public static Belief prior(Node node) {
    Store store = node.store();
    return new Belief(
        store == null ? null : store.energyJoules(),
        null,
        node.harvestWatts(),
        Map.of(),
        null,
        null,
        false,
        null,
        ReportRhythm.FEWEST_MISSES,
        null,
        List.of(),
        null,
        null);
  }

  public Belief withLastHeard(Instant time) {
    return new Belief(
        energyJoules,
        measuredAt,
        harvestWatts,
        links,
        time,
        lastReport,
        left,
        interval,
        tolerableMisses,
        epoch,
        batterySwaps,
        endurance,
        idleWatts);
  }

  public Belief withHarvest(double watts) {
    return new Belief(
        energyJoules,
        measuredAt,
        watts,
        links,
        lastHeard,
        lastReport,
        left,
        interval,
        tolerableMisses,
        epoch,
        batterySwaps,
        endurance,
        idleWatts);
  }

  /**
   * This belief under a new entry in the site file. What was reported stays; what was only taken
   * from the old entry follows the new one.
   *
   * @param statedInterval the new file's, if it gives one
   */
  public Belief relisted(
      Node before, Node after, @Nullable Duration statedInterval, Set<NodeId> listed) {
    Map<NodeId, Double> remaining = new HashMap<>(links);
    remaining.keySet().retainAll(listed);
    return new Belief(
        measuredAt == null ? prior(after).energyJoules : energyJoules,
        measuredAt,
        harvestWatts == before.harvestWatts() ? after.harvestWatts() : harvestWatts,
        remaining,
        lastHeard,
        lastReport,
        left,
        statedInterval == null ? interval : statedInterval,
        tolerableMisses,
        epoch,
        batterySwaps,
        endurance,
        idleWatts);
  }

  /** The listed node, with the energy, harvest and idle draw that it is believed to have. */
  public Node applyTo(Node listed) {
    Store store = listed.store();
    if (store == null || energyJoules == null) {
      return listed;
    }
    return listed.toBuilder()
        .store(store.withEnergy(energyJoules))
        .harvestWatts(harvestWatts)
        .idleWatts(idleWatts == null ? listed.idleWatts() : idleWatts)
        .build();
  }
}
