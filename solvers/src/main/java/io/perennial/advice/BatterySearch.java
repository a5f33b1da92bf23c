package io.perennial.advice;

import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.network.Network;
import io.perennial.planning.Snapshot;
import io.perennial.program.Solver;
import io.perennial.relays.Means;
import io.perennial.relays.Relaxation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the fewest batteries to change for a site to reach a goal. A set that falls short yields
 * prices at which a cycle costs more than the nodes can pay. A fresh battery is worth its node's
 * price times the energy that it adds, and every answer must make up that deficit. So only sets
 * that meet all such cuts are tried, and each failure adds more.
 *
 * <p>Guarantee: a verified plan reaches the goal with the answer, whatever the time limit. The
 * lower bound rests on the cuts alone. Given time, the planner falls short without any one battery.
 *
 * <p>Complexity: a linear program for each set tried, and a plan for each that it does not refute.
 *
 * <p>Source: Benders decomposition with feasibility cuts, 1962.
 */
final class BatterySearch {
  /** Where so many sets pass the prices and fail the planner, prices no longer guide the search. */
  private static final int MAX_SURPRISES = 40;

  private static final int MAX_ROUNDS = 400;
  private static final int STRETCH = 8;

  /** The shares by which a list is padded when time gets short, and when it has run out. */
  private static final double FIRST_EXTRA = 0.1;

  private static final double LAST_EXTRA = 0.3;

  /**
   * The answer.
   *
   * @param plan has draws that every node can keep up, once the batteries are changed
   */
  record Found(BitSet changed, Plan plan, int atLeast, boolean irreducible, boolean cutShort) {}

  private record Passed(BitSet changed, Plan plan) {
    int size() {
      return changed.cardinality();
    }
  }

  private final Snapshot snapshot;
  private final Means means;
  private final Network network;
  private final Trials trials;
  private final Solver solver;
  private final Relaxation relaxation;
  private final BitSet candidates;
  private final BitSet needy;
  private final Cuts proved;

  /** The proved cuts, and one against each set that only the planner has turned down. */
  private final Cuts guides;

  private final Set<BitSet> surprises = new HashSet<>();

  /** Whether the newest list was trimmed to the end. */
  private boolean irreducible;

  BatterySearch(Snapshot snapshot, Means means, Trials trials) {
    this.snapshot = snapshot;
    this.means = means;
    this.trials = trials;
    network = means.network();
    solver = trials.solver();
    relaxation = new Relaxation(means, solver);
    candidates = means.candidates();
    needy = means.needy();
    needy.and(candidates);
    proved = new Cuts(network.size());
    guides = new Cuts(network.size());
  }

  /** Searches, given a plan that reaches the goal with every battery fresh. */
  Found search(Plan allFresh) {
    Passed fallback = new Passed(overdrawn(allFresh), allFresh);
    Passed best = trimmed(mended(grown(), fallback));
    // A long list is first reworked a stretch at a time, where a few cuts can settle the matter.
    for (int first = 0; first + STRETCH / 2 < optional(best).size(); first += STRETCH / 2) {
      BitSet kept = (BitSet) best.changed().clone();
      optional(best).stream().skip(first).limit(STRETCH).forEach(kept::clear);
      best = improved(best, kept, MAX_ROUNDS / 10);
    }
    best = improved(best, needy, MAX_ROUNDS);
    int atLeast = proved.atLeast(needy, best.size());
    return new Found(
        best.changed(),
        best.plan(),
        atLeast,
        irreducible || atLeast == best.size(),
        solver.wasCutShort());
  }

  /** Tries shorter lists that keep some batteries and meet every cut. */
  private Passed improved(Passed start, BitSet kept, int rounds) {
    Passed best = start;
    for (int round = 0; round < rounds && surprises.size() < MAX_SURPRISES && hasTime(); round++) {
      Optional<BitSet> fewer = guides.within(best.size() - 1, kept);
      if (fewer.isEmpty()) {
        break;
      }
      best = judged(fewer.get()).map(this::trimmed).orElse(best);
    }
    return best;
  }

  private List<Integer> optional(Passed list) {
    return list.changed().stream().filter(node -> !needy.get(node)).boxed().toList();
  }

  /**
   * Adds the batteries that are worth most until prices have no objection. Once time is short it
   * adds ever more than the cuts ask for, because a list that is nearly enough is of no use.
   */
  private BitSet grown() {
    BitSet set = needy;
    double extra = FIRST_EXTRA;
    for (BitSet before = null; !set.equals(before) && isRefuted(set); ) {
      before = set;
      set = guides.completed(set);
      if (trials.isLate()) {
        set = proved.padded(set, extra);
        extra *= 2;
      }
    }
    return solver.hasTime() ? set : proved.padded(set, LAST_EXTRA);
  }

