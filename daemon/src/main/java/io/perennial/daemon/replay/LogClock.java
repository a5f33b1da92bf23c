package io.perennial.daemon.replay;

import io.perennial.control.ClockMode;
import io.perennial.control.SiteClock;
import io.perennial.estimation.Arrival;
import io.perennial.model.Uplink;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Places a log's messages in time by the daemon's rules: those of its wall clock where the log says
 * when a message arrived, and those of {@code --clock reports} where it does not.
 */
final class LogClock {
  /** The time of messages that give none, before any that does. */
  static final Instant UNDATED = Instant.EPOCH;

  private final SiteClock byArrival = new SiteClock(ClockMode.WALL, UNDATED);
  private final SiteClock byReports = new SiteClock(ClockMode.REPORTS, UNDATED);
  private Instant reached = UNDATED;

  Arrival stamp(Uplink uplink, boolean retained, @Nullable Instant received) {
    Arrival arrival =
        (received == null ? byReports : byArrival)
            .stamp(uplink, retained, received == null ? reached : received);
    if (arrival.arrived().isAfter(reached)) {
      reached = arrival.arrived();
    }
    return arrival;
  }

  /** The latest time so far. */
  Instant reached() {
    return reached;
  }
}
