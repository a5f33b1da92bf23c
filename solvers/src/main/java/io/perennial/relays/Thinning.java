package io.perennial.relays;

import io.perennial.program.Solver;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Takes nodes out of a set of upgrades, guided by prices. It is a heuristic. The bottleneck that
 * keeps a node in the set also names the nodes that could stand in for it, and one that could stand
 * in for two is tried in place of both.
 *
 * <p>Guarantee: given time, no single node can be dropped from what {@link #trimmed} returns.
 *
 * <p>Complexity: a linear program for each node of the set, and a fixed number more for swaps.
 */
final class Thinning {
  /**
   * Swaps may take this many solves over the square of the nodes: they gain little on a large site.
   */
  private static final int SWAP_WORK = 20_000_000;

  private final Means means;
  private final BitSet needy;

  /** By node, the bottlenecks that were found on trying to do without it. */
  private final Map<Integer, List<BitSet>> bottlenecks = new HashMap<>();

  private long solves;

  Thinning(Means means) {
    this.means = means;
    needy = means.needy();
  }

  /** Thins a tree's overdrawn nodes by prices alone, which is far quicker than planning. */
  BitSet thinned(Tree tree, Solver solver) {
    BitSet set = tree.overdrawn();
    List<Integer> idlestFirst = new ArrayList<>(optional(set));
    idlestFirst.sort(Comparator.comparingDouble(tree::sentPackets));
    for (int node : idlestFirst) {
      set = dropped(set, node, solver, any -> true);
    }
    long lastSolve = solves + SWAP_WORK / means.network().size() / means.network().size();
    for (BitSet before = null; !set.equals(before) && solver.hasTime(); ) {
      before = set;
      for (int standIn : standIns(before)) {
        if (solves < lastSolve && solver.hasTime()) {
          set = swapped(set, standIn, solver);
        }
      }
    }
    return set;
  }

  /** Drops nodes for as long as prices allow it and the smaller set passes a test. */
  BitSet trimmed(BitSet start, Solver solver, Predicate<BitSet> passes) {
    BitSet set = start;
    for (BitSet before = null; !set.equals(before); ) {
      before = set;
      for (int node : optional(before)) {
        set = dropped(set, node, solver, passes);
      }
    }
    return set;
  }

  private BitSet swapped(BitSet set, int standIn, Solver solver) {
    List<Integer> relieved = relievedBy(standIn, set);
    BitSet other = Means.with(set, standIn);
    for (int k = 0; k < relieved.size(); k++) {
      if (other.cardinality() - (relieved.size() - k) < set.cardinality()) {
        other = dropped(other, relieved.get(k), solver, any -> true);
      }
    }
    return other.cardinality() < set.cardinality() ? other : set;
  }

  private BitSet dropped(BitSet set, int node, Solver solver, Predicate<BitSet> passes) {
    BitSet fewer = Means.without(set, node);
    if (isKnownToFail(fewer, node) || !solver.hasTime()) {
      return set;
    }
    solves++;
    Optional<BitSet> found = new Relaxation(means, solver).bottleneck(fewer);
    found.ifPresent(b -> bottlenecks.computeIfAbsent(node, n -> new ArrayList<>()).add(b));
    return found.isEmpty() && solver.hasTime() && passes.test(fewer) ? fewer : set;
  }

  private boolean isKnownToFail(BitSet set, int lacked) {
    return !bottlenecks.getOrDefault(lacked, List.of()).stream().allMatch(set::intersects);
  }

  /** The nodes that might replace several members of a set, the most promising first. */
  private List<Integer> standIns(BitSet set) {
    int[] relieves = means.nodes().map(n -> set.get(n) ? 0 : relievedBy(n, set).size()).toArray();
    return means
        .nodes()
        .filter(node -> relieves[node] > 1)
        .boxed()
        .sorted(Comparator.comparingInt(node -> -relieves[node]))
        .toList();
  }

  /** The members that no known bottleneck would need if another node were upgraded. */
  private List<Integer> relievedBy(int standIn, BitSet set) {
    BitSet more = Means.with(set, standIn);
    return optional(set).stream()
        .filter(member -> !isKnownToFail(Means.without(more, member), member))
        .toList();
  }

  private List<Integer> optional(BitSet set) {
    return set.stream().filter(node -> !needy.get(node)).boxed().toList();
  }
}
