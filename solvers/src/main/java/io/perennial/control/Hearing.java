package io.perennial.control;

import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps track of the time in which a site cannot hear. A wall clock runs on through it, so no
 * silence is judged meanwhile. A clock that follows reports stands still, and the next report shows
 * how long that was.
 */
final class Hearing {
  private final ClockMode mode;
  private boolean hearing = true;
  private @Nullable Instant deafSince;

  Hearing(ClockMode mode) {
    this.mode = mode;
  }

  /** Of several losses with no hearing between them, the first counts. */
  void lose(Instant siteTime) {
    hearing = false;
    deafSince = Objects.requireNonNullElse(deafSince, siteTime);
  }

  void regain() {
    hearing = true;
  }

  boolean isDeaf() {
    return mode == ClockMode.WALL && !hearing;
  }

  /** When a spell of deafness began, if it has just ended. Each is given once. */
  Optional<Instant> takeEnded(Instant now) {
    Instant since = deafSince;
    if (since == null || isDeaf() || (mode != ClockMode.WALL && !now.isAfter(since))) {
      return Optional.empty();
    }
    deafSince = null;
    // A clock that was set back ends the spell before it began.
    return since.isAfter(now) ? Optional.of(now) : Optional.of(since).filter(now::isAfter);
  }

  @Nullable Instant deafSince() {
    return deafSince;
  }

  void restore(@Nullable Instant since) {
    deafSince = since;
  }
}
