package io.perennial.relays;

import io.perennial.model.Node;
import io.perennial.model.Store;
import io.perennial.network.Buckets;
import io.perennial.network.CheapestRoutes;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import io.perennial.network.Prices;
import io.perennial.program.Incumbent;
import io.perennial.program.Limit;
import io.perennial.program.Program;
import io.perennial.program.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Refutes sets of upgrades by prices, in the model that allows any number of parents, free
 * listening and any airtime. What fails there fails under every plan.
 *
 * <p>Guarantee: a bottleneck is proved apart from the solver. At its prices the cheapest routes
 * cost more than the priced nodes have, and that stays so whichever other nodes are upgraded.
 *
 * <p>Complexity: one or two linear programs, and a shortest-path tree for each priced node.
 *
 * <p>Source: Farkas's lemma, used as in Codato and Fischetti's combinatorial Benders cuts.
 */
public final class Relaxation {
  /** Most sets are far from the edge, so a rough solve comes first. */
  private static final double[] GAPS = {0.2, 1e-4};

  private static final double LIFETIME_GAP = 1e-2;

  /** Prices below these shares of the dearest are tried as the solver's noise. */
  private static final double[] NOISE = {0.3, 3e-2, 1e-3, 1e-6, 0};

  private static final double ROUNDING = 1e-10;
  private static final double LEAST_JOULES = 1e-9;

  private final Means means;
  private final Network network;
  private final Solver solver;
  private final boolean[] allArcs;

  public Relaxation(Means means, Solver solver) {
    this.means = means;
    this.solver = solver;
    network = means.network();
    allArcs = network.allArcs();
  }

  /** Nodes of which one more must be upgraded; empty if there is no proof, or no time for one. */
  Optional<BitSet> bottleneck(BitSet upgraded) {
    return prices(upgraded).flatMap(found -> narrowed(found, upgraded));
  }

  /** Prices at which a set falls short, those with the fewest priced nodes first; perhaps none. */
  public List<double[]> refutations(BitSet upgraded) {
    return prices(upgraded).stream()
        .flatMap(found -> Arrays.stream(NOISE).mapToObj(noise -> above(noise, found)))
        .filter(price -> refutes(price, upgraded))
        .toList();
  }

