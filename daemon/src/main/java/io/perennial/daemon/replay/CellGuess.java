package io.perennial.daemon.replay;

import io.perennial.model.Chemistry;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Names the commonest battery that gives a voltage. This is a heuristic: a coin cell and two
 * alkaline cells both give 3 V.
 */
final class CellGuess {
  private static final double LEAST_VOLTS = 0.8;

  /** Two fresh alkaline cells give up to this, and a loaded lithium-thionyl cell little less. */
  private static final double TWO_ALKALINE_VOLTS = 3.3;

  /** Above four alkaline cells there is no usual choice. */
  private static final double MOST_VOLTS = 6.6;

  private CellGuess() {}

  static Optional<Chemistry> chemistry(double totalVolts, @Nullable Integer cells) {
    double volts = cells == null ? totalVolts : totalVolts / cells;
    if (cells != null && volts > mostVolts(Chemistry.ALKALINE) && volts <= TWO_ALKALINE_VOLTS) {
      return Optional.of(Chemistry.COIN);
    }
    if (volts < LEAST_VOLTS || volts > MOST_VOLTS) {
      return Optional.empty();
    }
    if (volts <= TWO_ALKALINE_VOLTS || volts > mostVolts(Chemistry.LI_ION)) {
      return Optional.of(Chemistry.ALKALINE);
    }
    return Optional.of(
        volts <= mostVolts(Chemistry.LITHIUM_THIONYL)
            ? Chemistry.LITHIUM_THIONYL
            : Chemistry.LI_ION);
  }

  /** The fewest cells in series that can give so much. */
  static int cells(Chemistry chemistry, double volts) {
    return (int) Math.max(1, Math.min(Limits.CELLS, Math.ceil(volts / mostVolts(chemistry))));
  }

  /** What a new or charging cell may read, with a little room for the meter's error. */
  private static double mostVolts(Chemistry chemistry) {
    return switch (chemistry) {
      case ALKALINE -> 1.7;
      case LITHIUM_THIONYL, LIFEPO4 -> 3.72;
      case COIN -> 3.45;
      case LI_ION -> 4.35;
      case NIMH -> 1.5;
      case SUPERCAP -> 2.85;
    };
  }
}
