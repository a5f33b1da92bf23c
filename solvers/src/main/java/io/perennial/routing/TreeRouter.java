package io.perennial.routing;

import io.perennial.network.CheapestRoutes;
import io.perennial.network.Demand;
import io.perennial.network.Flow;
import io.perennial.network.Prices;
import io.perennial.program.Incumbent;
import io.perennial.program.Limit;
import io.perennial.program.Program;
import io.perennial.program.Solver;
import java.util.List;

/**
 * A fixed tree, such as the cheapest at some prices. Groups still share their work as the site's
 * policy says.
 */
final class TreeRouter implements Router {
  private final Flow tree;
  private final Budgets budgets;
  private final Solver solver;

  TreeRouter(Demand demand, Prices prices, Budgets budgets, Solver solver) {
    this(new CheapestRoutes(demand, demand.network().allArcs(), prices).flow(), budgets, solver);
  }

  TreeRouter(Flow tree, Budgets budgets, Solver solver) {
    this.budgets = budgets;
    this.tree = tree;
    this.solver = solver;
  }

  @Override
  public Incumbent shortestPeriod(double gap) {
    return solver.solve(
        new Program(tree.demand(), tree.support(), budgets.periodLimits(tree.network())),
        tree,
        gap);
  }

  @Override
  public Routing route() {
    return route(List.of(), tree);
  }

  @Override
  public Routing route(double slots, Flow known) {
    return route(Airtime.held(tree.network(), slots), known);
  }

  private Routing route(List<Limit> airtime, Flow known) {
    Flow flow = known;
    if (!known.demand().groups().isEmpty()) {
      Wear wear = new Wear(known.demand(), budgets);
      Ideal ideal = new Levels(solver, wear, tree.support(), airtime, known).solve();
      flow = new Rounding(solver, wear, ideal, airtime).round();
    }
    return new Routing(
        flow,
        budgets.isEmpty() ? Optimum.prices(solver, airtime, known) : Prices.zero(flow.network()));
  }

  @Override
  public Flow relieve(Flow fitting) {
    return fitting;
  }

  @Override
  public List<Flow> briefest() {
    return List.of(tree);
  }
}
