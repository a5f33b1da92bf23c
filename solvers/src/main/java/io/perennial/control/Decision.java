package io.perennial.control;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something that the controller chose to do, or not to do.
 *
 * @param time site time
 * @param cause what prompted the solve; absent where there was none
 * @param epoch that of the adopted plan afterwards, or 0 if there is none
 * @param text for people, such as "deck-12 fell silent; 9 nodes rerouted; lifetime 4.1 to 3.8
 *     years"
 */
public record Decision(Instant time, Kind kind, @Nullable Cause cause, long epoch, String text) {
  /** What was chosen. */
  public enum Kind {
    /** A new plan replaced the held one. */
    ADOPTED,
    /** The held plan works, and the new one is not worth its radio traffic. */
    KEPT,
    /** The solve gave no plan, so the last good one stays. */
    FAILED,
    GATEWAY_SUSPECTED,
    GATEWAY_RECOVERED,
    /** The held plan was renumbered and pushed again, for a later epoch or an earlier clock. */
    EPOCH_RAISED,
    /** A burst or a stream was answered. */
    TRANSFER,
    /** A node of a watched site was asked to report at another interval. */
    DOWNLINK,
    /** An operator paused, resumed, approved, reloaded, or changed a node's standing. */
    OPERATOR,
    /** The site file could not be used, so the old site stays. */
    RELOAD_REFUSED
  }
}
