package io.perennial.streams;

import io.perennial.network.Buckets;
import io.perennial.network.Network;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A breadth-first tree into the sinks. Its paths share slots least, so they are likely to work. */
final class FewestHops {
  private final Network network;
  private final int[] next;

  FewestHops(Network network, IntPredicate usable) {
    this.network = network;
    next = new int[network.size()];
    Arrays.setAll(next, node -> network.isSink(node) ? node : Network.NONE);
    Deque<Integer> open = new ArrayDeque<>();
    IntStream.range(0, network.size()).filter(network::isSink).forEach(open::add);
    Buckets incoming = network.incoming();
    while (!open.isEmpty()) {
      int node = open.remove();
      for (int k = incoming.start(node); k < incoming.end(node); k++) {
        int sender = network.tail(incoming.item(k));
        if (next[sender] == Network.NONE && usable.test(sender)) {
          next[sender] = node;
          open.add(sender);
        }
      }
    }
  }

  boolean reaches(int node) {
    return next[node] != Network.NONE;
  }

  /** The nodes from one that {@link #reaches} a sink to that sink. */
  List<Integer> from(int start) {
    List<Integer> path = new ArrayList<>(List.of(start));
    for (int node = start; !network.isSink(node); node = next[node]) {
      path.add(next[node]);
    }
    return path;
  }

  /** A walk with whatever lies between two visits to a node cut out. */
  static List<Integer> withoutLoops(List<Integer> walk) {
    List<Integer> path = new ArrayList<>();
    for (int k = 0; k < walk.size(); k = walk.lastIndexOf(walk.get(k)) + 1) {
      path.add(walk.get(k));
    }
    return path;
  }
}
