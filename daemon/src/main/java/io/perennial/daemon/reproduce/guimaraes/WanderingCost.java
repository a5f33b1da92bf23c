package io.perennial.daemon.reproduce.guimaraes;

import java.util.SplittableRandom;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * What a frame's samples cost one node: uniform in a range, with a correlation of 0.98 between
 * frames. It is a moving sum of Gaussians, made uniform by the normal distribution function.
 */
final class WanderingCost {
  private static final int WINDOW_FRAMES = 50;
  private static final NormalDistribution SUMS = NormalDistribution.of(0, Math.sqrt(WINDOW_FRAMES));

  private final SplittableRandom random;
  private final double leastJoules;
  private final double mostJoules;
  private final double[] window = new double[WINDOW_FRAMES];
  private double sum;
  private int oldest;

  WanderingCost(SplittableRandom random, double leastJoules, double mostJoules) {
    this.random = random;
    this.leastJoules = leastJoules;
    this.mostJoules = mostJoules;
    for (int frame = 0; frame < WINDOW_FRAMES; frame++) {
      step();
    }
  }

  void step() {
    double fresh = random.nextGaussian();
    sum += fresh - window[oldest];
    window[oldest] = fresh;
    oldest = (oldest + 1) % WINDOW_FRAMES;
  }

  double frameJoules() {
    return leastJoules + (mostJoules - leastJoules) * SUMS.cumulativeProbability(sum);
  }
}
