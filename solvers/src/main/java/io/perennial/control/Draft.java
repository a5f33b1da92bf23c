package io.perennial.control;

import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.planning.Appraisal;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The makings of a {@link Proposal}. Wording it and appraising the plan in use are left to the
 * thread that asks, so that a site which nobody watches pays for neither.
 *
 * @param sent the last orders of those nodes in {@code unsent} that have had any
 * @param inUse the plan last sent; absent if there is none that could still work
 */
record Draft(
    Plan proposed,
    Map<NodeId, Orders> unsent,
    Map<NodeId, Orders> sent,
    List<NodeId> withdrawn,
    @Nullable Plan inUse,
    Snapshot believed) {

  boolean isEmpty() {
    return unsent.isEmpty() && withdrawn.isEmpty();
  }

  Proposal toProposal() {
    List<Proposal.Change> changes = new ArrayList<>();
    unsent.forEach(
        (node, orders) ->
            changes.add(new Proposal.Change(node, OrderWords.of(sent.get(node), orders))));
    withdrawn.forEach(
        node ->
            changes.add(new Proposal.Change(node, "is no longer listed; its schedule is cleared")));
    return new Proposal(
        proposed.epoch(), proposed.lifetimeSeconds(), heldLifetimeSeconds(), changes);
  }

  private @Nullable Double heldLifetimeSeconds() {
    if (isEmpty()) {
      return proposed.lifetimeSeconds();
    }
    return inUse != null && Planner.appraise(believed, inUse) instanceof Appraisal.Sound sound
        ? sound.plan().lifetimeSeconds()
        : null;
  }
}
