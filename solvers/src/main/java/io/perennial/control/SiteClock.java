package io.perennial.control;

import io.perennial.estimation.Arrival;
import io.perennial.model.Uplink;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;

/** Keeps a site's time, and decides which of the nodes' times to believe. */
public final class SiteClock {
  private static final Duration MOST_AHEAD = Duration.ofMinutes(5);

  /** Long enough for a gateway to hand in its backlog after an outage. */
  private static final Duration MOST_BEHIND = Duration.ofDays(30);

  /** Later times have no four-digit year, and leave no room for arithmetic. */
  private static final Instant END = Instant.parse("9999-01-01T00:00:00Z");

  private final ClockMode mode;
  private Instant wall;
  private ReportedTime reported = ReportedTime.UNSET;

  /** Runs ahead of {@link #reported} over messages that are stamped but not yet accepted. */
  private ReportedTime stamped = ReportedTime.UNSET;

  public SiteClock(ClockMode mode, Instant start) {
    this.mode = mode;
    wall = start;
  }

  Instant now() {
    return Objects.requireNonNullElse(reported.now(), wall);
  }

  /** False while the clock waits for the first report's time, which may lie in any year. */
  boolean isSet() {
    return mode == ClockMode.WALL || reported.now() != null;
  }

  /** Places a message in site time, given when it came by the wall clock. */
  public Arrival stamp(Uplink uplink, boolean retained, Instant wallArrival) {
    Instant claimed = Arrival.claimedBy(uplink);
    if (mode == ClockMode.WALL) {
      boolean bad =
          claimed != null
              && (claimed.isAfter(wallArrival.plus(MOST_AHEAD))
                  || claimed.isBefore(wallArrival.minus(MOST_BEHIND)));
      return new Arrival(uplink, retained, wallArrival, bad);
    }
    boolean bad = claimed != null && isAbsurd(claimed);
    if (claimed != null && !bad && !retained) {
      stamped = stamped.after(uplink.node(), claimed);
    }
    return new Arrival(uplink, retained, Objects.requireNonNullElse(stamped.now(), wall), bad);
  }

  /**
   * Only an accepted live message moves a clock that follows reports.
   *
   * @return the leap that this message seconds, if any
   */
  Optional<ReportedTime.Leap> accept(Arrival arrival) {
    Instant claimed = Arrival.claimedBy(arrival.uplink());
    if (mode == ClockMode.WALL || claimed == null || arrival.badClock() || arrival.retained()) {
      return Optional.empty();
    }
    ReportedTime.Leap waiting = reported.leap();
    reported = reported.after(arrival.uplink().node(), claimed);
    return Optional.ofNullable(waiting).filter(leap -> !leap.time().isAfter(now()));
  }

  boolean isReported() {
    return reported.now() != null;
  }

  /** A clock that follows reports waits for one, unless it had had one. */
  void restore(Instant time, boolean wasReported) {
    if (mode == ClockMode.WALL) {
      wall = time;
    } else if (wasReported) {
      reported = new ReportedTime(time, null);
      stamped = reported;
    }
  }

  void tick(Instant wallTime) {
    stamped = reported;
    if (mode == ClockMode.WALL) {
      wall = wallTime;
    }
  }

  /** A replay may begin in 1970, but it does not go back there. */
  private boolean isAbsurd(Instant claimed) {
    Instant reached = stamped.now();
    return claimed.isAfter(END)
        || claimed.isBefore(Instant.EPOCH)
        || (reached != null && Arrival.isUnset(claimed) && !Arrival.isUnset(reached));
  }
}
