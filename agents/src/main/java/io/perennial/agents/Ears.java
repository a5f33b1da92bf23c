package io.perennial.agents;

import io.perennial.control.SiteController;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/**
 * Tells a site's controller when it could not hear: before this run, while the broker was away, and
 * while the process or the site stood still. Only the coordinator may use this.
 */
final class Ears {
  /** Many ticks, and longer than a collection or a save should take. */
  private static final Duration STALL = Duration.ofSeconds(5);

  /** For so long after a jump, messages that bear the old time may still be on their way. */
  private static final Duration AFTER_JUMP = Duration.ofSeconds(1);

  /** What can happen to a site's hearing. */
  enum News {
    REPLAYED,
    DEAF,
    HEARING,
    /** What was queued during a stall has been applied. */
    CAUGHT_UP,
    CLOCK_JUMPED
  }

  private final SiteController controller;
  private final InstantSource stopwatch;
  private final Instant started;
  private boolean replaying;
  private boolean hearing = true;
  private Instant lastTurn;
  private Instant lastTurnByClock;
  private @Nullable Instant jumped;

  Ears(SiteController controller, boolean replaying, Instant started, InstantSource stopwatch) {
    this.controller = controller;
    this.replaying = replaying;
    this.started = started;
    this.stopwatch = stopwatch;
    lastTurn = stopwatch.instant();
    lastTurnByClock = started;
  }

  boolean isReplaying() {
    return replaying;
  }

  /**
   * Notes that the site is free to work, and says whether that ends a stall. If so, {@link
   * News#CAUGHT_UP} must be queued behind what waits.
   */
  boolean wakesFromStall(Instant now) {
    Instant turn = stopwatch.instant();
    Duration gap = Duration.between(lastTurn, turn);
    boolean stalled =
        !replaying && gap.compareTo(STALL) > 0 && now.isAfter(lastTurnByClock.plus(STALL));
    lastTurn = turn;
    lastTurnByClock = now;
    if (stalled) {
      controller.loseHearing(now.minus(gap));
    }
    return stalled;
  }

  void take(News news, Instant time) {
    if (news == News.DEAF || news == News.HEARING) {
      hearing = news == News.HEARING;
    } else if (news == News.REPLAYED && replaying) {
      replaying = false;
      controller.loseHearing(Instant.MIN);
    }
    if (replaying) {
      return;
    }
    if (news == News.CLOCK_JUMPED) {
      jumped = stopwatch.instant();
      controller.loseHearing(Instant.MIN);
    } else if (!hearing) {
      controller.loseHearing(time);
    } else if (jumped == null) {
      controller.regainHearing();
    }
  }

  /** Lets time pass. A replay stops at its last message, where the downtime is taken to begin. */
  void review(Instant time) {
    if (jumped != null && stopwatch.instant().isAfter(jumped.plus(AFTER_JUMP))) {
      jumped = null;
      take(News.CAUGHT_UP, time);
      controller.review(time);
      controller.redate();
    } else if (!replaying) {
      controller.review(time);
    } else if (time.isBefore(started)) {
      controller.catchUp(time);
    }
  }
}
