package io.perennial.daemon.downlink;

import io.perennial.model.NodeId;
import java.time.Duration;
import java.util.Set;

/**
 * What a site's downlinks look like, and how often they may go.
 *
 * @param maxInterval the longest that a node is asked for
 * @param minGap between two downlinks to one node
 * @param maxPerHour for the whole site
 * @param nodes those that understand the payload; empty if all do
 */
public record DownlinkRules(
    int port,
    PayloadTemplate payload,
    Duration maxInterval,
    boolean confirmed,
    Duration minGap,
    int maxPerHour,
    Set<NodeId> nodes) {
  public DownlinkRules {
    nodes = Set.copyOf(nodes);
  }

  boolean covers(NodeId node) {
    return nodes.isEmpty() || nodes.contains(node);
  }
}
