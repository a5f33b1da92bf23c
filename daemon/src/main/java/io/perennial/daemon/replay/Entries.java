package io.perennial.daemon.replay;

import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Unreadable;
import io.perennial.model.Report;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Takes what a log holds, one entry at a time. */
interface Entries {
  /**
   * A message, not yet decoded.
   *
   * @param received absent if the log does not say when it arrived
   */
  void message(
      Place place, String topic, byte[] payload, @Nullable Instant received, boolean retained);

  /** A report that came without a topic, as a table's row does. */
  void report(Place place, Report report);

  /** An entry that is neither. The detail is a sentence. */
  void unreadable(Place place, String detail);

  default void unreadable(Unreadable fault) {
    String reason = fault.reason();
    unreadable(fault.place(), Character.toUpperCase(reason.charAt(0)) + reason.substring(1));
  }
}
