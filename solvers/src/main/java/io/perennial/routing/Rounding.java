package io.perennial.routing;

import io.perennial.network.CheapestRoutes;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import io.perennial.program.Incumbent;
import io.perennial.program.Limit;
import io.perennial.program.Program;
import io.perennial.program.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes an ideal flow to one that nodes can follow: few parents, and no link that costs more in
 * empty slots than it saves. It is a heuristic, and the bound tells how well it did.
 *
 * <p>It prunes, and where that costs lifetime it rebalances over the links that are left, with one
 * program that keeps every node as near as it can to its ideal wear. That program's prices then
 * bring in the links that are missed most.
 */
final class Rounding {
  /** Shares below the first are dropped where that is harmless, and below the second always. */
  private static final double SMALL_SHARE = 0.02;

  private static final double TINY_SHARE = 1e-3;

  /** A link with less than this share of the busiest node's packets is first tried as needless. */
  private static final double TRICKLE = 0.01;

  /** The attempts a cycle below which a link is tried as too thin to pay for its slot. */
  private static final double[] THIN_ATTEMPTS = {0.5, 0.15, 1};

  /** A link comes in when it is cheaper by this share than its sender's thinnest. */
  private static final double SAVING = 0.01;

  /** Nodes that are not the first to die may miss their ideal by up to this many times more. */
  private static final double LATER_LENIENCE = 10;

  /** Airtime may hardly give at all. */
  private static final double AIRTIME_LENIENCE = 0.05;

  private final Solver solver;
  private final Wear wear;
  private final Ideal ideal;
  private final boolean[] allowed;
  private final List<Limit> airtime;
  private final Network network;
  private final int maxParents;
  private final double gap;
  private final Program aim;

  /** The share of its ideal lifetime that a plan may lose without a further search. */
  private final double tolerance;

  Rounding(Solver solver, Wear wear, Ideal ideal, List<Limit> airtime) {
    this.solver = solver;
    this.wear = wear;
    this.ideal = ideal;
    allowed = ideal.last().open();
    this.airtime = airtime;
    network = ideal.flow().network();
    maxParents = network.site().maxParents();
    gap = Levels.gap(network);
    tolerance = Math.min(3e-3, Math.max(1e-3, 10 * gap));
    aim = aim(allowed, new double[network.size()]);
  }

  Flow round() {
    Flow best = withFewParents();
    if (network.listeningCosts()) {
      Flow spread = best;
      best = rewire(best);
      for (int k = 0; k < (network.size() < Levels.LARGE_SITE ? THIN_ATTEMPTS.length : 1); k++) {
        Pruning thinning = new Pruning(maxParents, TINY_SHARE, THIN_ATTEMPTS[k]);
        Flow flow = spread;
        for (int pass = 0; pass < 2; pass++) {
          flow = thinning.apply(flow);
          flow = tidy(rebalance(flow, flow.support(), Wear.listenJoules(flow)).flow());
          best = better(rewire(flow), best);
        }
      }
    }
    return best;
  }

  private Flow withFewParents() {
    Flow spread = ideal.flow();
    double heaviest =
        IntStream.range(0, network.size())
            .filter(network::hasStore)
            .mapToDouble(spread::outgoing)
            .max()
            .orElse(0);
    Flow best = refine(new Pruning(maxParents, SMALL_SHARE, TRICKLE * heaviest).apply(spread), 1);
    if (isShort(best)) {
      best = better(best, refine(tidy(spread), 2));
    }
    if (maxParents > 1 && isShort(best)) {
      best = better(best, refine(dive(), network.size() < Levels.LARGE_SITE ? 6 : 2));
    }
    if (isShort(best)) {
      best = better(best, rewire(best));
      best = refine(best, 1);
    }
    return best;
  }

  /**
   * Rebalances over the links in use, and from the second round on over those that prices admit.
   */
  private Flow refine(Flow start, int rounds) {
    Flow best = start;
    Flow flow = start;
    boolean[] open = flow.support();
    for (int round = 0; round < rounds && isShort(best); round++) {
      Incumbent balanced = rebalance(flow, open, new double[network.size()]);
      flow = tidy(balanced.flow());
      best = better(best, flow);
      if (round + 1 < rounds) {
        open = flow.support();
        flow = admit(flow, open, new CheapestRoutes(flow.demand(), allowed, balanced.prices()));
      }
    }
    return best;
  }

