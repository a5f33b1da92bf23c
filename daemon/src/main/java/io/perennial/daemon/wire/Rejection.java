package io.perennial.daemon.wire;

/** Why a message was dropped before it reached a site's controller. */
public enum Rejection {
  /** Not one well-formed JSON object. */
  MALFORMED,
  OVERSIZED,
  /** A field is missing, of the wrong type or out of range. */
  INVALID_VALUE,
  BAD_TOPIC,
  UNSUPPORTED_EVENT,
  /** A source's message that no node sent, such as a server's log line. It is no fault. */
  NOT_AN_UPLINK,
  /** A source repeated what it had cached. It is no fault, and proves no life. */
  CACHED,
  /** A battery's number could be in either of two units. The rest of the message is used. */
  AMBIGUOUS_BATTERY,
  /** A Sparkplug message names its metrics by aliases, and their birth has not been heard. */
  UNKNOWN_ALIAS;

  /** Whether a healthy network causes it, so that it is counted without a warning. */
  public boolean isRoutine() {
    return this == NOT_AN_UPLINK || this == CACHED;
  }
}
