package io.perennial.model;

import io.perennial.model.Curve.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One cell of each chemistry, under a light load at 20 °C. docs/batteries.md gives the sources.
 *
 * <p>A battery's share is of its charge, since a node draws much the same current at any voltage.
 */
final class Curves {
  private static final Curve ALKALINE = alkaline();
  private static final Curve LITHIUM_THIONYL =
      percents(2.7, 0, 3.0, 2, 3.25, 5, 3.45, 10, 3.55, 15, 3.6, 100);
  private static final Curve COIN = percents(2.1, 0, 2.44, 6, 2.74, 18, 2.9, 42, 3.0, 100);
  private static final Curve LI_ION =
      tenths(3.1, 3.3, 3.42, 3.53, 3.63, 3.72, 3.8, 3.89, 3.99, 4.05, 4.19);
  private static final Curve LIFEPO4 =
      tenths(3.0, 3.12, 3.2, 3.23, 3.25, 3.26, 3.27, 3.29, 3.32, 3.35, 3.4);
  private static final Curve NIMH =
      tenths(1.004, 1.194, 1.231, 1.244, 1.254, 1.257, 1.263, 1.266, 1.274, 1.315, 1.42);
  private static final Curve SUPERCAP = supercap();

  private Curves() {}

  static Curve of(Chemistry chemistry) {
    return switch (chemistry) {
      case ALKALINE -> ALKALINE;
      case LITHIUM_THIONYL -> LITHIUM_THIONYL;
      case COIN -> COIN;
      case LI_ION -> LI_ION;
      case LIFEPO4 -> LIFEPO4;
      case NIMH -> NIMH;
      case SUPERCAP -> SUPERCAP;
    };
  }

  /**
   * Manganese dioxide is reduced as one solid solution, so by Nernst's law the voltage follows the
   * logarithm of what is left over what is spent. A table in tenths misses the steep start, which a
   * node takes weeks to cross; the law fills it in. Its two constants match the published table.
   */
  private static Curve alkaline() {
    double halfVolts = 1.25;
    double slopeVolts = 0.068;
    List<Point> points = new ArrayList<>(List.of(new Point(1.0, 0)));
    for (int millivolts = 1075; millivolts <= 1625; millivolts += 25) {
      double volts = millivolts / 1000.0;
      points.add(new Point(volts, 1 / (1 + Math.exp((halfVolts - volts) / slopeVolts))));
    }
    points.add(new Point(1.65, 1));
    return new Curve(points);
  }

  /** A capacitor's energy goes with the square of its voltage. */
  private static Curve supercap() {
    double ratedVolts = 2.7;
    return new Curve(
        IntStream.rangeClosed(0, 20)
            .mapToDouble(step -> step / 20.0)
            .mapToObj(part -> new Point(part * ratedVolts, part * part))
            .toList());
  }

  private static Curve tenths(double... volts) {
    return new Curve(
        IntStream.range(0, volts.length).mapToObj(i -> new Point(volts[i], i / 10.0)).toList());
  }

  private static Curve percents(double... voltsThenPercent) {
    return new Curve(
        IntStream.range(0, voltsThenPercent.length / 2)
            .mapToObj(i -> new Point(voltsThenPercent[2 * i], voltsThenPercent[2 * i + 1] / 100))
            .toList());
  }
}
