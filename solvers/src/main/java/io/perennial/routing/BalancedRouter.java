package io.perennial.routing;

import io.perennial.balance.Answer;
import io.perennial.balance.Balancer;
import io.perennial.balance.Problem;
import io.perennial.model.Balance;
import io.perennial.model.Policies;
import io.perennial.network.Demand;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import io.perennial.program.Incumbent;
import io.perennial.program.Solver;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The three {@code balanced} policies. The priced solution comes first: it settles the levels of
 * groups, proves the bound on the lifetime, and is rounded to start the search.
 */
final class BalancedRouter implements Router {
  private final Network network;
  private final Policies policies;
  private final Budgets budgets;
  private final PricedRouter relaxed;
  private final Balancer balancer;

  /** The answer when airtime was no object. Its bound also holds for routes that gave way. */
  private @Nullable Answer free;

  BalancedRouter(Demand demand, Budgets budgets, Solver solver) {
    this.budgets = budgets;
    network = demand.network();
    policies = network.site().policies();
    relaxed = new PricedRouter(demand, budgets, solver);
    balancer = new Balancer(policies.tuning().balanced(), solver::maySearch, solver.lastAnswer());
  }

  /** No routes need less than this. The period is stretched to fit the final ones afterwards. */
  @Override
  public Incumbent shortestPeriod(double gap) {
    return relaxed.shortestPeriod(gap);
  }

  @Override
  public Routing route() {
    Routing guide = relaxed.route();
    Answer answer = search(problem(guide.flow()));
    free = answer;
    return new Routing(answer.flow(), guide.prices());
  }

  @Override
  public Routing route(double slots, Flow known) {
    return new Routing(
        search(problem(known).within(slots)).flow(), relaxed.route(slots, known).prices());
  }

  private Problem problem(Flow guide) {
    Problem problem =
        Problem.of(
            guide,
            node ->
                budgets.covers(node) ? budgets.watts()[node] : network.node(node).harvestWatts());
    return policies.routing() == Policies.Routing.BALANCED_FIXED_POWER
        ? problem.atFixedPower()
        : problem;
  }

  private Answer search(Problem problem) {
    // Without time, the rounded start is a far better plan than one random genome.
    return policies.routing() == Policies.Routing.BALANCED_GENETIC
            && balancer.hasTime().getAsBoolean()
        ? balancer.genetic(problem)
        : balancer.exact(problem);
  }

  @Override
  public List<Flow> briefest() {
    return relaxed.briefest().stream().map(flow -> problem(flow).whole(flow)).toList();
  }

  @Override
  public Flow relieve(Flow fitting) {
    return fitting;
  }

  @Override
  public Balance balanceOf(Flow flow) {
    double variance = problem(flow).variance(flow);
    Answer answer = free;
    if (answer == null
        || IntStream.range(0, network.size())
            .anyMatch(node -> flow.activity(node) != answer.flow().activity(node))) {
      return new Balance(variance, 0, false);
    }
    return new Balance(
        variance,
        Math.min(variance, answer.leastVariance()),
        answer.finished() && flow.equals(answer.flow()));
  }
}
