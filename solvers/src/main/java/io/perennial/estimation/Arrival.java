package io.perennial.estimation;

import io.perennial.model.Event;
import io.perennial.model.Report;
import io.perennial.model.Uplink;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A message, placed in site time.
 *
 * @param retained whether the broker replayed it
 * @param arrived the site time at which it came
 * @param badClock whether it gives a time that cannot be believed
 * @param workWatts what the plan's sampling and radio cost its node; absent without a plan
 */
public record Arrival(
    Uplink uplink,
    boolean retained,
    Instant arrived,
    boolean badClock,
    @Nullable Double workWatts) {
  /** Clocks that were never set count from 1970, 1980 or the first day of 2000. */
  private static final Instant EARLIEST_SET_CLOCK = Instant.parse("2001-01-01T00:00:00Z");

  private static final Duration LONGEST_JUMP = Duration.ofDays(366);

  /** From a node that has no part in a plan. */
  public Arrival(Uplink uplink, boolean retained, Instant arrived, boolean badClock) {
    this(uplink, retained, arrived, badClock, null);
  }

  public Arrival withWork(double watts) {
    return new Arrival(uplink, retained, arrived, badClock, watts);
  }

  /** The time by the node's own clock, if the message gives one. */
  public static @Nullable Instant claimedBy(Uplink uplink) {
    return uplink instanceof Report report ? report.time() : ((Event) uplink).time();
  }

  /** Whether a time looks like that of a clock that nobody has set. */
  public static boolean isUnset(Instant time) {
    return time.isBefore(EARLIEST_SET_CLOCK);
  }

  /** Whether a step forward is so long that a wrong clock explains it as well as a pause does. */
  public static boolean isLeap(Instant from, Instant to) {
    return to.isAfter(from.plus(LONGEST_JUMP));
  }

  /** Whether this live message leaps ahead of the site, with no other to second it yet. */
  public boolean isAlone() {
    return !retained && isLeap(arrived, time());
  }

  /** When the message is believed to have been made. */
  public Instant time() {
    Instant claimed = claimedBy(uplink);
    return claimed == null || badClock ? arrived : claimed;
  }
}
