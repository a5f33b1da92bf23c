package io.perennial.planning;

import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Parent;
import io.perennial.model.Plan;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import io.perennial.network.Prices;
import io.perennial.routing.Backups;
import io.perennial.routing.Router;
import io.perennial.routing.Wear;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Turns the planner's arrays into a {@link Plan}. */
final class PlanWriter {
  /** Prices below this share of the dearest are the solver's rounding. */
  private static final double NO_PRICE = 1e-4;

  private PlanWriter() {}

  static Plan write(Fitting.Fit fit) {
    Flow flow = fit.flow();
    Network network = flow.network();
    double period = flow.demand().periodSeconds();
    Costing costing = Costing.of(flow, fit.packing().cells());
    double lifetime = costing.lifetimeSeconds();
    double bound = Proof.boundSeconds(network, period, fit.prices());
    Prices scarcity = fit.scarcity();
    double[] prices = (scarcity == null ? fit.prices() : scarcity).energy();
    // Where the site can last for ever, no joule adds to its lifetime.
    double dearest =
        scarcity != null || Double.isFinite(bound) ? Arrays.stream(prices).max().orElse(0) : 0;
    int[] backups = Backups.choose(flow);
    List<NodePlan> nodes = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      if (!network.isSink(node)) {
        NodeId backup = backups[node] == Network.NONE ? null : network.id(backups[node]);
        double price =
            dearest > 0 && prices[node] > NO_PRICE * dearest ? prices[node] / dearest : 0;
        nodes.add(costing.nodePlan(node, parents(flow, node), backup, price));
      }
    }
    Flow baseline = Router.baseline(network, period);
    return new Plan(
        network.site().name(),
        0,
        period,
        lifetime,
        bound,
        new Costing(baseline, Wear.listenJoules(baseline)).lifetimeSeconds(),
        Duration.ZERO,
        Costing.critical(nodes, lifetime),
        network.unreachable(),
        nodes,
        fit.packing().cells(),
        fit.packing().withinCycle(),
        fit.shortage(),
        fit.balance());
  }

  /** The same orders, with the draws and lifetimes that their traffic has now. */
  static Plan recost(Plan plan, Flow flow) {
    Network network = flow.network();
    Costing costing = Costing.of(flow, plan.cells());
    List<NodePlan> nodes =
        plan.nodes().stream()
            .map(
                old ->
                    costing.nodePlan(
                        network.numberOf(old.id()), old.parents(), old.backup(), old.price()))
            .toList();
    return revised(plan, costing.lifetimeSeconds(), nodes, network.unreachable(), plan.solveTime());
  }

  static Plan timed(Plan plan, Duration solveTime) {
    return revised(plan, plan.lifetimeSeconds(), plan.nodes(), plan.unreachable(), solveTime);
  }

  private static Plan revised(
      Plan plan,
      double lifetimeSeconds,
      List<NodePlan> nodes,
      List<NodeId> unreachable,
      Duration solveTime) {
    return new Plan(
        plan.site(),
        plan.epoch(),
        plan.periodSeconds(),
        lifetimeSeconds,
        plan.boundSeconds(),
        plan.baselineLifetimeSeconds(),
        solveTime,
        Costing.critical(nodes, lifetimeSeconds),
        unreachable,
        nodes,
        plan.cells(),
        plan.withinCycle(),
        plan.shortage(),
        plan.balance());
  }

  private static List<Parent> parents(Flow flow, int node) {
    Network network = flow.network();
    return Arrays.stream(flow.parentArcs(node))
        .mapToObj(arc -> new Parent(network.id(network.head(arc)), Math.min(1, flow.share(arc))))
        .sorted(Comparator.comparingDouble(Parent::share).reversed())
        .toList();
  }
}
