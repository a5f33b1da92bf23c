package io.perennial.estimation;

import static io.perennial.estimation.Fit.square;

import io.perennial.estimation.Endurance.Basis;

/**
 * A store's level and whole drain, from its readings and its model together.
 *
 * <p>The model is weighed in here and never enters the filter. So a model that the readings refute
 * is dropped without trace, and a corrected site file counts at once.
 *
 * @param rate in shares of the capacity a second, net of harvest
 * @param levelVariance and {@code coupling} are as in {@link Fit}
 */
record Drain(
    double level,
    double rate,
    double levelVariance,
    double coupling,
    double rateVariance,
    Basis basis) {

  /** In standard deviations: a model this far from the readings is wrong. */
  private static final double REFUTED = 2.5;

  /** In standard deviations: a rate this far from 0 is more than noise. */
  private static final double SHOWN = 2;

  /** In standard deviations: nine in ten lie within this. */
  private static final double RANGE = 1.645;

  /** However well the past is known, the weather and the traffic to come are not. */
  private static final double FUTURE_ERROR = 0.15;

  /** A forecast leans on one side alone once that side has this share of the weight. */
  private static final double DOMINANT = 0.8;

  /** Seconds until a level is reached: infinite where it may never be. */
  record Span(double least, double likely, double most) {}

  static Drain of(Fit fit, Load load) {
    double read = fit.rate() + load.workRate();
    double variance = fit.rateVariance();
    double gap = read - load.netRate();
    if (load.isModelled() && square(gap) <= square(REFUTED) * (variance + load.variance())) {
      double weight = load.variance() / (variance + load.variance());
      Basis basis =
          weight > DOMINANT ? Basis.READINGS : weight > 1 - DOMINANT ? Basis.BLEND : Basis.MODEL;
      return at(fit, load, load.netRate() + weight * gap, weight * variance, basis);
    }
    return square(read) > square(SHOWN) * variance
        ? at(fit, load, read, variance, Basis.READINGS)
        : at(fit, load, 0, variance + square(Math.max(0, read)), Basis.NONE);
  }

  /** The level that the readings give, if the drain has been this one all along. */
  private static Drain at(Fit fit, Load load, double rate, double variance, Basis basis) {
    double level = fit.level() + fit.coupling() * (rate - load.workRate() - fit.rate());
    return new Drain(level, rate, fit.levelVariance(), fit.coupling(), variance, basis);
  }

  /** The same drain, from a level that is known by other means. */
  Drain from(double known, double deviation) {
    return new Drain(known, rate, square(deviation), 0, rateVariance, basis);
  }

  /** The same drain, from a share of the way to another level that is known exactly. */
  Drain towards(double known, double share) {
    double rest = 1 - share;
    return new Drain(
        rest * level + share * known,
        rate,
        square(rest) * levelVariance,
        rest * coupling,
        rateVariance,
        basis);
  }

  /**
   * The time until the level is down to a cutoff. The range holds every time t at which the level
   * then, {@code level - rate × t}, is within {@link #RANGE} deviations of the cutoff. That is a
   * quadratic in t (Fieller's interval for a ratio), and has no end if the rate may be 0.
   *
   * @param cutoffVariance how unsure the cutoff is, as a level
   */
  Span until(double cutoff, double cutoffVariance) {
    double left = Math.max(0, level - cutoff);
    double ofLevel =
        levelVariance
            + square(coupling) * rateVariance
            + cutoffVariance
            + square(Fit.SHAPE_ERROR) * left;
    // The mean of a random walk has a third of the variance of its end.
    double ofRate =
        rateVariance + square(rate) * (square(FUTURE_ERROR) + square(Fit.RATE_WANDER) * left / 3);
    double a = square(rate) - square(RANGE) * ofRate;
    double b = left * rate - square(RANGE) * coupling * rateVariance;
    double c = square(left) - square(RANGE) * ofLevel;
    double root = b + Math.sqrt(b * b - a * c);
    double never = Double.POSITIVE_INFINITY;
    return new Span(
        c <= 0 ? 0 : root > 0 ? c / root : never,
        rate > 0 ? left / rate : left > 0 ? never : 0,
        rate > 0 && a > 0 && root > 0 ? root / a : never);
  }
}
