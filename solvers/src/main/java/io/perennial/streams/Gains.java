package io.perennial.streams;

import io.perennial.model.Radio;
import io.perennial.network.Network;
import io.perennial.radio.LeastPowers;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The gains between a site's nodes, each worked out once where there is the memory for that. */
final class Gains {
  /** About 32 MB of gains. */
  private static final int MOST_KEPT = 4_000_000;

  final Radio.PowerControlled radio;
  private final Network network;
  private final double[] @Nullable [] rows;
  private int kept;

  Gains(Network network, Radio.PowerControlled radio) {
    this.network = network;
    this.radio = radio;
    rows = new double[network.size()][];
  }

  /** Between one node and each other, in either direction. */
  double[] of(int node) {
    double[] row = rows[node];
    if (row == null) {
      row = new double[network.size()];
      Arrays.setAll(row, other -> radio.gain(network.node(node), network.node(other)));
      if (kept < MOST_KEPT) {
        kept += row.length;
        rows[node] = row;
      }
    }
    return row;
  }

  /** The powers of the hops of a path that send in one slot; empty if they cannot share it. */
  Optional<double[]> leastWatts(int[] nodes, int slot) {
    int count = (nodes.length - 2 - slot) / Course.SLOTS + 1;
    double[][] gains = new double[count][count];
    for (int i = 0; i < count; i++) {
      int receiver = nodes[slot + i * Course.SLOTS + 1];
      for (int j = 0; j < count; j++) {
        int sender = nodes[slot + j * Course.SLOTS];
        gains[i][j] = between(receiver, sender);
        if (i != j
            && gains[i][j] >= 1
            && radio.isNear(network.node(sender), network.node(receiver))) {
          return Optional.empty();
        }
      }
    }
    return LeastPowers.watts(radio, gains);
  }

  private double between(int node, int other) {
    return rows[node] != null || kept < MOST_KEPT
        ? of(node)[other]
        : radio.gain(network.node(node), network.node(other));
  }
}
