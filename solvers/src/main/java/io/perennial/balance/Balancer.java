package io.perennial.balance;

import io.perennial.model.Tuning;
import io.perennial.network.Flow;
import io.perennial.search.GeneticSearch;
import io.perennial.search.Selection;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * The searches for balanced routes. Each stops after a fixed amount of work, so that the same
 * problem gets the same answer unless time runs out first.
 *
 * @param hasTime asked every millisecond or so; there is an answer even if it is never true
 */
public record Balancer(Tuning.Balanced tuning, BooleanSupplier hasTime, LastAnswer last) {
  /** Up to this many nodes, branch and bound has a fair chance of finishing. */
  private static final int SMALL_SITE = 16;

  private static final double STEPS = 4e6;

  /** Enough for a larger site that leaves little choice, such as a chain. */
  private static final double STEPS_IF_LARGER = 2e4;

  private static final int POPULATION = 50;
  private static final double GENERATIONS = 100;
  private static final double CROSSOVER_CHANCE = 0.8;
  private static final double MUTATION_CHANCE = 0.1;

  /** Rating a chromosome may take a pass over the nodes, so a large site gets fewer generations. */
  private static final double MOST_NODES_RATED = 1e7;

  /**
   * Improves whole-packet routes locally, and then by branch and bound. A small site needs no good
   * start, and takes one that lets its answer be kept. Any other starts from the problem's guide.
   */
  public Answer exact(Problem problem) {
    boolean isSmall = problem.senders.length <= SMALL_SITE && Double.isInfinite(problem.slots);
    return isSmall && hasTime.getAsBoolean()
        ? kept(problem, false, () -> improve(problem, problem.cheapest().flow()))
        : improve(problem, problem.guide());
  }

  private Answer improve(Problem problem, Flow start) {
    Tally tally =
        Annealing.improve(problem, Tally.of(problem, start), tuning.effort(), random(), hasTime);
    int nodes = problem.senders.length;
    if (nodes == 0 || problem.network.size() > BranchAndBound.MOST_NODES) {
      return new Answer(tally.flow(), 0, nodes == 0);
    }
    double steps = hasTime.getAsBoolean() ? nodes <= SMALL_SITE ? STEPS : STEPS_IF_LARGER : 0;
    return new BranchAndBound(
            problem, tally, tuning.epsilon(), (long) (tuning.effort() * steps), hasTime)
        .solve();
  }

  /**
   * The paper's genetic search, from random routes. It is a heuristic, and proves nothing. With no
   * time at all, the problem's own guide is a better answer than one random draw.
   */
  public Answer genetic(Problem problem) {
    if (problem.senders.length == 0 || !hasTime.getAsBoolean()) {
      return new Answer(problem.whole(problem.guide()), 0, false);
    }
    return kept(problem, true, () -> evolve(problem));
  }

  private Answer evolve(Problem problem) {
    double affordable = MOST_NODES_RATED / POPULATION / problem.senders.length;
    RouteGenes species = new RouteGenes(problem);
    // A whole generation for each possible answer is plenty, and a simulation asks very often.
    double useful = Math.min(GENERATIONS, species.mostRoutings());
    int generations = (int) Math.ceil(tuning.effort() * Math.min(useful, affordable));
    GeneticSearch search =
        new GeneticSearch(
            POPULATION, generations, Selection.ROULETTE, CROSSOVER_CHANCE, MUTATION_CHANCE);
    Split[] genes = search.minimise(species, random(), hasTime).genome();
    return new Answer(new Tally(problem, genes).flow(), 0, false);
  }

  private Answer kept(Problem problem, boolean genetic, Supplier<Answer> search) {
    DoubleStream settings =
        DoubleStream.of(genetic ? 1 : 0, tuning.epsilon(), (double) tuning.seed(), tuning.effort());
    return last.recall(
        problem, DoubleStream.concat(settings, problem.terms()).toArray(), search, hasTime);
  }

  private SplittableRandom random() {
    return new SplittableRandom(tuning.seed());
  }
}