  /** Holds only the nodes with too many parents to their thickest, and lets all others adapt. */
  private Flow dive() {
    boolean[] open = allowed.clone();
    Flow flow = ideal.flow();
    for (int round = 0;
        round < (network.size() < Levels.LARGE_SITE ? 4 : 1) && solver.hasTime();
        round++) {
      boolean narrowed = false;
      for (int node = 0; node < network.size(); node++) {
        int[] arcs = Pruning.thickestFirst(flow, node);
        if (arcs.length > maxParents && flow.share(arcs[maxParents]) >= SMALL_SHARE) {
          Arrays.fill(open, network.firstArc(node), network.endArc(node), false);
          Arrays.stream(arcs, 0, maxParents).forEach(arc -> open[arc] = true);
          narrowed = true;
        }
      }
      if (!narrowed) {
        break;
      }
      Program program = new Program(flow.demand(), open, ideal.last().limits());
      flow = solver.solve(program, tidy(flow), tolerance).flow();
    }
    return tidy(flow);
  }

  private boolean isShort(Flow flow) {
    return aim.level(flow) > 1 + tolerance && solver.hasTime();
  }

  private Flow better(Flow first, Flow second) {
    return wear.better(first, second, ideal.calm());
  }

  private Flow tidy(Flow flow) {
    Flow neat = new Pruning(maxParents, SMALL_SHARE, 0).apply(flow);
    Flow faithful = new Pruning(maxParents, TINY_SHARE, 0).apply(flow);

    return aim.level(neat) <= aim.level(faithful) + gap ? neat : faithful;
  }

  /**
   * Opens each node's cheapest link where that is clearly cheaper than one it has, in place of its
   * thinnest if it has no room.
   *
   * @return the flow without the links that were closed
   */
  private Flow admit(Flow flow, boolean[] open, CheapestRoutes routes) {
    double[] share = flow.shares();
    for (int node = 0; node < network.size(); node++) {
      int[] arcs = Pruning.thickestFirst(flow, node);
      int wanted = routes.firstHop(node);
      if (maxParents == 1 || arcs.length == 0 || open[wanted]) {
        continue;
      }
      int thinnest = arcs[arcs.length - 1];
      if (routes.via(wanted) < (1 - SAVING) * routes.via(thinnest)) {
        open[wanted] = true;
        if (arcs.length == maxParents) {
          open[thinnest] = false;
          share[arcs[0]] += share[thinnest];
          share[thinnest] = 0;
        }
      }
    }
    return flow.withShares(share);
  }

  private Incumbent rebalance(Flow known, boolean[] open, double[] listenJoules) {
    return solver.solve(aim(open, listenJoules), known, tolerance / 4);
  }

  private Flow rewire(Flow flow) {
    return new Rewiring(flow, allowed, wear, ideal.calm()).improve(solver);
  }

  /** A program whose level is 1 where every node is at its ideal, and 1.01 at 1% more wear. */
  private Program aim(boolean[] open, double[] listenJoules) {
    double first =
        ideal.holds().stream()
            .filter(Ideal.Hold::leads)
            .mapToDouble(Ideal.Hold::level)
            .min()
            .orElse(0);
    List<Limit> limits = new ArrayList<>();
    for (Ideal.Hold hold : ideal.holds()) {
      Limit limit = hold.limit();
      double allowance = limit.allowanceAt(hold.level());
      // Lenience never lets a later node overtake the leading ones.
      double size = Math.abs(hold.level());
      double give = hold.leads() ? size : Math.min(Math.abs(first), LATER_LENIENCE * size);
      double slope = Math.max(limit.slope() * give, Math.max(1e-6 * allowance, Double.MIN_NORMAL));
      limits.add(
          new Limit(
              limit.node(),
              limit.resource(),
              allowance - listenJoules[limit.node()] - slope,
              slope,
              false));
    }
    for (Limit limit : airtime) {
      double slope = AIRTIME_LENIENCE * limit.base();
      limits.add(new Limit(limit.node(), limit.resource(), limit.base() - slope, slope, false));
    }
    return new Program(ideal.flow().demand(), open, limits);
  }
}
