package io.perennial.daemon.site;

import io.perennial.model.Chemistry;
import org.jspecify.annotations.Nullable;

/** Turns the charge that is printed on a battery into energy. */
public final class Ratings {
  private static final double COULOMBS_PER_MAH = 3.6;

  private Ratings() {}

  /** At the nominal voltage of so many cells in series; NaN for what has none. */
  public static double joules(double mah, @Nullable Chemistry chemistry, int cells) {
    return chemistry == null
        ? Double.NaN
        : mah * COULOMBS_PER_MAH * nominalVolts(chemistry) * cells;
  }

  private static double nominalVolts(Chemistry chemistry) {
    return switch (chemistry) {
      case ALKALINE -> 1.5;
      case LITHIUM_THIONYL -> 3.6;
      case COIN -> 3.0;
      case LI_ION -> 3.7;
      case LIFEPO4 -> 3.2;
      case NIMH -> 1.2;
      case SUPERCAP -> Double.NaN;
    };
  }
}
