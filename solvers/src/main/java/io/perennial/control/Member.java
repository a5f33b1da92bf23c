package io.perennial.control;

import io.perennial.estimation.Belief;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The site's record of one listed node. One thread writes it; any thread may take its {@link
 * #view}.
 */
final class Member {
  private record Facts(
      Belief belief, NodeState state, @Nullable Schedule wanted, @Nullable Long earlierEpoch) {

    /** A node that never reports an epoch is taken to switch when the schedule is effective. */
    @Nullable Long heldEpoch(Instant now) {
      if (belief.epoch() != null || wanted == null) {
        return belief.epoch();
      }
      return now.isBefore(wanted.effective()) ? earlierEpoch : Long.valueOf(wanted.epoch());
    }
  }

  private final AskedInterval askedInterval = new AskedInterval();
  private volatile Node node;
  private volatile Facts facts;
  private volatile @Nullable Double sampleCostJoules;
  private volatile boolean maintenance;
  private boolean changed;

  Member(Node node) {
    this.node = node;
    facts = new Facts(Belief.prior(node), NodeState.UNKNOWN, null, null);
  }

  Node node() {
    return node;
  }

  /** Takes the node's entry in a new description of the site, and keeps what was learned. */
  void relist(Node entry, Site site, Set<NodeId> listed) {
    update(belief().relisted(node, entry, site.reportInterval(), listed), state());
    node = entry;
  }

  NodeId id() {
    return node.id();
  }

  Belief belief() {
    return facts.belief;
  }

  NodeState state() {
    return facts.state;
  }

  /** Whether it is left out of plans. */
  boolean isDown() {
    return facts.state == NodeState.DEAD || maintenance;
  }

  boolean inMaintenance() {
    return maintenance;
  }

  AskedInterval askedInterval() {
    return askedInterval;
  }

  @Nullable Schedule wanted() {
    return facts.wanted;
  }

  /** A node that reports no epoch is taken to hold it. */
  boolean holdsItsSchedule() {
    Facts seen = facts;
    Long reported = seen.belief.epoch();
    return seen.wanted != null && (reported == null || reported >= seen.wanted.epoch());
  }

  @Nullable Long earlierEpoch() {
    return facts.earlierEpoch;
  }

  /** Takes back the node's standing, beside the belief that its tracker has restored. */
  void restore(NodeMemory memory, Belief tracked) {
    Instant heardAt = memory.silence().heardAt();
    Belief belief = tracked.withHarvest(memory.harvestWatts());
    node = memory.entry();
    facts =
        new Facts(
            heardAt == null ? belief : belief.withLastHeard(heardAt),
            memory.state(),
            memory.wanted(),
            memory.earlierEpoch());
    maintenance = memory.maintenance();
    sampleCostJoules = memory.sampleCostJoules();
    askedInterval.restore(memory.askedInterval(), heardAt);
  }

  /** Whether it has changed since this was last asked. */
  boolean takeChanged() {
    boolean was = changed;
    changed = false;
    return was;
  }

  void touch() {
    changed = true;
  }

  void setMaintenance(boolean out) {
    maintenance = out;
  }

  @Nullable Double sampleCostJoules() {
    return sampleCostJoules;
  }

  void setSampleCost(@Nullable Double joules) {
    sampleCostJoules = joules;
  }

  void update(Belief belief, NodeState state) {
    Facts old = facts;
    facts = new Facts(belief, state, old.wanted, old.earlierEpoch);
    touch();
  }

  void want(Schedule schedule, Instant now) {
    Facts old = facts;
    facts = new Facts(old.belief, old.state, schedule, old.heldEpoch(now));
  }

  void forgetSchedule() {
    Facts old = facts;
    facts = new Facts(old.belief, old.state, null, null);
  }

  NodeView view(Instant now) {
    Facts seen = facts;
    return new NodeView(
        node.id(),
        node.role(),
        seen.state,
        seen.belief.energyJoules(),
        seen.belief.harvestWatts(),
        sampleCostJoules,
        seen.belief.lastReport(),
        seen.belief.batterySwaps(),
        seen.wanted == null ? null : seen.wanted.epoch(),
        seen.heldEpoch(now),
        maintenance,
        seen.belief.endurance());
  }
}
