package io.perennial.activity;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What has been learned of the cost of one sensor's samples.
 *
 * @param assumed the reading that the latest solve took
 * @param gapSeconds between its last two reports; absent before then
 * @param statedInARow how many of its latest reports have given the cost
 * @param duties what its schedules have asked of it since its last report, newest first
 */
public record CostMemory(
    Readings readings,
    @Nullable Reading assumed,
    @Nullable Instant reportedAt,
    @Nullable Double gapSeconds,
    long statedInARow,
    Part part,
    List<Duty> duties,
    Pool pool) {

  /**
   * The latest readings, oldest first, and what they settle on.
   *
   * @param stoodAt the one at which the cost last came to rest
   * @param sinceLastMove readings since then, as {@code sinceMoveBefore} is since the move before
   */
  public record Readings(
      List<Reading> recent,
      @Nullable Instant latestAt,
      @Nullable Reading settled,
      @Nullable Reading stoodAt,
      long sinceLastMove,
      long sinceMoveBefore) {
    public Readings {
      recent = List.copyOf(recent);
    }
  }

  /**
   * The sensor's last part in a plan.
   *
   * @param sendJoules for one sample
   * @param backgroundWatts what it draws whether or not it samples
   * @param cycleSeconds infinite before it has had a part
   * @param countsReports whether the plan's draws include the nodes' reports
   */
  public record Part(
      double sendJoules,
      double backgroundWatts,
      double cycleSeconds,
      double cycleRadioJoules,
      boolean countsReports) {}

  /**
   * What one schedule asks.
   *
   * @param otherWatts all but sensing
   */
  public record Duty(Instant from, double samplesPerSecond, double otherWatts) {}

  /**
   * Spending that does not yet span samples enough for a reading.
   *
   * @param last absent unless the last report gave measured joules
   * @param otherJoules the part of {@code spentJoules} that the plan explains without sensing
   * @param doubtedJoules about what no plan counts
   */
  public record Pool(
      @Nullable Mark last,
      double samples,
      double spentJoules,
      double otherJoules,
      double doubtedJoules) {}

  /** What a report said of the store. */
  public record Mark(double energyJoules, @Nullable Long boot, @Nullable Double harvestedJoules) {}

  public CostMemory {
    duties = List.copyOf(duties);
  }
}
