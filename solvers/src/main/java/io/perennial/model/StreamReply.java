package io.perennial.model;

import java.time.Instant;

/**
 * The answer to a stream. It replaces any earlier one.
 *
 * @param request the event that began the stream
 * @param effective when the first route begins
 */
public record StreamReply(Event request, Instant effective, StreamOutcome outcome)
    implements Reply {
  @Override
  public NodeId source() {
    return request.node();
  }
}
