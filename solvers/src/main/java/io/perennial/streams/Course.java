package io.perennial.streams;

import io.perennial.model.Node;
import io.perennial.model.Radio;
import io.perennial.model.Store;
import io.perennial.network.Network;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a stream from one source may spend, and what each path costs.
 *
 * <p>A stream delivers one packet in every frame of three slots, and hop k sends in slot k mod 3.
 * Steady harvest pays first for a node's idle draw, and then for its part of the stream while it is
 * on the route. It is never counted on to refill a store, so routes can be used in any order.
 */
final class Course {
  static final int SLOTS = 3;

  final Network network;
  final int source;

  /** Absent if hops have fixed costs, and so do not affect each other. */
  final Radio.@Nullable PowerControlled radio;

  final @Nullable Gains gains;
  final double frameSeconds;

  /** Infinite for a node without a store. */
  final double[] budgetJoules;

  /** Idle draw beyond harvest. A node that takes any part pays it until the stream ends. */
  final double[] upkeepWatts;

  /** Harvest beyond idle draw. */
  final double[] surplusWatts;

  Course(Network network, int source) {
    this(
        network,
        source,
        network.site().radio().costs() instanceof Radio.PowerControlled own ? own : null);
  }

  private Course(Network network, int source, Radio.@Nullable PowerControlled radio) {
    this.network = network;
    this.source = source;
    this.radio = radio;
    gains = radio == null ? null : new Gains(network, radio);
    frameSeconds = SLOTS * network.site().cycle().slotSeconds();
    budgetJoules = new double[network.size()];
    upkeepWatts = new double[network.size()];
    surplusWatts = new double[network.size()];
    for (int number = 0; number < network.size(); number++) {
      Node node = network.node(number);
      budgetJoules[number] = spareJoules(node);
      if (network.hasStore(number)) {
        upkeepWatts[number] = Math.max(0, node.idleWatts() - node.harvestWatts());
        surplusWatts[number] = Math.max(0, node.harvestWatts() - node.idleWatts());
      }
    }
  }

  /** What a node has above its cutoff and its reserve. */
  static double spareJoules(Node node) {
    Store store = node.store();
    return store == null || node.isSink()
        ? Double.POSITIVE_INFINITY
        : store.usableJoules() - node.reserveJoules();
  }

  /** The same stream if no hop disturbed another. No route costs more there. */
  Course quiet() {
    return new Course(network, source, null);
  }

  int size() {
    return network.size();
  }

  /** When upkeep alone has used up a node's budget. */
  double expirySeconds(int node) {
    return budgetJoules[node] / upkeepWatts[node];
  }

  /** The path along some arcs from the source, or null if its hops cannot share their slots. */
  @Nullable Route along(int[] arcs) {
    int[] nodes = new int[arcs.length + 1];
    nodes[0] = source;
    for (int hop = 0; hop < arcs.length; hop++) {
      nodes[hop + 1] = network.head(arcs[hop]);
    }
    double[] powerWatts = new double[arcs.length];
    if (gains != null && !setPowers(gains, nodes, powerWatts)) {
      return null;
    }
    double[] radioWatts = new double[nodes.length];
    double[] storeWatts = new double[nodes.length];
    for (int hop = 0; hop < arcs.length; hop++) {
      int arc = arcs[hop];
      radioWatts[hop] += sendWatts(arc, powerWatts[hop]);
      radioWatts[hop + 1] = network.receiveJoules(arc) / frameSeconds;
      if (network.hasStore(nodes[hop])) {
        storeWatts[hop] = Math.max(0, radioWatts[hop] - surplusWatts[nodes[hop]]);
      }
    }
    return new Route(arcs, nodes, powerWatts, radioWatts, storeWatts);
  }

  /** The path through some nodes, or null if a link is missing or the slots cannot be shared. */
  @Nullable Route through(List<Integer> nodes) {
    int[] arcs = new int[nodes.size() - 1];
    Arrays.setAll(arcs, hop -> network.arc(nodes.get(hop), nodes.get(hop + 1)));
    return Arrays.stream(arcs).anyMatch(arc -> arc == Network.NONE) ? null : along(arcs);
  }

  /** What a hop takes at its sender, retries and missed harvest included. */
  double sendWatts(int arc, double powerWatts) {
    double joules =
        radio == null
            ? network.sendJoules(arc)
            : network.attempts(arc)
                * (radio.attemptJoules(powerWatts) + network.forgoneJoules(network.tail(arc)));
    return joules / frameSeconds;
  }

  private static boolean setPowers(Gains gains, int[] nodes, double[] powerWatts) {
    for (int slot = 0; slot < Math.min(SLOTS, powerWatts.length); slot++) {
      double[] least = gains.leastWatts(nodes, slot).orElse(null);
      if (least == null) {
        return false;
      }
      for (int k = 0; k < least.length; k++) {
        powerWatts[slot + k * SLOTS] = least[k];
      }
    }
    return true;
  }
}
