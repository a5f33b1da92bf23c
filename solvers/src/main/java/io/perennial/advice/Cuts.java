package io.perennial.advice;

import io.perennial.relays.Means;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses few nodes that meet every known {@link Cut}.
 *
 * <p>Guarantee: no set smaller than {@link #atLeast} meets them all.
 *
 * <p>Complexity: each step reads every cut, and a search takes a bounded number of steps.
 *
 * <p>Source: Dobson's greedy rule for covering integer programs, 1982, as the branching rule of a
 * depth-first branch and bound.
 */
final class Cuts {
  /** A search may read so many of the cuts' entries, which takes some tens of milliseconds. */
  private static final long WORK = 10_000_000;

  /** A set in the making, and the nodes that this branch has decided against. */
  private record Branch(BitSet chosen, BitSet barred) {}

  private record Need(Cut cut, int batteries) {}

  private final List<Cut> cuts = new ArrayList<>();
  private final int nodes;
  private long entries = 1;
  private boolean gaveUp;

  Cuts(int nodes) {
    this.nodes = nodes;
  }

  void add(Cut cut) {
    cuts.add(cut);
    entries += cut.nodes().length;
  }

  boolean areMetBy(BitSet chosen) {
    return cuts.stream().allMatch(cut -> cut.lacking(chosen) <= 0);
  }

  /** Adds nodes greedily until every cut is met, or no node helps. */
  BitSet completed(BitSet start) {
    BitSet chosen = (BitSet) start.clone();
    Branch branch = new Branch(chosen, new BitSet());
    for (List<Need> needs = needs(branch);
        !needs.isEmpty() && needs.get(0).batteries() < Cut.HOPELESS;
        needs = needs(branch)) {
      chosen.set(mostUseful(needs, branch));
    }
    return chosen;
  }

  /** By node, the shares of all the cuts' deficits that it makes up, added together. */
  double[] usefulness() {
    double[] use = new double[nodes];
    for (Cut cut : cuts) {
      for (int node : cut.nodes()) {
        use[node] += Math.min(1, cut.worth()[node] / cut.deficit());
      }
    }
    return use;
  }

  /** A set made larger by a share, with the most useful nodes that it lacks. */
  BitSet padded(BitSet set, double share) {
    double[] use = usefulness();
    BitSet more = (BitSet) set.clone();
    IntStream.range(0, nodes)
        .filter(node -> use[node] > 0 && !set.get(node))
        .boxed()
        .sorted(Comparator.comparingDouble(node -> -use[node]))
        .limit((long) Math.ceil(share * set.cardinality()))
        .forEach(more::set);
    return more;
  }

  /** A set of at most so many nodes that holds the given ones, if the search finds one. */
  Optional<BitSet> within(int size, BitSet given) {
    Deque<Branch> open = new ArrayDeque<>(List.of(new Branch(given, new BitSet())));
    for (long steps = size + WORK / entries; !open.isEmpty() && steps >= 0; steps--) {
      Branch branch = open.pop();
      List<Need> needs = needs(branch);
      if (branch.chosen().cardinality() + least(needs, branch) > size) {
        continue;
      }
      if (needs.isEmpty()) {
        return Optional.of(branch.chosen());
      }
      int node = mostUseful(needs, branch);
      open.push(new Branch(branch.chosen(), Means.with(branch.barred(), node)));
      open.push(new Branch(Means.with(branch.chosen(), node), branch.barred()));
    }
    gaveUp = !open.isEmpty();
    return Optional.empty();
  }

  /** A lower bound, raised for as long as searches come to an end, up to a known answer's size. */
  int atLeast(BitSet given, int known) {
    Branch root = new Branch(given, new BitSet());
    int size = (int) Math.min(known, given.cardinality() + least(needs(root), root));
    while (size < known && within(size, given).isEmpty() && !gaveUp) {
      size++;
    }
    return size;
  }

  /** The cuts that are not met, the neediest first. */
  private List<Need> needs(Branch branch) {
    return cuts.stream()
        .map(cut -> new Need(cut, cut.needs(branch.chosen(), branch.barred())))
        .filter(need -> need.batteries() > 0)
        .sorted(
            Comparator.comparingInt((Need need) -> -need.batteries())
                .thenComparingInt(need -> need.cut().nodes().length))
        .toList();
  }

  /** Cuts that share no free node need their batteries each. */
  private static long least(List<Need> needs, Branch branch) {
    BitSet taken = new BitSet();
    long least = 0;
    for (Need need : needs) {
      BitSet free = Means.setOf(Arrays.stream(need.cut().nodes()));
      free.andNot(branch.chosen());
      free.andNot(branch.barred());
      if (!free.intersects(taken)) {
        taken.or(free);
        least += need.batteries();
      }
    }
    return least;
  }

  /** Of the neediest cut's free nodes, the one that makes up most of what all the cuts lack. */
  private int mostUseful(List<Need> needs, Branch branch) {
    double[] use = new double[nodes];
    for (Need need : needs) {
      double lacking = need.cut().lacking(branch.chosen());
      for (int node : need.cut().nodes()) {
        use[node] += Math.min(1, need.cut().worth()[node] / lacking);
      }
    }
    return Arrays.stream(needs.get(0).cut().nodes())
        .filter(node -> !branch.chosen().get(node) && !branch.barred().get(node))
        .reduce((best, node) -> use[node] > use[best] ? node : best)
        .orElseThrow();
  }
}
