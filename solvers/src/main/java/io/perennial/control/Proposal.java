package io.perennial.control;

import io.perennial.model.NodeId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What would be sent if the newest plan were approved.
 *
 * @param heldLifetimeSeconds what the schedules last sent would reach today; absent if none were
 *     sent, or they no longer work
 * @param changes against the schedules last sent, in the site's order; empty when nothing waits
 */
public record Proposal(
    long epoch,
    double lifetimeSeconds,
    @Nullable Double heldLifetimeSeconds,
    List<Change> changes) {

  /** How one node's orders would differ, such as "sends to b instead of a". */
  public record Change(NodeId node, String text) {}

  public Proposal {
    changes = List.copyOf(changes);
  }
}
