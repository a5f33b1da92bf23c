package io.perennial.relays;

import io.perennial.network.Buckets;
import io.perennial.network.Network;
import java.util.Arrays;

/**
 * A tree whose inner nodes are a connected dominating set, grown greedily from the sinks. It is a
 * heuristic that sees only two kinds of node: those that can pass on a packet, and those that
 * cannot. The former join first; among equals, the one that covers most new nodes does.
 *
 * <p>Guarantee: a valid tree. It takes no account of load.
 *
 * <p>Complexity: O(n² + m) for n nodes and m arcs.
 *
 * <p>Source: Guha and Khuller's first greedy rule, 1998. It stands in for the weighted dominating
 * set that Djenouri et al. compare with and only cite.
 */
final class DominatingSet {
  private final Means means;
  private final Network network;
  private final boolean[] arcs;
  private final boolean[] covered;

  /** By node, how many of those that can send to it are not covered yet. */
  private final int[] gain;

  private DominatingSet(Means means) {
    this.means = means;
    network = means.network();
    arcs = new boolean[network.arcCount()];
    covered = new boolean[network.size()];
    gain = new int[network.size()];
    Arrays.setAll(gain, node -> network.incoming().end(node) - network.incoming().start(node));
  }

  /** A mask of the tree's arcs. */
  static boolean[] arcs(Means means) {
    DominatingSet set = new DominatingSet(means);
    means.nodes().filter(set.network::isSink).forEach(set::join);
    for (int node = set.next(); node != Network.NONE; node = set.next()) {
      set.join(node);
    }
    return set.arcs;
  }

  private int next() {
    int best = Network.NONE;
    int bestScore = 0;
    for (int node = 0; node < gain.length; node++) {
      if (covered[node] && gain[node] > 0) {
        boolean able = means.joules(node) >= means.ownJoules(node) + means.packetJoules(node);
        int score = gain[node] + (able ? gain.length : 0);
        best = score > bestScore ? node : best;
        bestScore = Math.max(score, bestScore);
      }
    }
    return best;
  }

  private void join(int parent) {
    Buckets incoming = network.incoming();
    for (int k = incoming.start(parent); k < incoming.end(parent); k++) {
      int node = network.tail(incoming.item(k));
      if (!covered[node]) {
        covered[node] = true;
        arcs[incoming.item(k)] = true;
        for (int arc = network.firstArc(node); arc < network.endArc(node); arc++) {
          gain[network.head(arc)]--;
        }
      }
    }
  }
}
