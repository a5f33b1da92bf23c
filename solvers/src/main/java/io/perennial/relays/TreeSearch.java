package io.perennial.relays;

import io.perennial.network.Network;
import io.perennial.program.Solver;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds a tree that a set of upgrades can carry, or a bottleneck of all trees. Under {@link Cover}
 * that solves the paper's integer program: the cover chooses its X, and this its Y. Splitting it so
 * spares the program's big constants, whose linear relaxation bounds next to nothing.
 *
 * <p>Guarantee: exact, or unsettled once time is up.
 *
 * <p>Complexity: backtracking, exponential in the nodes that cannot reach an unlimited one.
 *
 * <p>Source: Djenouri et al., equations 12 to 17; Prosser's conflict-directed backjumping, 1993.
 */
final class TreeSearch {
  private final Means means;
  private final Network network;
  private final boolean aggregates;
  private final Solver solver;
  private final Relaxation relaxation;
  private @Nullable Tree found;

  /**
   * Prepares the search.
   *
   * @param means whose demand leaves no activity to be shared
   */
  TreeSearch(Means means, boolean aggregates, Solver solver) {
    this.means = means;
    this.aggregates = aggregates;
    this.solver = solver;
    network = means.network();
    relaxation = new Relaxation(means, solver);
  }

  /** The tree behind the latest {@link Verdict.Enough}. */
  Optional<Tree> found() {
    return Optional.ofNullable(found);
  }

  /** Whether some tree serves with these upgrades. */
  Verdict judge(BitSet upgraded) {
    // Prices know nothing of aggregation, and would refute too much.
    Optional<BitSet> priced = aggregates ? Optional.empty() : relaxation.bottleneck(upgraded);
    if (priced.isPresent()) {
      return new Verdict.Lacking(priced.get());
    }
    Tree tree = new Tree(means, means.demand(), aggregates);
    // A node whose best link leads to unlimited nodes loses nothing by taking it.
    int[] exits = Relaxation.exits(means, upgraded);
    for (int node = 0; node < exits.length; node++) {
      int arc = exits[node];
      boolean unlimited = Double.isInfinite(means.joules(node, upgraded));
      if (arc != Network.NONE
          && (unlimited || network.sendJoules(arc) <= means.cheapestSend(node))) {
        tree.link(arc);
      }
    }
    Attempt attempt = new Attempt(tree, upgraded);
    if (attempt.complete() == null) {
      found = tree;
      return new Verdict.Enough();
    }
    attempt.blamed.andNot(upgraded);
    return solver.wasCutShort() ? new Verdict.Unsettled() : new Verdict.Lacking(attempt.blamed);
  }

  /** One search for the parents that a tree still lacks. */
  private final class Attempt {
    private final Tree tree;
    private final BitSet upgraded;

    /** The nodes whose means ruled out a choice. With any others upgraded, it would go the same. */
    private final BitSet blamed = new BitSet();

    /** By node, how often it was left without a parent. Troublesome nodes are settled first. */
    private final long[] deadEnds = new long[network.size()];

    Attempt(Tree tree, BitSet upgraded) {
      this.tree = tree;
      this.upgraded = upgraded;
    }

    /** Null once the tree is whole; otherwise the nodes whose parents together make it fail. */
    @Nullable BitSet complete() {
      int node = mostConstrained();
      if (node == Network.NONE) {
        return null;
      }
      BitSet conflict = new BitSet();
      for (int arc = network.firstArc(node); arc < network.endArc(node); arc++) {
        if (!solver.hasTime()) {
          return new BitSet();
        }
        BitSet against = attempt(arc);
        // A failure in which this node has no part would recur with each of its other parents.
        if (against == null || !against.get(node)) {
          return against;
        }
        conflict.or(against);
      }
      deadEnds[node]++;
      conflict.clear(node);
      return conflict;
    }

    private @Nullable BitSet attempt(int arc) {
      int node = network.tail(arc);
      if (tree.wouldLoop(arc)) {
        BitSet loop = new BitSet();
        for (int on = network.head(arc); on != Network.NONE; on = tree.parent(on)) {
          loop.set(on);
        }
        return loop;
      }
      tree.link(arc);
      int overdrawn = firstOverdrawn(node);
      BitSet against;
      if (overdrawn == Network.NONE) {
        against = complete();
      } else {
        blamed.set(overdrawn);
        against = Means.setOf(means.nodes().filter(other -> tree.isBelow(other, overdrawn)));
      }
      if (against != null) {
        tree.unlink(node);
      }
      return against;
    }

    private int mostConstrained() {
      int next = Network.NONE;
      double least = Double.POSITIVE_INFINITY;
      for (int node = 0; node < network.size() && least > 0; node++) {
        if (!network.isSink(node) && tree.parentArc(node) == Network.NONE) {
          double freedom = choices(node) / (1.0 + deadEnds[node]);
          next = freedom < least ? node : next;
          least = Math.min(least, freedom);
        }
      }
      return next;
    }

    private int choices(int node) {
      int choices = 0;
      for (int arc = network.firstArc(node); arc < network.endArc(node); arc++) {
        if (!tree.wouldLoop(arc)) {
          tree.link(arc);
          choices += firstOverdrawn(node) == Network.NONE ? 1 : 0;
          tree.unlink(node);
        }
      }
      return choices;
    }

    private int firstOverdrawn(int from) {
      int node = from;
      while (node != Network.NONE && tree.joules(node) <= means.joules(node, upgraded)) {
        node = tree.parent(node);
      }
      return node;
    }
  }
}
