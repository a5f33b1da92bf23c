package io.perennial.advice;

import io.perennial.model.NodeId;
import io.perennial.network.Buckets;
import io.perennial.network.Network;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds, for each node, the nearest node that all its routes to the sinks pass through.
 *
 * <p>Guarantee: exact on directed links, for which articulation points would not be.
 *
 * <p>Complexity: O(m n) a pass at worst, for n nodes and m links, and in practice a few passes of
 * little over O(m). Memory is O(n), because the lists of an answer share one array.
 *
 * <p>Source: Cooper, Harvey and Kennedy, "A simple, fast dominance algorithm", 2001; ours starts
 * from a breadth-first tree, and numbers nodes in that order.
 */
final class Dominators {
  /** The rank of an imagined node behind all the sinks. */
  private static final int ROOT = 0;

  private final Network network;
  private final int[] rankOf;
  private final int[] nodeAt;

  /** By rank. It is always a lower rank. */
  private final int[] dominator;

  Dominators(Network network) {
    this.network = network;
    rankOf = new int[network.size()];
    nodeAt = new int[network.size() + 1];
    dominator = new int[network.size() + 1];
    growTree();
    boolean changed = true;
    while (changed) {
      changed = raise();
    }
  }

  private void growTree() {
    int ranked = 0;
    for (int node = 0; node < network.size(); node++) {
      if (network.isSink(node)) {
        rankOf[node] = ++ranked;
        nodeAt[ranked] = node;
      }
    }
    Buckets incoming = network.incoming();
    for (int rank = 1; rank <= ranked; rank++) {
      for (int k = incoming.start(nodeAt[rank]); k < incoming.end(nodeAt[rank]); k++) {
        int child = network.tail(incoming.item(k));
        if (rankOf[child] == ROOT) {
          rankOf[child] = ++ranked;
          nodeAt[ranked] = child;
          dominator[ranked] = rank;
        }
      }
    }
  }

  /** Moves each node's dominator up to where its next hops meet, and says whether any moved. */
  private boolean raise() {
    boolean changed = false;
    for (int rank = 1; rank < nodeAt.length; rank++) {
      int node = nodeAt[rank];
      int met = dominator[rank];
      for (int arc = network.firstArc(node); arc < network.endArc(node) && met != ROOT; arc++) {
        met = meeting(met, rankOf[network.head(arc)]);
      }
      changed |= met != dominator[rank];
      dominator[rank] = met;
    }
    return changed;
  }

  private int meeting(int first, int second) {
    int one = first;
    int other = second;
    while (one != other) {
      if (one > other) {
        one = dominator[one];
      } else {
        other = dominator[other];
      }
    }
    return one;
  }

  /** Lays the tree out in preorder, where the nodes behind each one follow it in a single run. */
  List<WeakPoint> weakPoints() {
    int[] behind = new int[nodeAt.length];
    for (int rank = nodeAt.length - 1; rank > ROOT; rank--) {
      behind[dominator[rank]] += 1 + behind[rank];
    }
    NodeId[] preorder = new NodeId[network.size()];
    int[] runStart = new int[nodeAt.length];
    int[] filled = new int[nodeAt.length];
    for (int rank = 1; rank < nodeAt.length; rank++) {
      int place = runStart[dominator[rank]] + filled[dominator[rank]];
      filled[dominator[rank]] += 1 + behind[rank];
      preorder[place] = network.id(nodeAt[rank]);
      runStart[rank] = place + 1;
    }
    List<NodeId> ids = List.of(preorder);
    return IntStream.range(1, nodeAt.length)
        .filter(rank -> behind[rank] > 0)
        .mapToObj(
            rank ->
                new WeakPoint(
                    network.node(nodeAt[rank]),
                    ids.subList(runStart[rank], runStart[rank] + behind[rank])))
        .sorted(Comparator.comparingInt(point -> -point.cutsOff().size()))
        .toList();
  }
}
