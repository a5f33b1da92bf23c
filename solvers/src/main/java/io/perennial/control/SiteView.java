package io.perennial.control;

import io.perennial.model.Level;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Report;
import io.perennial.model.Uplink;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A site at one moment.
 *
 * @param time site time; when the clock follows reports, the wall time of start-up until the first
 * @param adopted the newest adopted plan, as it was when adopted; absent until there is one
 * @param appraised the same orders, with the draws and lifetimes of the latest appraisal and the
 *     bound, baseline and prices of the latest solve; absent only when {@code adopted} is
 * @param problem why the latest solve gave no plan; absent when it gave one
 * @param gatewaySuspected most nodes are silent together, so their silence is not held against them
 * @param nodes every listed node, sinks too, in the site file's order
 * @param unlisted the unlisted nodes heard most recently; their number is capped
 * @param decisions the most recent ones, oldest first
 * @param proposal the epoch of the plan that waits to be sent; absent if the nodes have been sent
 *     all
 */
public record SiteView(
    String site,
    Instant time,
    @Nullable Plan adopted,
    @Nullable Plan appraised,
    @Nullable String problem,
    boolean gatewaySuspected,
    List<NodeView> nodes,
    List<Unlisted> unlisted,
    List<Decision> decisions,
    Mode mode,
    @Nullable Long proposal) {

  /**
   * A node that speaks but is not in the site file. Its id is untrusted text.
   *
   * @param level the last that it reported
   * @param neighbours the last that it named
   */
  public record Unlisted(
      NodeId id,
      long messages,
      Instant lastHeard,
      @Nullable Level level,
      List<Report.Neighbour> neighbours) {
    private static final int MOST_NEIGHBOURS = 256;

    public Unlisted {
      neighbours = neighbours.stream().limit(MOST_NEIGHBOURS).toList();
    }

    /** This record after one more message. */
    Unlisted after(Uplink uplink, Instant now) {
      return uplink instanceof Report report
          ? new Unlisted(
              id,
              messages + 1,
              now,
              report.level() instanceof Level.Unknown && level != null ? level : report.level(),
              report.neighbours().isEmpty() ? neighbours : report.neighbours())
          : new Unlisted(id, messages + 1, now, level, neighbours);
    }
  }

  public SiteView {
    nodes = List.copyOf(nodes);
    unlisted = List.copyOf(unlisted);
    decisions = List.copyOf(decisions);
  }
}