  private Optional<double[]> prices(BitSet upgraded) {
    // At level 1 a node spends its means, and each further level is one packet too many.
    List<Limit> limits = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      double joules = means.joules(node, upgraded);
      if (Double.isFinite(joules)) {
        double packet = means.packetJoules(node);
        limits.add(new Limit(node, Limit.Resource.JOULES, joules - packet, packet, false));
      }
    }
    if (limits.isEmpty()) {
      return Optional.empty();
    }
    Program program = new Program(means.demand(), usefulArcs(upgraded), limits);
    Flow flow = firstGuess(program, upgraded);
    for (int k = 0; k < GAPS.length && program.level(flow) > 1; k++) {
      Incumbent best = solver.solve(program, flow, GAPS[k]);
      if (best.bound() > 1) {
        return Optional.of(best.prices().energy());
      }
      flow = best.flow();
    }
    return Optional.empty();
  }

  /** Never {@link Verdict.Enough}: only a plan or a tree can show that. */
  Verdict judge(BitSet upgraded) {
    return bottleneck(upgraded)
        .<Verdict>map(Verdict.Lacking::new)
        .orElseGet(Verdict.Unsettled::new);
  }

  /** No plan with these upgrades lives longer. It is within 1% of the model's best, given time. */
  double boundSeconds(BitSet upgraded) {
    double period = means.demand().periodSeconds();
    List<Limit> limits = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      Node spec = means.node(node, upgraded);
      Store store = spec.store();
      if (store != null && !spec.isSink()) {
        double income = period * (spec.harvestWatts() - spec.idleWatts());
        double savings = period * Math.max(LEAST_JOULES, store.usableJoules());
        limits.add(new Limit(node, Limit.Resource.JOULES, income, savings, false));
      }
    }
    Program program = new Program(means.demand(), usefulArcs(upgraded), limits);
    double wear = solver.solve(program, firstGuess(program, upgraded), LIFETIME_GAP).bound();
    return wear > 0 ? 1 / wear : Double.POSITIVE_INFINITY;
  }

  private Flow firstGuess(Program program, BitSet upgraded) {
    Prices prices = Prices.zero(network);
    for (Limit limit : program.limits()) {
      double room = means.joules(limit.node(), upgraded) - means.ownJoules(limit.node());
      prices.energy()[limit.node()] =
          1 / (Math.max(0, room) + 0.01 * means.packetJoules(limit.node()));
    }
    return new CheapestRoutes(means.demand(), program.open(), prices).flow();
  }

  /**
   * Unlimited nodes that reach a sink through each other are as good as sinks, so an arc that costs
   * its sender no less than one to them is needless. That takes most arcs out of a program.
   */
  private boolean[] usefulArcs(BitSet upgraded) {
    int[] exit = exits(means, upgraded);
    boolean[] open = new boolean[network.arcCount()];
    for (int arc = 0; arc < open.length; arc++) {
      int node = network.tail(arc);
      open[arc] =
          exit[node] == Network.NONE
              || exit[node] == arc
              || (Double.isFinite(means.joules(node, upgraded))
                  && network.sendJoules(arc) < network.sendJoules(exit[node]));
    }
    return open;
  }

  /** By node, its cheapest arc into a route that costs no other node anything, or none. */
  static int[] exits(Means means, BitSet upgraded) {
    Network network = means.network();
    int[] exit = new int[network.size()];
    Arrays.fill(exit, Network.NONE);
    int[] queue = new int[network.size()];
    int size = 0;
    for (int sink : means.nodes().filter(network::isSink).toArray()) {
      queue[size++] = sink;
    }
    Buckets incoming = network.incoming();
    for (int next = 0; next < size; next++) {
      for (int k = incoming.start(queue[next]); k < incoming.end(queue[next]); k++) {
        int arc = incoming.item(k);
        int node = network.tail(arc);
        boolean limited = Double.isFinite(means.joules(node, upgraded));
        if (exit[node] == Network.NONE) {
          exit[node] = arc;
          if (!limited) {
            queue[size++] = node;
          }
        } else if (limited && network.sendJoules(arc) < network.sendJoules(exit[node])) {
          exit[node] = arc;
        }
      }
    }
    return exit;
  }

  /** Unprices nodes for as long as the proof holds: the fewer are left, the more it rules out. */
  private Optional<BitSet> narrowed(double[] found, BitSet upgraded) {
    for (double noise : NOISE) {
      double[] price = above(noise, found);
      if (refutes(price, upgraded)) {
        means
            .nodes()
            .filter(node -> price[node] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(node -> worth(found, node)))
            .forEachOrdered(
                node -> {
                  price[node] = 0;
                  price[node] = solver.hasTime() && refutes(price, upgraded) ? 0 : found[node];
                });
        return Optional.of(
            Means.setOf(means.nodes().filter(node -> price[node] > 0 && !upgraded.get(node))));
      }
    }
    return Optional.empty();
  }

  private double[] above(double noise, double[] found) {
    double dearest = means.nodes().mapToDouble(n -> worth(found, n)).max().orElse(0);
    return means
        .nodes()
        .mapToDouble(n -> worth(found, n) > noise * dearest ? found[n] : 0)
        .toArray();
  }

  private double worth(double[] price, int node) {
    return price[node] * means.packetJoules(node);
  }

  private boolean refutes(double[] price, BitSet upgraded) {
    return deficit(price, upgraded) > 0;
  }

  /** How much more a cycle costs, on the cheapest routes at some prices, than the nodes have. */
  public double deficit(double[] price, BitSet upgraded) {
    double wealth = 0;
    for (int node = 0; node < price.length; node++) {
      wealth += price[node] > 0 ? price[node] * means.joules(node, upgraded) : 0;
    }
    Prices prices = new Prices(price, new double[price.length]);
    return new CheapestRoutes(means.demand(), allArcs, prices).cost() * (1 - ROUNDING) - wealth;
  }
}
