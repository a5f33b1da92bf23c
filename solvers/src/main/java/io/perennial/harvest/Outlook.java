package io.perennial.harvest;

import static io.perennial.harvest.Forecaster.DAY_SECONDS;
import static io.perennial.harvest.Forecaster.HOUR_SECONDS;

import io.perennial.model.Node;
import io.perennial.model.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One node's store under a cautious forecast, and so the steady draw that it can afford.
 *
 * <p>The budget is the largest draw at which the store, losing what overflows, stays above a floor
 * throughout and ends with its reserve. The forecast takes the next day to be a dull one, and lets
 * the shortfall grow only with the square root of the days after that.
 *
 * <p>Complexity: a bisection over at most 250 steps of time.
 */
public final class Outlook {
  /** Looking further ahead than this share of what a store can bridge would only hoard energy. */
  private static final double BRIDGE_SHARE = 0.5;

  private static final double SHORTEST_DAYS = 1.5;
  private static final double LONGEST_DAYS = 180;

  /** How far to look while nothing at all is known of the harvest. */
  private static final double BLIND_DAYS = 3;

  private static final int HOURLY_STEPS = 72;

  /**
   * Without a larger {@code reserve_j}, this share of the store is kept for bursts and for error.
   */
  private static final double RESERVE_SHARE = 0.1;

  /**
   * A run of fine days does not rule out a dull one. Trusting it would hold the store at its
   * reserve, which delivers no more than holding it higher.
   */
  private static final double BRIGHTEST_DULL_SHARE = 0.4;

  private static final int BISECTIONS = 20;

  /** What the forecast leaves above the cutoff at one moment. */
  public record Point(Instant time, double usableJoules) {}

  private final Instant start;
  private final boolean blind;
  private final double usableJoules;
  private final double rangeJoules;
  private final double idleWatts;
  private final double costFactor;
  private final double meanWatts;
  private final double[] stepSeconds;
  private final double[] stepJoules;
  private final double budgetWatts;

  /**
   * Looks ahead from a moment.
   *
   * @param node with the energy that it has at that moment
   * @param costFactor what the node's work has really cost, as a multiple of what was planned
   */
  public Outlook(Node node, Forecaster forecaster, Instant now, double costFactor) {
    Store store = Objects.requireNonNull(node.store());
    usableJoules = store.usableJoules();
    rangeJoules = Math.max(usableJoules, store.capacityJoules() - store.cutoffJoules());
    idleWatts = node.idleWatts();
    this.costFactor = costFactor;
    meanWatts = forecaster.meanWatts(now);
    start = now;
    blind = meanWatts == 0 && !forecaster.hasLearned();
    double days =
        blind
            ? BLIND_DAYS
            : Math.max(
                SHORTEST_DAYS,
                Math.min(LONGEST_DAYS, BRIDGE_SHARE * rangeJoules / meanWatts / DAY_SECONDS));
    int hours = (int) Math.min(HOURLY_STEPS, Math.ceil(days * Forecaster.DAY_HOURS));
    int wholeDays =
        (int) Math.max(0, Math.round(days - (double) HOURLY_STEPS / Forecaster.DAY_HOURS));
    stepSeconds =
        IntStream.range(0, hours + wholeDays)
            .mapToDouble(k -> k < hours ? HOUR_SECONDS : DAY_SECONDS)
            .toArray();
    stepJoules = forecast(forecaster, now, hours);
    budgetWatts =
        idleWatts
            + (largestDraw(Math.max(node.reserveJoules(), RESERVE_SHARE * rangeJoules)) - idleWatts)
                / costFactor;
  }

