package io.perennial.harvest;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one node's books have shown of its harvest, and of what its work costs.
 *
 * @param last its last report
 * @param spentJoules what its work has cost, beside the {@code plannedJoules} for the same {@code
 *     costSeconds}; in all three, older spans count less
 */
public record HarvestMemory(
    Ledger.@Nullable Entry last,
    double spentJoules,
    double plannedJoules,
    double costSeconds,
    Forecast forecast) {

  /**
   * The harvest by hour, day and month.
   *
   * @param days how many whole days have been seen
   * @param levelWatts the mean of the recent ones, as of {@code levelAt}
   * @param hourWatts the usual harvest in each hour of the day, in UTC
   * @param surprises each recent day's harvest as a share of what was expected; day n is at n mod
   *     30
   * @param todayJoules what each hour of the unfinished day has brought, in its {@code
   *     todaySeconds}
   * @param months from January
   */
  public record Forecast(
      int days,
      double levelWatts,
      Instant levelAt,
      double yesterdayWatts,
      List<Double> hourWatts,
      List<Double> surprises,
      List<Double> todayJoules,
      List<Double> todaySeconds,
      List<Month> months) {
    public Forecast {
      hourWatts = List.copyOf(hourWatts);
      surprises = List.copyOf(surprises);
      todayJoules = List.copyOf(todayJoules);
      todaySeconds = List.copyOf(todaySeconds);
      months = List.copyOf(months);
    }
  }

  /** The mean of some days of one calendar month, over the years. */
  public record Month(double meanWatts, int days) {}
}
