package io.perennial.control;

import io.perennial.planning.Snapshot;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Where a site's planning stands: what is due, what was last asked, and what the nodes follow. */
final class Course {
  Agenda agenda = new Agenda();

  /** The reasons for the open question; absent if there is none. */
  @Nullable Agenda asked;

  /** Whether the site has been relisted since the last question. */
  boolean outdated;

  /** Whether a patch has replaced the plan that the last question took to be held. */
  boolean patched;

  Instant askedAt;
  @Nullable Instant adoptedAt;
  Routes routes = Routes.NONE;
  volatile @Nullable Snapshot lastAsked;

  Course(Instant start) {
    askedAt = start;
    agenda.add(Cause.START, Pace.NOW);
  }

  boolean isFailingOver() {
    return agenda.isUrgent() || (asked != null && asked.isUrgent());
  }
}
