package io.perennial.advice;

import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Store;
import java.util.List;

/**
 * The batteries to change on a visit made now. A lifetime without end is infinite.
 *
 * @param changes in the site's order; if the goal is out of reach, those that come within 1% of
 *     {@code allFreshSeconds}
 * @param present the site with no battery changed, whose period the advice holds
 * @param lifetimeSeconds with the changes
 * @param allFreshSeconds with every battery changed
 * @param limitedBy the nodes that die first even then
 * @param atLeast proved: no shorter list does what this one was chosen to do, on any routes
 * @param irreducible whether leaving out each change was tried, and fell short
 * @param leftOut nodes that are down for another reason than a flat battery, or have no route
 * @param slowedFor harvesting nodes that overspend now, and count on the period to stretch
 * @param cutShort whether the time limit ended the search
 */
public record WorkList(
    double goalSeconds,
    double margin,
    List<Change> changes,
    Plan present,
    double lifetimeSeconds,
    double allFreshSeconds,
    List<NodeId> limitedBy,
    int atLeast,
    boolean irreducible,
    List<NodeId> leftOut,
    List<NodeId> slowedFor,
    boolean cutShort) {

  /** Why a battery is on the list. */
  public enum Reason {
    /** It is at its cutoff, or its node fell silent close to it. */
    FLAT,
    /** It would not last even if its node forwarded nothing. */
    OWN_LOAD,
    /** The site cannot do without the work that its node does for others. */
    TRAFFIC
  }

  /**
   * One battery to change.
   *
   * @param store the old battery
   * @param forwardedPackets other nodes' packets that it carries in a cycle, after the visit
   * @param leftSeconds how long the old battery would last at the node's draw after the visit
   */
  public record Change(
      Node node, Store store, Reason reason, double forwardedPackets, double leftSeconds) {}

  public WorkList {
    changes = List.copyOf(changes);
    limitedBy = List.copyOf(limitedBy);
    leftOut = List.copyOf(leftOut);
    slowedFor = List.copyOf(slowedFor);
  }

  /** Whether the site lasts as long as was asked, once the batteries are changed. */
  public boolean reachesGoal() {
    return lifetimeSeconds >= goalSeconds;
  }
}
