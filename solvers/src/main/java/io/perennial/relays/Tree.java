package io.perennial.relays;

import io.perennial.network.Demand;
import io.perennial.network.Network;
import io.perennial.slots.Headroom;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A tree, whole or in part, with what it costs each node. A node without a parent keeps its
 * packets, and is charged for sending them over its best link, so loads only rise as a tree grows.
 *
 * <p>With aggregation a node merges what it receives into its own packets, or into one if it makes
 * fewer. Source: Djenouri et al., equations 1 to 5 and 8.
 */
final class Tree {
  private final Means means;
  private final Network network;
  private final boolean aggregates;
  private final boolean listens;
  private final int[] parentArc;
  private final double[] ownPackets;
  private final double[] bestSendJoules;
  private final double[] senseJoules;
  private final double[] receivedPackets;
  private final double[] receiveJoules;
  private final int[] children;

  /**
   * A tree without links.
   *
   * @param demand leaves no activity to be shared
   */
  Tree(Means means, Demand demand, boolean aggregates) {
    this.means = means;
    this.aggregates = aggregates;
    network = means.network();
    listens = network.listeningCosts();
    parentArc = new int[network.size()];
    Arrays.fill(parentArc, Network.NONE);
    ownPackets =
        means.nodes().mapToDouble(n -> demand.ownPackets(n, demand.leastActivity(n))).toArray();
    senseJoules =
        means.nodes().mapToDouble(n -> demand.senseJoules(n) * demand.leastActivity(n)).toArray();
    bestSendJoules = means.nodes().mapToDouble(means::cheapestSend).toArray();
    receivedPackets = new double[network.size()];
    receiveJoules = new double[network.size()];
    children = new int[network.size()];
  }

  /** Adds the arcs of a mask that has at most one for each node, and no loop. */
  Tree linking(boolean[] arcs) {
    for (int arc = 0; arc < arcs.length; arc++) {
      if (arcs[arc]) {
        link(arc);
      }
    }
    return this;
  }

  int parentArc(int node) {
    return parentArc[node];
  }

  /** A node's parent, or {@link Network#NONE}. */
  int parent(int node) {
    return parentArc[node] == Network.NONE ? Network.NONE : network.head(parentArc[node]);
  }

  /** Whether an arc leads into its own sender's branch. */
  boolean wouldLoop(int arc) {
    return isBelow(network.head(arc), network.tail(arc));
  }

  /** Whether a node is in the branch that starts at another, or is that other. */
  boolean isBelow(int node, int top) {
    int above = node;
    while (above != Network.NONE && above != top) {
      above = parent(above);
    }
    return above != Network.NONE;
  }

  /** Gives a parent to a node that has none. */
  void link(int arc) {
    parentArc[network.tail(arc)] = arc;
    carry(arc, 0, sentPackets(network.tail(arc)), 1);
  }

  void unlink(int node) {
    carry(parentArc[node], sentPackets(node), 0, -1);
    parentArc[node] = Network.NONE;
  }

  /** Passes a change in an arc's packets on towards the root. */
  private void carry(int first, double from, double to, int moreChildren) {
    double before = from;
    double after = to;
    for (int arc = first; arc != Network.NONE; arc = parentArc[network.head(arc)]) {
      int node = network.head(arc);
      double sent = sentPackets(node);
      children[node] += arc == first ? moreChildren : 0;
      // A leaf is reset, so that rounding cannot pile up against a node with nothing to spare.
      boolean leaf = children[node] == 0;
      receivedPackets[node] = leaf ? 0 : receivedPackets[node] + after - before;
      receiveJoules[node] =
          leaf ? 0 : receiveJoules[node] + hearing(arc, after) - hearing(arc, before);
      before = sent;
      after = sentPackets(node);
    }
  }

  /** What so many packets on an arc cost its receiver, empty slots included. */
  double hearing(int arc, double packets) {
    double joules = packets * network.receiveJoules(arc);
    return listens ? joules + Headroom.FULL.listenJoules(network, arc, packets) : joules;
  }

  double receivedPackets(int node) {
    return receivedPackets[node];
  }

  double sentPackets(int node) {
    return aggregates
        ? Math.max(ownPackets[node], Math.min(1, ownPackets[node] + receivedPackets[node]))
        : ownPackets[node] + receivedPackets[node];
  }

  /** A node's load in a cycle. */
  double joules(int node) {
    int arc = parentArc[node];
    double send = arc == Network.NONE ? bestSendJoules[node] : network.sendJoules(arc);
    return senseJoules[node] + receiveJoules[node] + sentPackets(node) * send;
  }

  /** The nodes that miss the goal as they are. */
  BitSet overdrawn() {
    return Means.setOf(means.nodes().filter(node -> joules(node) > means.joules(node)));
  }

  boolean[] arcs() {
    boolean[] arcs = new boolean[network.arcCount()];
    Arrays.stream(parentArc).filter(arc -> arc != Network.NONE).forEach(arc -> arcs[arc] = true);
    return arcs;
  }
}
