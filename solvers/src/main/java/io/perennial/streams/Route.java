package io.perennial.streams;

/** A path from the source, with what it costs. It is a whole route once it ends at a sink. */
final class Route {
  final int[] arcs;

  /** One more than there are arcs. The other arrays go by a node's place in this one. */
  final int[] nodes;

  /** Each sender's power; zero on a radio that does not control it. */
  final double[] powerWatts;

  /** What the stream takes at each node, from whichever supply. */
  final double[] radioWatts;

  /** The part of that which comes out of a store. */
  final double[] storeWatts;

  Route(int[] arcs, int[] nodes, double[] powerWatts, double[] radioWatts, double[] storeWatts) {
    this.arcs = arcs;
    this.nodes = nodes;
    this.powerWatts = powerWatts;
    this.radioWatts = radioWatts;
    this.storeWatts = storeWatts;
  }

  int hops() {
    return arcs.length;
  }

  int end() {
    return nodes[hops()];
  }

  /** What a second costs the senders, at a price for each node's joules. */
  double cost(double[] prices) {
    double cost = 0;
    for (int place = 0; place < hops(); place++) {
      cost += prices[nodes[place]] * storeWatts[place];
    }
    return cost;
  }

  double totalWatts() {
    double total = 0;
    for (int place = 0; place < hops(); place++) {
      total += radioWatts[place];
    }
    return total;
  }

  /** How long it lasts on these stores. A node that is overdrawn cannot be used at all. */
  double secondsOn(double[] leftJoules) {
    double seconds = Double.POSITIVE_INFINITY;
    for (int place = 0; place < hops(); place++) {
      double left = leftJoules[nodes[place]];
      if (left < 0) {
        return 0;
      }
      if (storeWatts[place] > 0) {
        seconds = Math.min(seconds, left / storeWatts[place]);
      }
    }
    return seconds;
  }
}