  /**
   * Pays for what prices do not see: few parents, empty slots, airtime and the site's own policy.
   * It adds the nodes that die first, in growing batches.
   */
  private Passed mended(BitSet start, Passed fallback) {
    BitSet set = (BitSet) start.clone();
    Passed known = fallback;
    for (long batch = 1; ; batch *= 2) {
      Optional<Plan> plan = plan(set);
      if (plan.isEmpty()) {
        return known;
      }
      if (lasts(plan.get(), set)) {
        return set.cardinality() <= known.size() ? new Passed(set, plan.get()) : known;
      }
      BitSet overdrawn = overdrawn(plan.get());
      if (overdrawn.cardinality() < known.size() && lasts(plan.get(), overdrawn)) {
        known = new Passed(overdrawn, plan.get());
      }
      BitSet more =
          Means.setOf(
              plan.get().nodes().stream()
                  .filter(part -> part.lifetimeSeconds() < means.goalSeconds())
                  .sorted(Comparator.comparingDouble(NodePlan::lifetimeSeconds))
                  .mapToInt(part -> network.numberOf(part.id()))
                  .filter(node -> candidates.get(node) && !set.get(node))
                  .limit(batch));
      if (more.isEmpty() || !trials.hasTime()) {
        return known;
      }
      set.or(more);
    }
  }

  /** Drops batteries until none can go or time is up. */
  private Passed trimmed(Passed start) {
    Passed best = start;
    for (int before = Integer.MAX_VALUE; best.size() < before; ) {
      before = best.size();
      best = swept(best);
    }
    irreducible = hasTime();
    return best;
  }

  /** Tries to drop each battery, the least useful first, in batches that grow while they pass. */
  private Passed swept(Passed start) {
    double[] use = proved.usefulness();
    List<Integer> order =
        optional(start).stream().sorted(Comparator.comparingDouble(node -> use[node])).toList();
    Passed best = start;
    int batch = 1 + order.size() / 16;
    for (int next = 0; next < order.size() && hasTime(); ) {
      BitSet fewer = best.changed();
      int end = next;
      while (end < order.size() && best.size() - fewer.cardinality() < batch) {
        BitSet without = Means.without(fewer, order.get(end++));
        fewer = proved.areMetBy(without) ? without : fewer;
      }
      Optional<Passed> passed = fewer.equals(best.changed()) ? Optional.of(best) : judged(fewer);
      next = passed.isPresent() || batch == 1 ? end : next;
      batch = passed.isPresent() ? Math.min(order.size(), 2 * batch) : Math.max(1, batch / 4);
      best = passed.orElse(best);
    }
    return best;
  }

  /** Tries the known cuts, then new prices, and only then the planner. */
  private Optional<Passed> judged(BitSet set) {
    if (surprises.contains(set) || !proved.areMetBy(set) || isRefuted(set) || !hasTime()) {
      return Optional.empty();
    }
    Optional<Plan> plan = plan(set).filter(found -> lasts(found, set));
    if (plan.isEmpty()) {
      surprises.add(set);
      guides.add(Cut.of(byNode(node -> candidates.get(node) && !set.get(node) ? 1 : 0), 1));
    }
    return plan.map(found -> new Passed(set, found));
  }

  /** Looks for prices at which a set falls short, and keeps their cuts. */
  private boolean isRefuted(BitSet set) {
    List<double[]> found = solver.hasTime() ? relaxation.refutations(set) : List.of();
    double[] previous = {};
    for (double[] price : found) {
      if (!Arrays.equals(price, previous)) {
        double[] worth = byNode(node -> candidates.get(node) ? price[node] * addedJoules(node) : 0);
        Cut cut = Cut.of(worth, relaxation.deficit(price, new BitSet()));
        proved.add(cut);
        guides.add(cut);
      }
      previous = price;
    }
    return !proved.areMetBy(set);
  }

  /** What a fresh battery adds to a candidate's means in each cycle. */
  private double addedJoules(int node) {
    return means.joules(node, candidates) - means.joules(node);
  }

  private double[] byNode(IntToDoubleFunction value) {
    return IntStream.range(0, network.size()).mapToDouble(value).toArray();
  }

  /** The nodes whose old batteries would not last at a plan's draws. */
  private BitSet overdrawn(Plan plan) {
    BitSet overdrawn = shortOf(plan, new BitSet());
    overdrawn.and(candidates);
    return overdrawn;
  }

  private boolean lasts(Plan plan, BitSet changed) {
    return shortOf(plan, changed).isEmpty();
  }

  private BitSet shortOf(Plan plan, BitSet changed) {
    BitSet failing = new BitSet();
    for (NodePlan part : plan.nodes()) {
      int node = network.numberOf(part.id());
      double seconds = means.node(node, changed).lifetimeSeconds(part.draw().watts());
      failing.set(node, seconds < means.goalSeconds());
    }
    return failing;
  }

  private Optional<Plan> plan(BitSet changed) {
    return trials.plan(
        Trials.changed(
            snapshot,
            node -> {
              int number = network.numberOf(node.id());
              return number == Network.NONE ? node : means.node(number, changed);
            }));
  }

  private boolean hasTime() {
    return solver.hasTime() && trials.hasTime();
  }
}
