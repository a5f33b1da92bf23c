package io.perennial.estimation;

/**
 * A weighted least-squares line through values in time, kept as sums about its means, which is
 * Welford's way to lose no digits.
 *
 * @param spread the weighted sum of the times' squares
 * @param response that of the times by the values
 * @param scatter that of the values' squares
 */
public record Line(
    double weight,
    double meanSeconds,
    double meanValue,
    double spread,
    double response,
    double scatter) {

  static final Line EMPTY = new Line(0, 0, 0, 0, 0, 0);

  /** Takes one more point, while the earlier ones keep a share of their weight. */
  Line with(double seconds, double value, double itsWeight, double kept) {
    double gain = itsWeight / (kept * weight + itsWeight);
    double lever = gain * kept * weight;
    double later = seconds - meanSeconds;
    double higher = value - meanValue;
    return new Line(
        kept * weight + itsWeight,
        meanSeconds + gain * later,
        meanValue + gain * higher,
        kept * spread + lever * later * later,
        kept * response + lever * later * higher,
        kept * scatter + lever * higher * higher);
  }

  /** How fast the values fall, each second. */
  double fall() {
    return spread > 0 ? -response / spread : 0;
  }

  /** The weighted sum of the squares that the line leaves unexplained. */
  double misfit() {
    return Math.max(0, scatter + fall() * response);
  }
}
