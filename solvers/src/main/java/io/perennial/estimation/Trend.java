package io.perennial.estimation;

import static io.perennial.estimation.Fit.square;

import io.perennial.estimation.Drain.Span;

/**
 * A second opinion on the time left, for cells that do not flatten out as their curve promises.
 *
 * <p>Two lines are drawn through one discharge: through its volts, and through the levels that the
 * curve makes of them. The better the first fits beside the second, the more a straight fall of the
 * volts counts in the forecast. This is a heuristic.
 *
 * <p>Source: weights inverse to past squared errors are those of Bates and Granger, Operational
 * Research Quarterly 20(4), 1969.
 *
 * @param seconds since the discharge began
 * @param first the volts then. All volts here are at room temperature
 */
public record Trend(double seconds, double first, Line volts, Line levels) {
  private static final double DAY_SECONDS = 86_400;

  static Trend from(double volts) {
    return new Trend(0, volts, Line.EMPTY, Line.EMPTY);
  }

  /**
   * Takes the mean voltage, some seconds later. A reading weighs as the square of its time since
   * the start, so the recent part counts most, whether a battery lasts a month or ten years.
   */
  Trend with(double mean, double later, Scale scale) {
    double now = seconds + later;
    double kept = square(seconds / now);
    double days = Math.min(1, later / DAY_SECONDS);
    return new Trend(
        now,
        first,
        volts.with(now, mean, days / square(scale.wander()), kept),
        levels.with(now, scale.level(mean), days / square(scale.levelWander(mean)), kept));
  }

  /**
   * Blends a forecast by the curve with the trend's, as rates, since either may have no end.
   *
   * @param cutoff a level
   */
  Span blend(Span byCurve, double mean, double cutoff, Scale scale) {
    double fallen = first - mean - scale.wander();
    double toFall = mean - scale.reading(cutoff);
    double misfit = volts.misfit() + levels.misfit();
    if (Math.min(fallen, toFall) <= 0
        || Math.min(volts.fall(), levels.fall()) <= 0
        || misfit == 0
        || byCurve.likely() == 0) {
      return byCurve;
    }
    // The trend doubts a plateau ahead, but never a knee.
    double byTrend =
        Math.min(toFall / volts.fall(), Math.max(0, scale.level(mean) - cutoff) / levels.fall());
    // A line says little beyond a fall as great as the one that it has seen.
    double weight = levels.misfit() / misfit * square(Math.min(1, fallen / toFall));
    if (weight == 0 || byTrend == 0) {
      return byCurve;
    }
    double likely = 1 / ((1 - weight) / byCurve.likely() + weight / byTrend);
    if (Double.isInfinite(byCurve.likely())) {
      return new Span(Math.min(byCurve.least(), byTrend), likely, byCurve.most());
    }
    return new Span(
        likely * (byCurve.least() / byCurve.likely()),
        likely,
        likely * (byCurve.most() / byCurve.likely()));
  }
}
