package io.perennial.estimation;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Holds back a sudden move of a gauge until later readings repeat it, and remembers enough to tell
 * a new battery from a rebound. This is a heuristic. Readings are at room temperature.
 *
 * @param last the last believed reading
 * @param peak the highest believed reading, which sinks towards the later ones over days
 * @param believed how many readings have been believed, up to the few that make the gauge settled
 * @param neededForARise readings in a row; doubled whenever a new battery turns out to be a flip
 */
public record Steps(
    double last, double peak, int believed, int neededForARise, @Nullable Pending pending) {

  /** How long a step may still be undone by its opposite. */
  static final double MEMORY_SECONDS = 3 * 86_400;

  private static final int SETTLED = 3;
  private static final int NEEDED_FOR_A_FALL = 2;

  /** Gauges flip to 100% far more often than batteries are changed. */
  private static final int NEEDED_FOR_A_RISE = 3;

  private static final int MOST_NEEDED = 48;

  /** A run of readings on one side of the believed one, which has lasted some seconds. */
  public record Pending(Instant since, boolean rises, int readings, double seconds) {}

  static Steps from(double reading) {
    return new Steps(reading, reading, 1, NEEDED_FOR_A_RISE, null);
  }

  /** Believes a reading that stands for some seconds, and drops any step that was pending. */
  Steps believing(double reading, double seconds) {
    double sunk = last + (peak - last) * Math.exp(-seconds / MEMORY_SECONDS);
    return new Steps(
        reading, Math.max(reading, sunk), Math.min(SETTLED, believed + 1), neededForARise, null);
  }

  /** Sets aside a reading that is too far from the last. */
  Steps holding(double reading, Instant time, double seconds) {
    boolean rises = reading > last;
    Pending run =
        pending == null || pending.rises != rises
            ? new Pending(time, rises, 1, 0)
            : new Pending(pending.since, rises, pending.readings + 1, pending.seconds + seconds);
    return new Steps(last, believing(last, seconds).peak, believed, neededForARise, run);
  }

  /**
   * The pending step, once it has been confirmed.
   *
   * @param sagSeconds how long a fall must last to be more than a sag
   */
  @Nullable Pending confirmed(double sagSeconds) {
    if (pending == null
        || pending.readings < (pending.rises ? neededForARise : NEEDED_FOR_A_FALL)) {
      return null;
    }
    // Before the gauge has settled, the odd reading may well have been the first.
    return pending.rises || believed < SETTLED || pending.seconds >= sagSeconds ? pending : null;
  }

  /**
   * How far a reading is above what a rebound could reach. After a sudden fall, all of the way back
   * is a rebound. A slow fall is as likely to be drain as sag, so half of it is.
   */
  double aboveRebound(double reading, boolean fellSuddenly) {
    return reading - (fellSuddenly ? peak : (peak + last) / 2);
  }

  /** The same, for a gauge whose rise to the peak proved false. */
  Steps wary(double reading) {
    return new Steps(reading, reading, believed, Math.min(MOST_NEEDED, 2 * neededForARise), null);
  }
}
