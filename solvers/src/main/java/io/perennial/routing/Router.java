package io.perennial.routing;

import io.perennial.model.Balance;
import io.perennial.model.Policies;
import io.perennial.network.CheapestRoutes;
import io.perennial.network.Demand;
import io.perennial.network.Flow;
import io.perennial.network.HarvestTree;
import io.perennial.network.Network;
import io.perennial.network.Prices;
import io.perennial.program.Incumbent;
import io.perennial.program.Solver;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A routing policy, at one period. */
public sealed interface Router permits BalancedRouter, PricedRouter, TreeRouter {
  /** The policy that a network's site names. */
  static Router of(Network network, double periodSeconds, Budgets budgets, Solver solver) {
    Policies policies = network.site().policies();
    Demand demand = new Demand(network, periodSeconds, Demand.Sharing.CHOSEN);
    return switch (policies.routing()) {
      case PRICED -> new PricedRouter(demand, budgets, solver);
      case BALANCED, BALANCED_FIXED_POWER, BALANCED_GENETIC ->
          new BalancedRouter(demand, budgets, solver);
      case ETX_TREE -> new TreeRouter(demand, Prices.attempts(network), budgets, solver);
      case MIN_ENERGY -> new TreeRouter(demand, Prices.joules(network), budgets, solver);
      case HARVEST_TREE -> new TreeRouter(HarvestTree.flow(demand), budgets, solver);
    };
  }

  /** What {@code etx-tree} does with equal activity: the plan that a site has without Perennial. */
  static Flow baseline(Network network, double periodSeconds) {
    Demand demand = new Demand(network, periodSeconds, Demand.Sharing.EQUAL);
    return new CheapestRoutes(demand, network.allArcs(), Prices.attempts(network)).flow();
  }

  /** The prices that bound every plan at a flow's period. */
  static Prices proofOf(Flow flow, Solver solver) {
    return Optimum.prices(solver, List.of(), flow);
  }

  /** This policy's shortest period within the budgets, as the value, and the prices that set it. */
  Incumbent shortestPeriod(double gap);

  /** The policy's choice when airtime is no object. */
  Routing route();

  /** The flows of this policy that keep the busiest radio least busy. */
  List<Flow> briefest();

  /**
   * The policy's choice when no radio may be on for more than so many slots, on average.
   *
   * @param known a flow from {@link #briefest} that keeps that limit
   */
  Routing route(double slots, Flow known);

  /** A flow that fits the period, improved as far as whole slots allow. */
  Flow relieve(Flow fitting);

  /** How even one of this router's flows is, if that is the policy's aim. */
  default @Nullable Balance balanceOf(Flow flow) {
    return null;
  }
}
