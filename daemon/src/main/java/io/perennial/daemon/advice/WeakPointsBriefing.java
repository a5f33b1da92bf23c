package io.perennial.daemon.advice;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.advice.WeakPoint;
import io.perennial.daemon.text.Columns;
import io.perennial.daemon.text.Words;
import io.perennial.model.Labels;
import io.perennial.model.NodeId;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.time.Instant;
import java.util.List;

/** The single points of failure. */
public final class WeakPointsBriefing extends Briefing {
  /** In a chain the lists grow with the square of the nodes, so all of them share this many ids. */
  private static final int MAX_IDS = 1_000_000;

  private static final int MAX_ROWS = 20;

  private final List<WeakPoint> points;
  private final List<NodeId> unreachable;

  public WeakPointsBriefing(Snapshot snapshot, Instant now) {
    super(snapshot.site(), now);
    points = WeakPoint.of(snapshot);
    unreachable = Planner.unreachable(snapshot);
  }

  @Override
  public List<String> verdict() {
    if (points.isEmpty()) {
      return List.of("No single loss cuts off another node of %s.".formatted(site.name()));
    }
    WeakPoint worst = points.get(0);
    return List.of(
        "%s has %s of failure. Losing %s would cut off %s."
            .formatted(
                site.name(),
                Words.count(points.size(), "single point"),
                name(worst),
                Words.count(worst.cutsOff().size(), "node")));
  }

  @Override
  public List<String> caveats() {
    return unreachable.isEmpty()
        ? List.of()
        : List.of("Without a route already: %s.".formatted(Words.some(unreachable, MAX_NAMED)));
  }

  @Override
  List<String> table() {
    Columns table = new Columns().row("losing", "cuts off");
    points.stream()
        .limit(MAX_ROWS)
        .forEach(point -> table.row(name(point), Words.some(point.cutsOff(), MAX_NAMED)));
    if (points.size() > MAX_ROWS) {
      table.row((points.size() - MAX_ROWS) + " more", "see --json");
    }
    return points.isEmpty() ? List.of() : table.lines();
  }

  @Override
  void write(ObjectNode json) {
    ArrayNode rows = json.putArray("weak_points");
    long ids = points.stream().mapToLong(point -> point.cutsOff().size()).sum();
    int most = ids > MAX_IDS ? MAX_IDS / points.size() : MAX_IDS;
    for (WeakPoint point : points) {
      ObjectNode row = rows.addObject();
      int count = point.cutsOff().size();
      putNode(row, point.node());
      row.put("role", Labels.of(point.node().role()));
      row.put("count", count);
      putIds(row, "cuts_off", point.cutsOff().subList(0, Math.min(count, most)));
    }
    putIds(json, "unreachable", unreachable);
  }

  private static String name(WeakPoint point) {
    return (point.node().isSink() ? "sink " : "") + point.node().id();
  }
}
