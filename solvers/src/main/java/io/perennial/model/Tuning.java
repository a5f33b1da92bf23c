package io.perennial.model;

/** The settings of the published policies. Each counts only where its policy is chosen. */
public record Tuning(
    Equalize equalize,
    Threshold threshold,
    Fixed fixed,
    Overflow overflow,
    Balanced balanced,
    Stream stream) {
  public static final Tuning DEFAULT =
      new Tuning(
          new Equalize(0, 1, 1),
          new Threshold(0.1, 10),
          new Fixed(Double.POSITIVE_INFINITY),
          new Overflow(0.5, 1),
          new Balanced(0.01, 1, 1),
          new Stream(TieBreak.LEAST_ENERGY, 1, 100));

  /**
   * How {@code exhaustive} and {@code genetic} choose a stream's routes.
   *
   * @param seed of the genetic search and of the random tie-break
   * @param generations that the genetic search breeds for each route
   */
  public record Stream(TieBreak tieBreak, long seed, int generations) {}

  /** Which of the routes that last equally long is taken. */
  public enum TieBreak {
    /** The one that takes the least energy in all. */
    LEAST_ENERGY,
    FEWEST_HOPS,
    /** The one that leaves the source the most. */
    SOURCE_ENERGY,
    RANDOM
  }

  public Tuning with(Equalize value) {
    return new Tuning(value, threshold, fixed, overflow, balanced, stream);
  }

  public Tuning with(Fixed value) {
    return new Tuning(equalize, threshold, value, overflow, balanced, stream);
  }

  public Tuning with(Overflow value) {
    return new Tuning(equalize, threshold, fixed, value, balanced, stream);
  }

  public Tuning with(Balanced value) {
    return new Tuning(equalize, threshold, fixed, overflow, value, stream);
  }

  /** The two weights of {@code equalize}, and the frames for which its levels stand. */
  public record Equalize(double w1, double w2, int spanFrames) {}

  /**
   * When and how fast {@code threshold} stretches the period.
   *
   * @param theta the share of a store below which it does
   * @param phi divides the time that refilling to that share would take
   */
  public record Threshold(double theta, double phi) {}

  /** The cycles that {@code fixed} makes the site last; infinite for ever. */
  public record Fixed(double cycles) {}

  /**
   * What {@code overflow} minimises.
   *
   * @param alpha the weight of lost harvest; the rest is that of the energy left
   * @param seed of the genetic search
   */
  public record Overflow(double alpha, long seed) {}

  /**
   * How the {@code balanced} policies search.
   *
   * @param epsilon the share of the variance, and of the total, that branch and bound may miss
   * @param seed of the local and the genetic search
   * @param effort multiplies the work after which a search stops
   */
  public record Balanced(double epsilon, long seed, double effort) {}

  public Tuning with(Stream choice) {
    return new Tuning(equalize, threshold, fixed, overflow, balanced, choice);
  }
}
