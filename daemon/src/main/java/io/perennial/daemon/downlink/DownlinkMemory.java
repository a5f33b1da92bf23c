package io.perennial.daemon.downlink;

import io.perennial.model.NodeId;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was sent to one node, so that a restart neither repeats it nor resets the rate limits.
 *
 * @param asked the interval in the last downlink
 * @param sent when its downlinks of the last hour were sent, and its last however old; oldest first
 * @param oddGaps how many gaps in a row between its uplinks were not the interval
 * @param tries how often that interval has been sent without effect
 */
public record DownlinkMemory(
    NodeId node, @Nullable Duration asked, List<Instant> sent, int oddGaps, int tries) {
  public DownlinkMemory {
    sent = List.copyOf(sent);
  }
}
