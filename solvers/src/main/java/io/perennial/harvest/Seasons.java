package io.perennial.harvest;

import io.perennial.model.Climate;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one node's harvest varies over the year: from last year's months, or else from the site's
 * climate.
 */
final class Seasons {
  private static final int MONTHS = 12;
  private static final double YEAR_DAYS = 365.2425;

  /** A month counts as learned once this many of its days have been seen. */
  private static final int ENOUGH_DAYS = 20;

  /** About three years of one month. */
  private static final int MEMORY_DAYS = 90;

  /** Keeps a polar night from promising an infinite spring. */
  private static final double DARKEST_SHARE = 0.01;

  private final @Nullable Climate climate;
  private final double[] meanWatts = new double[MONTHS];
  private final int[] days = new int[MONTHS];

  Seasons(@Nullable Climate climate) {
    this.climate = climate;
  }

  List<HarvestMemory.Month> remember() {
    return IntStream.range(0, MONTHS)
        .mapToObj(month -> new HarvestMemory.Month(meanWatts[month], days[month]))
        .toList();
  }

  void restore(List<HarvestMemory.Month> months) {
    Arrays.setAll(meanWatts, month -> months.get(month).meanWatts());
    Arrays.setAll(days, month -> months.get(month).days());
  }

  void addDay(Instant day, double watts) {
    int month = day.atOffset(ZoneOffset.UTC).getMonthValue() - 1;
    days[month] = Math.min(MEMORY_DAYS, days[month] + 1);
    meanWatts[month] += (watts - meanWatts[month]) / days[month];
  }

  /** The harvest at one time as a multiple of that at another; 1 while nothing is known. */
  double ratio(Instant time, Instant base) {
    List<Double> months =
        Arrays.stream(days).allMatch(count -> count >= ENOUGH_DAYS)
            ? Arrays.stream(meanWatts).boxed().toList()
            : climate == null ? List.of() : climate.monthlyWattsPerSquareMetre();
    double least = DARKEST_SHARE * months.stream().mapToDouble(Double::doubleValue).max().orElse(0);
    return least > 0 ? Math.max(least, at(months, time)) / Math.max(least, at(months, base)) : 1;
  }

  /** A straight line between the middles of the months. */
  static double at(List<Double> months, Instant time) {
    double place = MONTHS * (time.atOffset(ZoneOffset.UTC).getDayOfYear() - 0.5) / YEAR_DAYS - 0.5;
    int before = (int) Math.floor(place);
    double along = place - before;
    return (1 - along) * months.get(Math.floorMod(before, MONTHS))
        + along * months.get((before + 1) % MONTHS);
  }
}
