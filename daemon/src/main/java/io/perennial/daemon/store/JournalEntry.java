package io.perennial.daemon.store;

import java.time.Instant;

/**
 * One message, before it is decoded. Nobody changes the payload, so it is never copied.
 *
 * @param topic empty unless it came by MQTT
 * @param received kept to the millisecond
 */
@SuppressWarnings("ArrayRecordComponent")
public record JournalEntry(
    Channel channel, String topic, byte[] payload, Instant received, boolean retained) {

  /** How a message came. The ordinals are stored, so add to the end. */
  public enum Channel {
    MQTT,
    /** The body of a {@code POST} to a site's {@code reports}. */
    REPORTS,
    /** The body of a {@code POST} to a site's {@code notifications}. */
    NOTIFICATIONS
  }
}
