package io.perennial.daemon.demo;

import io.perennial.control.NodeState;
import io.perennial.control.SiteView;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Role;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/**
 * Holds the bridge still while the daemon answers a death or a return, or is late with its routine
 * check. In fast time a solve of one second would otherwise pass for an hour's delay, and a slow
 * machine would tell another story.
 */
final class SolveWait {
  /** About ten seconds. The daemon may have good reason to keep its plan. */
  private static final int MOST_LOOKS = 500;

  /** The daemon checks its plan every six hours, and learns the time from hourly reports. */
  private static final Duration OVERDUE = Duration.ofHours(8);

  private int looks;
  private Duration solvedAt = Duration.ZERO;

  void solved(Duration elapsed) {
    solvedAt = elapsed;
  }

  void look(SiteView view, Duration elapsed) {
    boolean overdue = elapsed.minus(solvedAt).compareTo(OVERDUE) > 0;
    looks = isAnswered(view) && !overdue ? 0 : Math.min(looks + 1, MOST_LOOKS);
  }

  boolean isWaiting() {
    return looks > 0 && looks < MOST_LOOKS;
  }

  private static boolean isAnswered(SiteView view) {
    Plan plan = view.appraised();
    if (plan == null) {
      return false;
    }
    Set<NodeId> takenForUp = new HashSet<>(plan.unreachable());
    plan.nodes().forEach(part -> takenForUp.add(part.id()));
    return view.nodes().stream()
        .filter(node -> node.role() != Role.SINK)
        .allMatch(node -> takenForUp.contains(node.id()) == (node.state() != NodeState.DEAD));
  }
}
