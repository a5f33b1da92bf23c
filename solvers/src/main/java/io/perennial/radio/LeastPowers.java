package io.perennial.radio;

import io.perennial.model.Decibels;
import io.perennial.model.Node;
import io.perennial.model.Radio;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds the least powers at which links that share one slot and channel all meet their SINR.
 *
 * <p>Each link needs p = u + F p, where u is its need against noise alone and F holds what it must
 * add for each watt of the others. That has a positive solution exactly when every pivot of I − F
 * is positive. A radio with levels starts from it, and raises whichever link falls short.
 *
 * <p>Guarantee: exact. No other powers that the radio has meet every target with any link lower.
 *
 * <p>Complexity: O(k³) for k links, and O(k²) for each level that is climbed.
 *
 * <p>Source: the constraints are (9) and (11) of Yetgin et al., IEEE Access 3, 2015, who solve them
 * with a simplex method.
 */
public final class LeastPowers {
  /** A sender and its receiver. */
  public record Hop(Node from, Node to) {}

  private LeastPowers() {}

  /**
   * Each hop's power in watts. Empty if the hops cannot share a slot: the radio has no such powers,
   * a node is in two of them, or a sender is {@linkplain Radio.PowerControlled#isNear near} another
   * hop's receiver.
   */
  public static Optional<double[]> watts(Radio.PowerControlled radio, List<Hop> hops) {
    double[][] gains = new double[hops.size()][hops.size()];
    for (int i = 0; i < gains.length; i++) {
      for (int j = 0; j < gains.length; j++) {
        if (j != i && clash(radio, hops.get(i), hops.get(j))) {
          return Optional.empty();
        }
        gains[i][j] = radio.gain(hops.get(j).from, hops.get(i).to);
      }
    }
    return watts(radio, gains);
  }

  /**
   * The same for hops that are known not to clash.
   *
   * @param gains at [i][j], the gain from the sender of hop j to the receiver of hop i
   */
  public static Optional<double[]> watts(Radio.PowerControlled radio, double[][] gains) {
    int count = gains.length;
    double target = Decibels.toRatio(radio.sinrDb());
    double noiseWatts = Decibels.toWatts(radio.noiseDbm());
    double[] alone = new double[count];
    double[][] coupling = new double[count][count];
    for (int i = 0; i < count; i++) {
      double perWatt = target / gains[i][i];
      alone[i] = perWatt * noiseWatts;
      for (int j = 0; j < count; j++) {
        coupling[i][j] = j == i ? 0 : perWatt * gains[i][j];
      }
    }
    return solve(coupling, alone).flatMap(exact -> roundUp(radio, coupling, alone, exact));
  }

  private static boolean clash(Radio.PowerControlled radio, Hop hop, Hop other) {
    return radio.isNear(other.from, hop.to)
        || hop.from.id().equals(other.from.id())
        || hop.to.id().equals(other.to.id());
  }

  /** Eliminates in the matrix I − F, kept as F so that only the pivots involve a subtraction. */
  private static Optional<double[]> solve(double[][] coupling, double[] alone) {
    int count = alone.length;
    double[][] rows = Arrays.stream(coupling).map(double[]::clone).toArray(double[][]::new);
    double[] watts = alone.clone();
    for (int k = 0; k < count; k++) {
      double pivot = 1 - rows[k][k];
      if (pivot <= 0) {
        return Optional.empty();
      }
      for (int i = k + 1; i < count; i++) {
        double factor = rows[i][k] / pivot;
        for (int j = k + 1; j < count; j++) {
          rows[i][j] += factor * rows[k][j];
        }
        watts[i] += factor * watts[k];
      }
    }
    for (int k = count - 1; k >= 0; k--) {
      for (int j = k + 1; j < count; j++) {
        watts[k] += rows[k][j] * watts[j];
      }
      watts[k] /= 1 - rows[k][k];
    }
    return Optional.of(watts);
  }

  private static Optional<double[]> roundUp(
      Radio.PowerControlled radio, double[][] coupling, double[] alone, double[] watts) {
    boolean raised = true;
    while (raised) {
      raised = false;
      for (int i = 0; i < watts.length; i++) {
        double needed = alone[i];
        for (int j = 0; j < watts.length; j++) {
          needed += coupling[i][j] * watts[j];
        }
        double dbm = radio.roundUpDbm(Decibels.ofWatts(needed));
        if (Double.isInfinite(dbm)) {
          return Optional.empty();
        }
        if (!radio.levelsDbm().isEmpty()) {
          double level = Decibels.toWatts(dbm);
          raised |= level > watts[i];
          watts[i] = Math.max(watts[i], level);
        }
      }
    }
    return Optional.of(watts);
  }
}
