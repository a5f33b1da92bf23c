package io.perennial.daemon.reproduce;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A mean over seeded runs.
 *
 * @param margin half the width of its 95% confidence interval, by Student's t; 0 for a single run,
 *     which is what an experiment without chance needs
 */
public record Estimate(double mean, double margin, int runs) {
  public static Estimate exact(double value) {
    return new Estimate(value, 0, 1);
  }

  public static Estimate of(double... samples) {
    int runs = samples.length;
    double mean = Arrays.stream(samples).average().orElseThrow();
    if (runs == 1 || !Double.isFinite(mean)) {
      return new Estimate(mean, 0, runs);
    }
    double variance = Arrays.stream(samples).map(x -> (x - mean) * (x - mean)).sum() / (runs - 1);
    double t = TDistribution.of(runs - 1).inverseCumulativeProbability(0.975);
    return new Estimate(mean, t * Math.sqrt(variance / runs), runs);
  }

  /** Runs the seeds from 0 on, on all cores. */
  public static Estimate over(int runs, IntToDoubleFunction bySeed) {
    return of(IntStream.range(0, runs).parallel().mapToDouble(bySeed).toArray());
  }

  /** Whether a figure lies in the interval, once that is widened by a share of the figure. */
  public boolean agreesWith(double figure, double share) {
    return Math.abs(mean - figure) <= margin + share * Math.abs(figure);
  }
}
