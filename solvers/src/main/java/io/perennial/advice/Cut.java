package io.perennial.advice;

import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A condition on every answer: what its fresh batteries are worth must add up to a deficit.
 *
 * @param nodes those whose fresh battery is worth anything, the most first
 * @param worth by node
 */
@SuppressWarnings("ArrayRecordComponent")
record Cut(int[] nodes, double[] worth, double deficit) {
  /** More batteries than any site has, and small enough to be added up. */
  static final int HOPELESS = 1 << 24;

  /** Rounding must never rule out a set that suffices. */
  private static final double ROUNDING = 1e-9;

  static Cut of(double[] worth, double deficit) {
    int[] nodes =
        IntStream.range(0, worth.length)
            .filter(node -> worth[node] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(node -> -worth[node]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new Cut(nodes, worth, deficit * (1 - ROUNDING));
  }

  /** What is still lacking with some batteries changed; the cut is met unless that is above 0. */
  double lacking(BitSet chosen) {
    double lacking = deficit;
    for (int node : nodes) {
      lacking -= chosen.get(node) ? worth[node] : 0;
    }
    return lacking;
  }

  /** The fewest further batteries that meet the cut, if some may not be used. */
  int needs(BitSet chosen, BitSet barred) {
    double lacking = lacking(chosen);
    int more = 0;
    for (int k = 0; k < nodes.length && lacking > 0; k++) {
      if (!chosen.get(nodes[k]) && !barred.get(nodes[k])) {
        lacking -= worth[nodes[k]];
        more++;
      }
    }
    return lacking > 0 ? HOPELESS : more;
  }
}
