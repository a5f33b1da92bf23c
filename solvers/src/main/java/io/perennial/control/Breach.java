package io.perennial.control;

import io.perennial.model.Plan;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.util.Optional;

/**
 * A plan in use that relies on something lost. Any thread may patch it, while another solves.
 *
 * @param snapshot the site without what was lost
 */
public record Breach(Snapshot snapshot, Plan held) {
  public Optional<Plan> patch(Planner planner) {
    return planner.patch(snapshot, held);
  }
}
