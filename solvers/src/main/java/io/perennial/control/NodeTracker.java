package io.perennial.control;

import io.perennial.estimation.Arrival;
import io.perennial.estimation.Belief;
import io.perennial.estimation.EstimatorMemory;
import io.perennial.estimation.NodeEstimator;
import io.perennial.estimation.Observation;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Holds what is believed of one node apart from what is wanted of it, and says when its schedule
 * must be sent again. Not safe for several threads.
 *
 * <p>A resend costs every relay on the way, so it waits for evidence: a report with an older epoch.
 * The first such report is answered, then the second, fourth and eighth, and then every sixteenth.
 */
public final class NodeTracker {
  private static final int LONGEST_BACK_OFF = 16;

  private final NodeEstimator estimator;
  private @Nullable Schedule wanted;
  private long disagreements;
  private boolean resendDue;

  /** The tracker of one of a site's nodes, given the ids of them all. */
  public NodeTracker(Site site, Node node, Set<NodeId> listed) {
    estimator = new NodeEstimator(site, node, listed::contains);
  }

  /** One tracker for each listed node, in the site file's order. */
  public static Map<NodeId, NodeTracker> forSite(Site site) {
    Set<NodeId> listed = site.nodes().stream().map(Node::id).collect(Collectors.toSet());
    Map<NodeId, NodeTracker> trackers = new LinkedHashMap<>();
    for (Node node : site.nodes()) {
      trackers.put(node.id(), new NodeTracker(site, node, listed));
    }
    return trackers;
  }

  /**
   * One tracker for each listed node, with what it had learned if it is remembered. Each answers
   * the first stale report with a resend, as the broker may have lost the schedule meanwhile.
   */
  public static Map<NodeId, NodeTracker> forSite(Site site, Collection<NodeMemory> memories) {
    Map<NodeId, NodeTracker> trackers = forSite(site);
    // Not Set.copyOf: its linear probing is slow on ids that count up, and each report looks here.
    Set<NodeId> listed = new HashSet<>(trackers.keySet());
    Map<NodeId, NodeMemory> byId =
        memories.stream().collect(Collectors.toMap(NodeMemory::id, Function.identity()));
    for (Node node : site.nodes()) {
      NodeMemory memory = byId.get(node.id());
      if (memory != null) {
        NodeTracker tracker = new NodeTracker(site, memory.entry(), listed);
        tracker.estimator.restore(memory.estimator());
        tracker.relist(site, node, listed);
        tracker.wanted = memory.wanted();
        trackers.put(node.id(), tracker);
      }
    }
    return trackers;
  }

  /** What it has learned, for {@link Memory#ofNode}. */
  public EstimatorMemory remember() {
    return estimator.remember();
  }

  Belief belief() {
    return estimator.belief();
  }

  /** Takes the node's entry in a new description of the site, and keeps what was learned. */
  public void relist(Site site, Node node, Set<NodeId> listed) {
    estimator.relist(site, node, listed::contains);
  }

  public Observation observe(Arrival arrival) {
    Observation observation = estimator.observe(arrival);
    if (observation.verdict() == Observation.Verdict.ACCEPTED
        && !arrival.retained()
        && arrival.uplink() instanceof Report report) {
      compare(report.epoch());
    }
    return observation;
  }

  /** Records a schedule that the caller is about to send. */
  public void want(Schedule schedule) {
    wanted = schedule;
    disagreements = 0;
    resendDue = false;
  }

  /** The schedule to send again now, if the last report called for that. */
  public Optional<Schedule> takeResend() {
    Optional<Schedule> resend = resendDue ? Optional.ofNullable(wanted) : Optional.empty();
    resendDue = false;
    return resend;
  }

  /** Drops a resend that is due, so that the first stale report after a pause is answered. */
  public void forgoResend() {
    disagreements = 0;
    resendDue = false;
  }

  private void compare(@Nullable Long heldEpoch) {
    if (wanted == null || heldEpoch == null) {
      return;
    }
    // A node that is ahead would ignore a resend; the site's epoch is raised for it instead.
    disagreements = heldEpoch < wanted.epoch() ? disagreements + 1 : 0;
    resendDue =
        disagreements > 0
            && (Long.bitCount(disagreements) == 1 || disagreements % LONGEST_BACK_OFF == 0);
  }
}
