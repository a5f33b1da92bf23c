package io.perennial.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * News that does not wait for the next report.
 *
 * @param time by the node's own clock, if it gave one
 * @param bytes the size of a burst's record; 0 for other kinds
 */
public record Event(NodeId node, Kind kind, @Nullable Instant time, long bytes) implements Uplink {
  /** What happened. */
  public enum Kind {
    LEAVING,
    BATTERY_REPLACED,
    /** The node has one record to deliver soon, and asks for a {@link Transfer}. */
    BURST,
    /** The node will send without pause from now on, and asks for a {@link StreamReply}. */
    STREAM,
    STREAM_END
  }

  /** An event that announces no record. */
  public Event(NodeId node, Kind kind, @Nullable Instant time) {
    this(node, kind, time, 0);
  }
}
