package io.perennial.estimation;

/**
 * A Kalman filter of a store's level and of how fast it falls, from readings alone. Levels are
 * shares of the capacity, and rates are shares a second.
 *
 * <p>The rate starts all but unknown, so its variance and the level's are many orders apart. The
 * covariance is therefore kept in factors, which are only ever added, multiplied and divided.
 *
 * @param rate the drain beyond the work that the plan gives the node
 * @param levelVariance what the level's variance would be if the rate were known
 * @param coupling how far the level would be off, for each unit that the rate is off
 */
public record Fit(
    double level, double rate, double levelVariance, double coupling, double rateVariance) {
  /** Ten stores a day. */
  private static final double UNKNOWN_RATE = 10 / 86_400.0;

  /** Over a whole discharge, the rate wanders by this share of itself. */
  static final double RATE_WANDER = 0.5;

  /** Over a whole discharge, a real cell strays from its curve by this share of the capacity. */
  static final double SHAPE_ERROR = 0.05;

  /** A new battery's rate may differ from the old one's by this share. */
  private static final double BATTERY_SPREAD = 0.25;

  /** A level that strays from its readings is taken to have begun straying about this long ago. */
  private static final double STRAY_SECONDS = 3 * 86_400;

  /**
   * Doubt stops at this share of a known rate, or a node that falls faster would lose its forecast.
   */
  private static final double MOST_DOUBT = 0.4;

  static Fit from(double level, double deviation) {
    return new Fit(level, 0, deviation * deviation, 0, UNKNOWN_RATE * UNKNOWN_RATE);
  }

  /**
   * Moves on in time. Doubt grows with what is spent, not with the time, so a store that lasts a
   * week and one that lasts ten years are followed alike.
   *
   * @param workRate what the plan's work takes
   * @param believedRate the whole drain, as best it is known
   */
  Fit after(double seconds, double workRate, double believedRate) {
    double spent = Math.min(1, Math.abs(believedRate) * seconds);
    return new Fit(
            level - (rate + workRate) * seconds,
            rate,
            levelVariance,
            coupling - seconds,
            rateVariance)
        .loosened(square(SHAPE_ERROR) * spent, square(RATE_WANDER * believedRate) * spent);
  }

  /** Adds variances to the level and to the rate, each by itself. */
  Fit loosened(double ofLevel, double ofRate) {
    double kept = rateVariance / (rateVariance + ofRate);
    return new Fit(
        level,
        rate,
        levelVariance + ofLevel + square(coupling) * kept * ofRate,
        coupling * kept,
        rateVariance + ofRate);
  }

  /**
   * Loses confidence if the readings' mean is further off than chance allows: first in the rate,
   * since a node's work can change at any time, and at twice the distance in the level too.
   *
   * @param off how far the mean is from the level
   * @param days how long it has been there
   */
  Fit doubting(double off, double deviation, double days, double believedRate) {
    double chance = Math.sqrt(square(deviation) + levelVariance + square(coupling) * rateVariance);
    double ofRate = square(Math.max(0, off - 1.5 * chance) / STRAY_SECONDS) * days;
    double room = Math.max(0, square(MOST_DOUBT * believedRate) - rateVariance);
    return loosened(
        square(Math.max(0, off - 3 * chance)) * days,
        believedRate > 0 ? Math.min(ofRate, room) : ofRate);
  }

  /** Takes a reading of the level. */
  Fit with(double read, double variance) {
    double own = levelVariance + variance;
    double fromRate = square(coupling) * rateVariance;
    double pull = (read - level) / (own + fromRate);
    return new Fit(
        level + (levelVariance + fromRate) * pull,
        rate + coupling * rateVariance * pull,
        levelVariance * variance / own,
        coupling * variance / own,
        rateVariance * own / (own + fromRate));
  }

  /** Moves the level, for a reason that says nothing of the rate. */
  Fit shifted(double by) {
    return new Fit(level + by, rate, levelVariance, coupling, rateVariance);
  }

  /** Starts from a new level. The node is the same, so most of what is known of the rate stands. */
  Fit restarted(double at, double deviation, double believedRate) {
    return new Fit(
        at, rate, deviation * deviation, 0, rateVariance + square(BATTERY_SPREAD * believedRate));
  }

  static double square(double value) {
    return value * value;
  }
}