  private double[] forecast(Forecaster forecaster, Instant now, int hours) {
    double[] shape = forecaster.shape();
    double dull = Math.min(BRIGHTEST_DULL_SHARE, forecaster.dullShare());
    double[] joules = new double[stepSeconds.length];
    double elapsed = 0;
    for (int k = 0; k < joules.length; k++) {
      Instant middle = now.plusSeconds((long) (elapsed + stepSeconds[k] / 2));
      double watts =
          k < hours
              ? meanWatts * shape[Forecaster.hourOf(middle.getEpochSecond())]
              : forecaster.meanWatts(middle);
      elapsed += stepSeconds[k];
      // The slope of a total shortfall that grows as the square root of the days.
      double days = elapsed / DAY_SECONDS;
      joules[k] =
          watts * stepSeconds[k] * (days <= 1 ? dull : 1 - (1 - dull) / (2 * Math.sqrt(days)));
    }
    return joules;
  }

  private double largestDraw(double reserveJoules) {
    // A store that is already into its reserve may spend half of what is left before it refills.
    double floorJoules = Math.min(reserveJoules, usableJoules / 2);
    double low = 0;
    double high =
        (usableJoules + Arrays.stream(stepJoules).sum()) / Arrays.stream(stepSeconds).sum();
    for (int round = 0; round < BISECTIONS; round++) {
      double watts = (low + high) / 2;
      double level = usableJoules;
      for (int k = 0; k < stepJoules.length && level >= floorJoules; k++) {
        level = after(k, level, watts);
      }
      if (level >= Math.max(floorJoules, Math.min(reserveJoules, rangeJoules / 2))) {
        low = watts;
      } else {
        high = watts;
      }
    }
    return low;
  }

  private double after(int step, double levelJoules, double watts) {
    return Math.min(rangeJoules, levelJoules + stepJoules[step] - watts * stepSeconds[step]);
  }

  /** The most that a plan should have the node draw, idling included. */
  public double budgetWatts() {
    return budgetWatts;
  }

  /** The usable energy that the cautious forecast leaves after a time at a planned draw. */
  public double joulesAfter(double seconds, double plannedWatts) {
    double level = usableJoules;
    double elapsed = 0;
    for (int k = 0; k < stepJoules.length && elapsed < seconds; k++) {
      level = after(k, level, realWatts(plannedWatts));
      elapsed += stepSeconds[k];
    }
    return level;
  }

  /** When the cautious forecast has the node at its cutoff; beyond it, the mean harvest goes on. */
  public double secondsUntilFlat(double plannedWatts) {
    double watts = realWatts(plannedWatts);
    double level = usableJoules;
    double elapsed = 0;
    for (int k = 0; k < stepJoules.length; k++) {
      double next = after(k, level, watts);
      if (next < 0) {
        return elapsed + stepSeconds[k] * level / (level - next);
      }
      level = next;
      elapsed += stepSeconds[k];
    }
    return watts > meanWatts ? elapsed + level / (watts - meanWatts) : Double.POSITIVE_INFINITY;
  }

  /** The harvest that is expected over a day and a night. */
  public double meanWatts() {
    return meanWatts;
  }

  /** Whether nothing at all is known of the harvest, so that none is counted on. */
  public boolean isBlind() {
    return blind;
  }

  /** Follows a store from any moment to the forecast's end, or to its cutoff if that is sooner. */
  public List<Point> course(Instant from, double fromJoules, double plannedWatts) {
    List<Point> points = new ArrayList<>();
    double level = fromJoules;
    double done = (double) Duration.between(start, from).toSeconds();
    double end = 0;
    for (int k = 0; k < stepJoules.length && level >= 0; k++) {
      end += stepSeconds[k];
      if (end > done) {
        double gainWatts = stepJoules[k] / stepSeconds[k] - realWatts(plannedWatts);
        double next = Math.min(rangeJoules, level + gainWatts * (end - done));
        done = next < 0 ? done + level / -gainWatts : end;
        points.add(new Point(start.plusSeconds(Math.round(done)), Math.max(0, next)));
        level = next;
      }
    }
    return points;
  }

  private double realWatts(double plannedWatts) {
    return idleWatts + (plannedWatts - idleWatts) * costFactor;
  }
}
