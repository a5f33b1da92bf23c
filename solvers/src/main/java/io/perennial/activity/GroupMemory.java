package io.perennial.activity;

import io.perennial.model.NodeId;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The activity levels that a policy has chosen for one group.
 *
 * @param levels none where they are left to the planner
 * @param frameSeconds how long a frame of them lasts
 * @param heardSince whether a member has reported since they were chosen
 */
public record GroupMemory(
    String group,
    List<Share> levels,
    @Nullable Instant chosenAt,
    double frameSeconds,
    boolean heardSince) {
  /** One member's share of the cycles. */
  public record Share(NodeId node, double activity) {}

  public GroupMemory {
    levels = List.copyOf(levels);
  }
}
