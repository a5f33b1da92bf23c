package io.perennial.daemon.metrics;

import io.perennial.control.Notice;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Counts how often in a row each of a site's nodes has reported the same outdated schedule.
 *
 * <p>Reports are counted, and not minutes, so that one alert suits nodes that report every minute
 * or every day, and a site in fast time. A newer plan does not start the count again.
 */
final class StaleReports {
  /** The first may have crossed the schedule, and the second its resend. */
  private static final int UNADOPTED = 3;

  private record Run(long sentEpoch, long heldEpoch, int reports) {
    Run after(long reported) {
      int count = reported == heldEpoch ? reports + 1 : 1;
      return new Run(sentEpoch, reported, reported < sentEpoch ? count : 0);
    }
  }

  private final Map<NodeId, Run> runs = new ConcurrentHashMap<>();

  void on(Notice notice) {
    if (notice instanceof Notice.Pushed push) {
      runs.merge(
          push.node(),
          new Run(push.epoch(), 0, 0),
          (run, sent) -> new Run(sent.sentEpoch, run.heldEpoch, run.reports));
    } else if (notice instanceof Notice.Accepted accepted
        && accepted.uplink() instanceof Report report) {
      Long held = report.epoch();
      if (held != null) {
        runs.computeIfPresent(report.node(), (node, run) -> run.after(held));
      }
    }
  }

  int of(NodeId node) {
    Run run = runs.get(node);
    return run == null ? 0 : run.reports;
  }

  boolean isUnadopted(NodeId node) {
    return of(node) >= UNADOPTED;
  }

  /** Forgets the nodes that a reload has removed. */
  void keepOnly(Set<NodeId> listed) {
    runs.keySet().retainAll(listed);
  }
}
