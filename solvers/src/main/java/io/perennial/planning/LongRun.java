package io.perennial.planning;

import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Shortage;
import io.perennial.network.Demand;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import io.perennial.program.Solver;
import io.perennial.slots.Packing;
import io.perennial.slots.SlotPacker;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps a frame's activity levels from setting the period. A member that takes all of this frame
 * will rest in others, so where such levels seem unaffordable, the period and the routes are those
 * of the group's best steady shares, and only the cells are fitted to the frame.
 */
final class LongRun {
  private LongRun() {}

  static Fitting.Result fit(Snapshot snapshot, Solver solver) {
    Fitting.Result asChosen = new Pacing(snapshot, solver).fit();
    Policies.DutyCycle rule = snapshot.site().policies().dutyCycle();
    boolean looksAhead = rule == Policies.DutyCycle.FORECAST || rule == Policies.DutyCycle.FIXED;
    if (snapshot.activity().isEmpty()
        || !looksAhead
        || !(asChosen instanceof Fitting.Fit fit)
        || fit.shortage().equals(Shortage.NONE)
        || !(new Pacing(snapshot.withActivity(Map.of()), solver).fit()
            instanceof Fitting.Fit steady)) {
      return asChosen;
    }
    Flow flow = withChosenLevels(steady.flow(), snapshot);
    Packing packing = SlotPacker.pack(flow, snapshot.heldCells(), solver::hasTime);
    return packing.span() > flow.demand().slots()
        ? asChosen
        : new Fitting.Fit(
            flow, packing, steady.prices(), steady.shortage(), steady.scarcity(), steady.balance());
  }

  private static Flow withChosenLevels(Flow steady, Snapshot snapshot) {
    Map<NodeId, Double> levels = new HashMap<>(snapshot.activity());
    for (int node = 0; node < steady.network().size(); node++) {
      levels.putIfAbsent(steady.network().id(node), steady.activity(node));
    }
    Network network = new Network(snapshot.site(), snapshot.down(), levels);
    Demand demand = new Demand(network, steady.demand().periodSeconds(), Demand.Sharing.CHOSEN);
    return new Flow(demand, steady.shares(), demand.leastActivities());
  }
}
