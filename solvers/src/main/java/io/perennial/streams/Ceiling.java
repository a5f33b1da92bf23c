package io.perennial.streams;

/**
 * The longest that a stream can last, proved from any prices of at least zero.
 *
 * <p>If no route costs less than c a second, a stream of T seconds costs at least c T. A node can
 * give it no more than its budget less T seconds of upkeep. So c T ≤ Σ price · max(0, budget −
 * upkeep · T), whoever chose the prices and however they did.
 */
final class Ceiling {
  private Ceiling() {}

  static double seconds(Course course, double[] prices, double leastCost) {
    if (leastCost <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    // Newton's method: the right side is convex and piecewise linear, so it ends at the root.
    double seconds = 0;
    while (true) {
      double wealth = 0;
      double rate = leastCost;
      for (int node = 0; node < prices.length; node++) {
        if (prices[node] > 0 && course.expirySeconds(node) > seconds) {
          wealth += prices[node] * course.budgetJoules[node];
          rate += prices[node] * course.upkeepWatts[node];
        }
      }
      if (wealth / rate <= seconds) {
        return seconds;
      }
      seconds = wealth / rate;
    }
  }
}
