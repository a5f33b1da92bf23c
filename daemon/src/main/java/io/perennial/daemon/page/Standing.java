package io.perennial.daemon.page;

import io.perennial.control.NodeView;
import io.perennial.estimation.Endurance;
import io.perennial.harvest.Outlook;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Store;
import org.jspecify.annotations.Nullable;

/**
 * One node as it is listed, believed and planned, and how long that gives it.
 *
 * @param part absent while it has no route, and for a sink
 * @param outlook absent unless its harvest varies
 * @param secondsLeft finite only while it is {@link Prospect#DRAINING}
 */
public record Standing(
    Node listed,
    NodeView view,
    @Nullable NodePlan part,
    @Nullable Outlook outlook,
    Prospect prospect,
    double secondsLeft) {

  public NodeId id() {
    return listed.id();
  }

  /** The share of its capacity that it holds; 1 without a store. */
  public double charge() {
    Store store = listed.store();
    Double joules = view.energyJoules();
    return store == null || joules == null ? 1 : joules / store.capacityJoules();
  }

  /** Its mean harvest. For a panel that has not reported, only the outlook knows the climate's. */
  public double harvestWatts() {
    return outlook == null ? view.harvestWatts() : outlook.meanWatts();
  }

  /** The time left by its own gauge. Where the harvest varies, the outlook knows better. */
  public @Nullable Endurance forecast() {
    return outlook == null && isSpending() ? view.endurance() : null;
  }

  /** Whether its gauge has a flag. */
  public boolean has(Endurance.Flag flag) {
    return view.endurance() != null && view.endurance().flags().contains(flag);
  }

  /** Whether it follows a plan, on a store. */
  public boolean isSpending() {
    return prospect == Prospect.DRAINING
        || prospect == Prospect.SUSTAINED
        || prospect == Prospect.LEARNING;
  }
}
