package io.perennial.routing;

import io.perennial.network.Buckets;
import io.perennial.network.CheapestRoutes;
import io.perennial.network.Network;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Mends routes from which some nodes or links have gone. A node with a parent left gives it the
 * lost share, and one with none takes the cheapest neighbour that already has a way to a sink. It
 * is a greedy heuristic.
 *
 * <p>Guarantee: every node reaches a sink, with no loop. A node that lost no parent keeps its
 * shares, unless it is the only way out for those that it used to send to.
 *
 * <p>Complexity: O(m log m) for m arcs.
 */
public final class Reattachment {
  private final Network network;
  private final double[] share;
  private final boolean[] orphan;

  /** Whether all of a node's packets are known to reach a sink. */
  private final boolean[] grounded;

  private final int[] ungroundedParents;
  private final PriorityQueue<Integer> exits;

  private Reattachment(Network network, double[] remains, CheapestRoutes routes) {
    this.network = network;
    share = remains.clone();
    orphan = new boolean[network.size()];
    grounded = new boolean[network.size()];
    ungroundedParents = new int[network.size()];
    exits =
        new PriorityQueue<>(
            Comparator.<Integer, Boolean>comparing(arc -> !orphan[network.tail(arc)])
                .thenComparingDouble(routes::via));
  }

  /**
   * Returns shares that sum to 1 at every node but a sink.
   *
   * @param remains by arc: what is left of loop-free shares
   */
  public static double[] mend(Network network, double[] remains, CheapestRoutes routes) {
    return new Reattachment(network, remains, routes).mend();
  }

  private double[] mend() {
    Deque<Integer> sinks = new ArrayDeque<>();
    for (int node = 0; node < network.size(); node++) {
      spreadLostShare(node);
      if (network.isSink(node)) {
        sinks.add(node);
      }
    }
    ground(sinks);
    while (!exits.isEmpty()) {
      int arc = exits.remove();
      int node = network.tail(arc);
      if (!grounded[node]) {
        Arrays.fill(share, network.firstArc(node), network.endArc(node), 0);
        share[arc] = 1;
        ground(new ArrayDeque<>(List.of(node)));
      }
    }
    return share;
  }

  private void spreadLostShare(int node) {
    double left = Arrays.stream(share, network.firstArc(node), network.endArc(node)).sum();
    orphan[node] = left == 0;
    for (int arc = network.firstArc(node); arc < network.endArc(node); arc++) {
      if (share[arc] > 0) {
        share[arc] /= left;
        ungroundedParents[node]++;
      }
    }
  }

  /** Grounds some nodes and all that depend on them alone, and notes the ways out that open. */
  private void ground(Deque<Integer> open) {
    Buckets incoming = network.incoming();
    List<Integer> opened = new ArrayList<>();
    while (!open.isEmpty()) {
      int node = open.remove();
      grounded[node] = true;
      for (int k = incoming.start(node); k < incoming.end(node); k++) {
        int arc = incoming.item(k);
        int sender = network.tail(arc);
        if (share[arc] > 0 && !grounded[sender] && --ungroundedParents[sender] == 0) {
          open.add(sender);
        } else {
          opened.add(arc);
        }
      }
    }
    opened.stream().filter(arc -> !grounded[network.tail(arc)]).forEach(exits::add);
  }
}
