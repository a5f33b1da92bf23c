package io.perennial.network;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * The spanning tree that pushes poor harvesters to its leaves. A node weighs the share by which its
 * harvest falls short of the richest's, and a link weighs the sum of its ends. Sinks and mains
 * nodes weigh nothing, and all sinks form one root.
 *
 * <p>Guarantee: a minimum spanning tree where every link works both ways. Otherwise it is a valid
 * tree of usable links, each the lightest that could join its sender to the tree so far. It takes
 * no account of load.
 *
 * <p>Complexity: O(m log m) for m arcs.
 *
 * <p>Source: Djenouri, Bagaa, Chelli and Balasingham, equations 10 and 11, by Prim's algorithm.
 */
public final class HarvestTree {
  private record Offer(int arc, double weight) {}

  private HarvestTree() {}

  /** The tree, with its traffic. */
  public static Flow flow(Demand demand) {
    Network network = demand.network();
    return new CheapestRoutes(demand, arcs(network), Prices.joules(network)).flow();
  }

  /** A mask of the tree's arcs. Of equally light links, the one that loses fewest packets wins. */
  public static boolean[] arcs(Network network) {
    double[] weight = weights(network);
    Queue<Offer> offers =
        new PriorityQueue<>(
            Comparator.comparingDouble(Offer::weight)
                .thenComparingDouble(offer -> network.attempts(offer.arc))
                .thenComparingInt(Offer::arc));
    boolean[] joined = new boolean[network.size()];
    for (int node = 0; node < joined.length; node++) {
      if (network.isSink(node)) {
        offerArcsInto(node, network, weight, offers);
      }
    }
    boolean[] tree = new boolean[network.arcCount()];
    while (!offers.isEmpty()) {
      int arc = offers.remove().arc;
      int node = network.tail(arc);
      if (!joined[node]) {
        joined[node] = true;
        tree[arc] = true;
        offerArcsInto(node, network, weight, offers);
      }
    }
    return tree;
  }

  private static void offerArcsInto(
      int node, Network network, double[] weight, Queue<Offer> offers) {
    Buckets incoming = network.incoming();
    for (int k = incoming.start(node); k < incoming.end(node); k++) {
      int arc = incoming.item(k);
      offers.add(new Offer(arc, weight[node] + weight[network.tail(arc)]));
    }
  }

  private static double[] weights(Network network) {
    double richest =
        IntStream.range(0, network.size())
            .filter(network::hasStore)
            .mapToDouble(node -> network.node(node).harvestWatts())
            .max()
            .orElse(0);
    double[] weight = new double[network.size()];
    for (int node = 0; node < weight.length; node++) {
      if (network.hasStore(node)) {
        weight[node] = richest > 0 ? 1 - network.node(node).harvestWatts() / richest : 1;
      }
    }
    return weight;
  }
}
