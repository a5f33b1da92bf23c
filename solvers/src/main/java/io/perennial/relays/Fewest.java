package io.perennial.relays;

import io.perennial.network.Network;
import io.perennial.program.Solver;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;

/**
 * The fewest upgrades with which the planner reaches the goal, splitting flows as it likes. An
 * annealed tree gives a first set, and prices thin it. On a small site {@link Cover} then finds the
 * optimum; on a large one this is a heuristic, with a bound.
 *
 * <p>Guarantee: the answer has passed its {@link Trial} whatever the time limit. Given time, it
 * would fail without any one of its nodes.
 *
 * <p>Complexity: a few linear programs for each node of the answer, and then that of {@link Cover}.
 */
final class Fewest {
  private final Means means;
  private final Network network;
  private final Trial trial;
  private final Timing timing;
  private final Solver solver;
  private final Thinning thinning;

  Fewest(Means means, Trial trial, Timing timing) {
    this.means = means;
    this.trial = trial;
    this.timing = timing;
    network = means.network();
    solver = timing.whole();
    thinning = new Thinning(means);
  }

  Proposal search() {
    BitSet needy = means.needy();
    if (new Relaxation(means, solver).bottleneck(needy).isEmpty() && trial.passes(needy)) {
      return new Proposal(needy, needy.cardinality());
    }
    Tree tree = Annealing.tree(means, timing);
    BitSet best = thinning.thinned(tree, timing.early());
    if (!trial.passes(best)) {
      // Few parents, empty slots or airtime bind. The tree has paid for the first two.
      best = trial.mended(Cover.isWithinReach(network) ? best : tree.overdrawn(), solver);
    }
    Cover cover = new Cover(means, solver);
    cover.survey(timing.aside());
    best = thinning.trimmed(best, solver, trial::passes);
    Optional<BitSet> fewer = cover.below(best.cardinality(), judge());
    return new Proposal(
        fewer.isPresent() ? thinning.trimmed(fewer.get(), solver, trial::passes) : best,
        cover.atLeast());
  }

  /** Proofs first, and the planner for what they let through. */
  private Function<BitSet, Verdict> judge() {
    // With one parent each, what no tree can do is impossible too. A plan may listen less than a
    // tree allows for, and may share a group's work, so neither may play a part.
    boolean isTree =
        network.site().maxParents() == 1
            && !network.listeningCosts()
            && means.demand().groups().isEmpty();
    Function<BitSet, Verdict> proof =
        isTree ? new TreeSearch(means, false, solver)::judge : new Relaxation(means, solver)::judge;
    return set -> {
      Verdict verdict = proof.apply(set);
      if (verdict instanceof Verdict.Lacking) {
        return verdict;
      }
      return solver.hasTime() && trial.passes(set) ? new Verdict.Enough() : new Verdict.Unsettled();
    };
  }
}
