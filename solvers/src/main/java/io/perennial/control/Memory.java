package io.perennial.control;

import io.perennial.estimation.EstimatorMemory;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Saves and restores one controller, on the thread that drives it. A memory is taken while no
 * admitted message waits to be applied.
 *
 * <p>A <i>commitment</i> is a new epoch, an operator's action or an entry in the decision log.
 * After {@link #writeAhead}, the first one freezes the site's view. The driver then holds back
 * whatever the controller sends or tells, saves, and calls {@link #saved}.
 */
public final class Memory {
  private final Parts parts;
  private final Supplier<Site> site;
  private SiteMemory.@Nullable Description description;
  private boolean allChanged = true;

  Memory(Parts parts, Supplier<Site> site) {
    this.parts = parts;
    this.site = site;
  }

  /** From now on, no commitment is seen before it is {@link #saved}. */
  public void writeAhead() {
    parts.board().writeAhead();
  }

  public boolean awaitsSave() {
    return parts.board().awaitsSave();
  }

  /** Says that every commitment so far is saved. */
  public void saved() {
    parts.board().saved();
  }

  /** The nodes whose memory may have changed since this was last asked; all of them at first. */
  public List<NodeId> takeChanged() {
    List<NodeId> changed = new ArrayList<>();
    for (Member member : parts.members().values()) {
      if (member.takeChanged() || allChanged) {
        changed.add(member.id());
      }
    }
    allChanged = false;
    return changed;
  }

  public SiteMemory ofSite() {
    Course course = parts.course();
    Board board = parts.board();
    Instant now = parts.clock().now();
    if (description == null) {
      description = Digests.of(site.get());
    }
    return new SiteMemory(
        description,
        new SiteMemory.Times(
            now,
            parts.clock().isReported(),
            parts.hearing().deafSince(),
            course.askedAt,
            course.adoptedAt,
            parts.supplies().plannedAt(),
            parts.supplies().cyclesRun()),
        parts.rollout().epoch(),
        board.mode(),
        parts.rollCall().remember(),
        board.problem(),
        plans(),
        parts.rollout().remember(),
        course.agenda.remember(course.asked),
        parts.activities().rememberGroups(),
        new TransferMemory(
            parts.bursts().remember(),
            parts.stock().debts().running(now),
            parts.stock().debts().remember(),
            parts.streams().remember(),
            parts.streams().isDue(),
            parts.stock().streams().remember()),
        board.decisions());
  }

  /** A listed node's memory, given what its tracker has learned. */
  public NodeMemory ofNode(NodeId node, EstimatorMemory tracked) {
    Member member = parts.member(node);
    return new NodeMemory(
        member.node(),
        member.state(),
        member.inMaintenance(),
        tracked,
        member.belief().harvestWatts(),
        member.sampleCostJoules(),
        parts.rollCall().silences().remember(member),
        member.askedInterval().remember(),
        member.wanted(),
        member.earlierEpoch(),
        parts.rollout().remember(node),
        parts.assumptions().remember(member.node()),
        parts.supplies().remember(node),
        parts.activities().remember(node));
  }

  /**
   * Gives a new controller an earlier one's memory. If the site is described as it was, no solve is
   * due that was not due then; otherwise this acts as a reload.
   *
   * @param nodes all that are remembered, listed or not
   * @param trackers from {@link NodeTracker#forSite(Site, Collection)}, for the same nodes
   */
  public void restore(
      SiteMemory memory, Collection<NodeMemory> nodes, Map<NodeId, NodeTracker> trackers) {
    description = Digests.of(site.get());
    new Restoration(parts, site.get(), description, memory).run(nodes, trackers);
  }

  /**
   * Numbers every later plan above an epoch. If that is higher than any remembered, so the memory
   * is old or partly lost, nobody knows what the nodes hold: all are planned and sent afresh.
   */
  public void countFrom(long usedEpoch) {
    if (usedEpoch > parts.rollout().epoch()) {
      parts.rollout().countFrom(usedEpoch);
      parts.rollout().forgetSent();
      parts.board().setDraft(null);
      parts.course().agenda.add(Cause.START, Pace.NOW);
    }
  }

  /** The schedules that the broker should be retaining, in the site's order. */
  public Map<NodeId, Schedule> schedules() {
    Map<NodeId, Schedule> schedules = new LinkedHashMap<>();
    for (Member member : parts.members().values()) {
      Schedule wanted = member.wanted();
      if (wanted != null) {
        schedules.put(member.id(), wanted);
      }
    }
    return schedules;
  }

  /** The removed nodes whose schedules the latest push cleared. */
  public List<NodeId> cleared() {
    return parts.rollout().cleared();
  }

  void touchAll() {
    allChanged = true;
  }

  void relisted() {
    description = null;
  }

  private SiteMemory.Plans plans() {
    Plan adopted = parts.board().adopted();
    Plan appraised = parts.board().appraised();
    if (adopted == null || appraised == null) {
      return new SiteMemory.Plans(null, null, null);
    }
    // Nothing reads the followed plan's own epoch.
    Plan routed = parts.course().routes.plan();
    Plan followed = routed == null ? appraised : routed.withEpoch(appraised.epoch());
    return new SiteMemory.Plans(
        adopted,
        appraised.equals(adopted) ? null : appraised,
        followed.equals(appraised) ? null : followed);
  }
}
