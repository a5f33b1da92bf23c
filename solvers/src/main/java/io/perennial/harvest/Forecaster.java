package io.perennial.harvest;

import io.perennial.model.Climate;
import io.perennial.model.Node;
import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Learns one node's harvest by hour of day, by day and by season. Its memory is fixed.
 *
 * <p>Only whole days enter the level, so that it does not rise and fall with the sun.
 */
public final class Forecaster {
  static final int HOUR_SECONDS = 3600;
  static final int DAY_HOURS = 24;
  static final int DAY_SECONDS = DAY_HOURS * HOUR_SECONDS;

  /** Weather persists for a few days; a longer memory would lag the season. */
  private static final double LEVEL_MEMORY_DAYS = 5;

  /** Two days this many times below the level mean snow or shade, which may not pass. */
  private static final double COLLAPSE = 4;

  private static final double SHAPE_MEMORY_DAYS = 10;
  private static final int KEPT_DAYS = 30;

  /** Until this many days are known, a dull day is taken to bring nothing. */
  private static final int QUANTILE_DAYS = 7;

  private static final double DULL_QUANTILE = 0.1;

  /** Of a longer gap between reports, only the end says anything about today. */
  private static final int LONGEST_SPAN_SECONDS = KEPT_DAYS * DAY_SECONDS;

  /** Hours or days that differ by more than this share of the mean are not a steady harvest. */
  private static final double STEADY_SHARE = 0.5;

  private final Seasons seasons;
  private final double[] hourWatts = new double[DAY_HOURS];
  private final double[] todayJoules = new double[DAY_HOURS];
  private final double[] todaySeconds = new double[DAY_HOURS];

  /** Each kept day's harvest as a share of what was expected of it. */
  private final double[] surprises = new double[KEPT_DAYS];

  private final Node node;
  private final @Nullable Climate climate;
  private double levelWatts;
  private Instant levelAt = Instant.EPOCH;
  private double yesterdayWatts;
  private double seenSeconds;
  private int days;

  /** Starts from the site file: the node's steady harvest, and its panel in the site's climate. */
  public Forecaster(Node node, @Nullable Climate climate) {
    this.node = node;
    this.climate = node.panelSquareMetres() > 0 ? climate : null;
    seasons = new Seasons(this.climate);
  }

  HarvestMemory.Forecast remember() {
    return new HarvestMemory.Forecast(
        days,
        levelWatts,
        levelAt,
        yesterdayWatts,
        listOf(hourWatts),
        listOf(surprises),
        listOf(todayJoules),
        listOf(todaySeconds),
        seasons.remember());
  }

  void restore(HarvestMemory.Forecast memory) {
    days = memory.days();
    levelWatts = memory.levelWatts();
    levelAt = memory.levelAt();
    yesterdayWatts = memory.yesterdayWatts();
    Arrays.setAll(hourWatts, memory.hourWatts()::get);
    Arrays.setAll(surprises, memory.surprises()::get);
    Arrays.setAll(todayJoules, memory.todayJoules()::get);
    Arrays.setAll(todaySeconds, memory.todaySeconds()::get);
    seenSeconds = Arrays.stream(todaySeconds).sum();
    seasons.restore(memory.months());
  }

  private static List<Double> listOf(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  /** Spreads what came in between two reports evenly over that time. */
  public void add(Instant from, Instant to, double joules) {
    long end = to.getEpochSecond();
    double watts = joules / (end - from.getEpochSecond());
    for (long now = Math.max(from.getEpochSecond(), end - LONGEST_SPAN_SECONDS); now < end; ) {
      long next = Math.min(end, (Math.floorDiv(now, HOUR_SECONDS) + 1) * HOUR_SECONDS);
      next = Math.min(next, now + (long) (DAY_SECONDS - seenSeconds));
      todayJoules[hourOf(now)] += watts * (double) (next - now);
      todaySeconds[hourOf(now)] += (double) (next - now);
      seenSeconds += (double) (next - now);
      if (seenSeconds >= DAY_SECONDS) {
        endDay(Instant.ofEpochSecond(next));
      }
      now = next;
    }
  }

  private void endDay(Instant end) {
    // Lost reports leave some hours seen twice and others not at all.
    double watts = 0;
    for (int hour = 0; hour < DAY_HOURS; hour++) {
      double seen =
          todaySeconds[hour] > 0 ? todayJoules[hour] / todaySeconds[hour] : hourWatts[hour];
      hourWatts[hour] += (seen - hourWatts[hour]) / Math.min(days + 1, SHAPE_MEMORY_DAYS);
      watts += seen / DAY_HOURS;
    }
    watts = Math.max(0, watts);
    double expected = meanWatts(end);
    surprises[days % KEPT_DAYS] = days > 0 && expected > 0 ? watts / expected : 1;
    days++;
    levelWatts = expected + (watts - expected) / Math.min(days, LEVEL_MEMORY_DAYS);
    levelWatts = Math.min(levelWatts, COLLAPSE * Math.max(watts, yesterdayWatts));
    yesterdayWatts = watts;
    levelAt = end;
    seasons.addDay(end, watts);
    Arrays.fill(todayJoules, 0);
    Arrays.fill(todaySeconds, 0);
    seenSeconds = 0;
  }

  /** Whether a whole day has been seen. */
  public boolean hasLearned() {
    return days > 0;
  }

  /** Whether the harvest has been seen to change with the hour or the day. */
  public boolean varies() {
    DoubleSummaryStatistics hours = Arrays.stream(hourWatts).summaryStatistics();
    return hours.getMax() - hours.getMin() > STEADY_SHARE * hours.getAverage()
        || (days >= QUANTILE_DAYS && dullShare() < STEADY_SHARE);
  }

  /** The expected mean over the day and night around a time. */
  public double meanWatts(Instant time) {
    if (days > 0) {
      return levelWatts * seasons.ratio(time, levelAt);
    }
    double sunlight = climate == null ? 0 : Seasons.at(climate.monthlyWattsPerSquareMetre(), time);
    return node.harvestWatts() + node.panelSquareMetres() * sunlight;
  }

  /** What is expected to come in over a few hours. */
  public double expectedJoules(Instant from, Instant to) {
    double[] shape = shape();
    long end = to.getEpochSecond();
    double seconds = 0;
    for (long now = Math.max(from.getEpochSecond(), end - LONGEST_SPAN_SECONDS); now < end; ) {
      long next = Math.min(end, (Math.floorDiv(now, HOUR_SECONDS) + 1) * HOUR_SECONDS);
      seconds += shape[hourOf(now)] * (double) (next - now);
      now = next;
    }
    return seconds * meanWatts(from);
  }

  /** Each hour's harvest as a multiple of the day's mean. */
  double[] shape() {
    double mean = Arrays.stream(hourWatts).map(watts -> Math.max(0, watts)).average().orElse(0);
    return Arrays.stream(hourWatts)
        .map(watts -> mean > 0 ? Math.max(0, watts) / mean : 1)
        .toArray();
  }

  /** The share of its expected harvest that nine days in ten bring. */
  double dullShare() {
    double[] sorted = Arrays.copyOf(surprises, Math.min(days, KEPT_DAYS));
    Arrays.sort(sorted);
    return days < QUANTILE_DAYS
        ? 0
        : Math.min(1, sorted[(int) (DULL_QUANTILE * (sorted.length - 1))]);
  }

  static int hourOf(long epochSecond) {
    return Math.floorMod(Math.floorDiv(epochSecond, HOUR_SECONDS), DAY_HOURS);
  }
}
