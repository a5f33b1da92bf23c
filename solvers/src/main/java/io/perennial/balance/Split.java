package io.perennial.balance;

import io.perennial.network.Flow;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * How one node divides its packets among its parents. It gives proportions, so it still makes whole
 * packets when the node's children send it more or fewer. Never changed in place.
 */
@SuppressWarnings("ArrayRecordComponent")
record Split(int[] arcs, double[] weights) {
  static Split only(int arc) {
    return new Split(new int[] {arc}, new double[] {1});
  }

  static Split of(Flow flow, int node) {
    int[] arcs = flow.parentArcs(node);
    return new Split(arcs, Arrays.stream(arcs).mapToDouble(flow::share).toArray());
  }

  /** Writes each arc's whole part of a count, which is less than one from its proportion. */
  void divide(long count, long[] partByArc) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double covered = 0;
    long given = 0;
    for (int k = 0; k < arcs.length; k++) {
      covered += weights[k];
      long upTo = k == arcs.length - 1 ? count : Math.round((double) count * covered / total);
      partByArc[arcs[k]] = upTo - given;
      given = upTo;
    }
  }

  /** The split that gives exactly these parts, without the arcs that have none. */
  Split exactly(long[] partByArc) {
    int[] used = new int[arcs.length];
    double[] parts = new double[arcs.length];
    int size = 0;
    for (int arc : arcs) {
      if (partByArc[arc] > 0) {
        used[size] = arc;
        parts[size++] = (double) partByArc[arc];
      }
    }
    return new Split(Arrays.copyOf(used, size), Arrays.copyOf(parts, size));
  }

  /**
   * Moves packets from one parent to an arc: one, some or all of them, and all if there would
   * otherwise be too many parents. The weights must be whole.
   */
  Split shifted(int arc, int maxParents, RandomGenerator random) {
    int to = 0;
    while (to < arcs.length && arcs[to] != arc) {
      to++;
    }
    int size = Math.max(arcs.length, to + 1);
    int[] nextArcs = Arrays.copyOf(arcs, size);
    double[] next = Arrays.copyOf(weights, size);
    int from = random.nextInt(arcs.length);
    int kind = size > maxParents ? 0 : random.nextInt(4);
    double moved =
        kind == 0 ? next[from] : kind == 1 ? Math.ceil(random.nextDouble() * next[from]) : 1;
    nextArcs[to] = arc;
    next[from] -= moved;
    next[to] += moved;
    if (next[from] > 0) {
      return new Split(nextArcs, next);
    }
    nextArcs[from] = nextArcs[size - 1];
    next[from] = next[size - 1];
    return new Split(Arrays.copyOf(nextArcs, size - 1), Arrays.copyOf(next, size - 1));
  }
}
