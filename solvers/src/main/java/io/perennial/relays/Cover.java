package io.perennial.relays;

import io.perennial.network.Network;
import io.perennial.program.Solver;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the smallest set of upgrades that a judge accepts. Every answer meets every bottleneck, so
 * only sets that meet all those known are judged, smallest first, and each refusal adds another.
 *
 * <p>Guarantee: no set smaller than {@link #atLeast} reaches the goal. The answer has that size
 * unless time runs out or the judge leaves a smaller set unsettled.
 *
 * <p>Complexity: exponential in the size of the answer.
 *
 * <p>Source: implicit hitting sets, Moreno-Centeno and Karp, 2013, with iterative deepening.
 */
final class Cover {
  /** Beyond this many nodes the search would only use up the time. */
  private static final int MAX_NODES = 120;

  /** Where so many sets stay unsettled, the proofs are too far from the truth to guide a search. */
  private static final int MAX_UNSETTLED = 300;

  private final Means means;
  private final Solver solver;
  private final BitSet needy;
  private final List<BitSet> bottlenecks = new ArrayList<>();
  private final Set<BitSet> unsettled = new HashSet<>();
  private int atLeast;

  Cover(Means means, Solver solver) {
    this.means = means;
    this.solver = solver;
    needy = means.needy();
    atLeast = needy.cardinality();
  }

  int atLeast() {
    return atLeast;
  }

  static boolean isWithinReach(Network network) {
    return network.size() <= MAX_NODES;
  }

  /** Raises the bound by bottlenecks that share no node, each of which needs its own upgrade. */
  void survey(Solver time) {
    Relaxation relaxation = new Relaxation(means, time);
    BitSet upgraded = (BitSet) needy.clone();
    int found = needy.cardinality();
    while (time.hasTime()) {
      BitSet next = relaxation.bottleneck(upgraded).orElseGet(BitSet::new);
      if (next.isEmpty()) {
        break;
      }
      bottlenecks.add(next);
      upgraded.or(next);
      atLeast = Math.max(atLeast, ++found);
    }
  }

  /** The smallest accepted set with fewer nodes than a known answer has, if one is found. */
  Optional<BitSet> below(int known, Function<BitSet, Verdict> judge) {
    for (int size = atLeast; size < known && mayGoOn(); size++) {
      BitSet found = extend(needy, new BitSet(), size - needy.cardinality(), judge);
      if (found != null) {
        return Optional.of(found);
      }
      if (unsettled.isEmpty() && solver.hasTime()) {
        atLeast = size + 1;
      }
    }
    return Optional.empty();
  }

  private boolean mayGoOn() {
    return isWithinReach(means.network()) && unsettled.size() < MAX_UNSETTLED && solver.hasTime();
  }

  /** Tries every way to add up to so many nodes that are not barred. */
  private @Nullable BitSet extend(
      BitSet chosen, BitSet barred, int spare, Function<BitSet, Verdict> judge) {
    List<BitSet> unmet = unmet(chosen, barred);
    if (unmet.isEmpty()) {
      Verdict verdict = unsettled.contains(chosen) ? new Verdict.Unsettled() : judge.apply(chosen);
      if (verdict instanceof Verdict.Enough) {
        return chosen;
      }
      BitSet choices = means.candidates();
      if (verdict instanceof Verdict.Lacking lacking) {
        bottlenecks.add(lacking.bottleneck());
        choices.and(lacking.bottleneck());
      } else {
        unsettled.add(chosen);
      }
      choices.andNot(chosen);
      choices.andNot(barred);
      unmet.add(choices);
    }
    if (disjoint(unmet) > spare) {
      return null;
    }
    BitSet tried = (BitSet) barred.clone();
    for (int node : mostUsefulFirst(unmet)) {
      if (!mayGoOn()) {
        break;
      }
      BitSet found = extend(Means.with(chosen, node), tried, spare - 1, judge);
      if (found != null) {
        return found;
      }
      tried.set(node);
    }
    return null;
  }

  /** What is not barred of each bottleneck that is not met, smallest first. */
  private List<BitSet> unmet(BitSet chosen, BitSet barred) {
    List<BitSet> unmet = new ArrayList<>();
    for (BitSet bottleneck : bottlenecks) {
      if (!bottleneck.intersects(chosen)) {
        BitSet left = (BitSet) bottleneck.clone();
        left.andNot(barred);
        unmet.add(left);
      }
    }
    unmet.sort(Comparator.comparingInt(BitSet::cardinality));
    return unmet;
  }

  private static int disjoint(List<BitSet> sets) {
    BitSet taken = new BitSet();
    int count = 0;
    for (BitSet set : sets) {
      if (!set.intersects(taken)) {
        taken.or(set);
        count++;
      }
    }
    return count;
  }

  /** The nodes of the smallest bottleneck, by how many others they meet as well. */
  private List<Integer> mostUsefulFirst(List<BitSet> unmet) {
    int[] meets = new int[means.network().size()];
    for (BitSet set : unmet) {
      for (int node = set.nextSetBit(0); node >= 0; node = set.nextSetBit(node + 1)) {
        meets[node]++;
      }
    }
    return unmet.get(0).stream()
        .boxed()
        .sorted(Comparator.comparingInt(node -> -meets[node]))
        .toList();
  }
}
