package io.perennial.control;

import io.perennial.estimation.Observation;
import java.util.Optional;

/** Why a well-formed message changed nothing. */
public enum Rejection {
  /** The site file does not list its node. */
  UNLISTED_NODE,
  DUPLICATE,
  /** Something newer has been heard from its node. */
  OUT_OF_ORDER,
  /** Its level is negative, or far above what the node can hold. */
  IMPLAUSIBLE,
  /** The broker replayed an event, or a report older than what is known. */
  RETAINED,
  /** A burst or stream past the limit on those under way, or part of a batch that crashed. */
  OVERFLOW;

  static Optional<Rejection> of(Observation.Verdict verdict) {
    return switch (verdict) {
      case ACCEPTED -> Optional.empty();
      case DUPLICATE -> Optional.of(DUPLICATE);
      case OUT_OF_ORDER -> Optional.of(OUT_OF_ORDER);
      case IMPLAUSIBLE -> Optional.of(IMPLAUSIBLE);
      case RETAINED -> Optional.of(RETAINED);
    };
  }
}
