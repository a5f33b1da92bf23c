package io.perennial.control;

import io.perennial.model.Cell;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Parent;
import io.perennial.model.Plan;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import io.perennial.model.Turn;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A schedule without its epoch and time: the part that decides whether it has changed. */
record Orders(
    double periodSeconds,
    double activity,
    Turn turn,
    List<Parent> parents,
    @Nullable NodeId backup,
    List<Cell> cells) {

  /** Shares this close differ only by a solver's rounding. */
  private static final double ROUNDING = 1e-9;

  // What the parts of a schedule take as JSON, with ids of ordinary length.
  private static final int HEADER_BYTES = 150;
  private static final int PARENT_BYTES = 40;
  private static final int CELL_BYTES = 65;
  private static final int POWER_BYTES = 23;

  /** Every listed node's orders. A node that the plan leaves out is told to do nothing. */
  static Map<NodeId, Orders> of(Site site, Plan plan) {
    Map<NodeId, List<Cell>> cells = new HashMap<>();
    for (Cell cell : plan.cells().stream().sorted(Comparator.comparingInt(Cell::start)).toList()) {
      cells.computeIfAbsent(cell.from(), id -> new ArrayList<>()).add(cell);
      cells.computeIfAbsent(cell.to(), id -> new ArrayList<>()).add(cell);
    }
    double period = plan.periodSeconds();
    Map<NodeId, Orders> orders = new LinkedHashMap<>();
    Map<NodeId, String> groups = new HashMap<>();
    for (Node node : site.nodes()) {
      List<Cell> own = cells.getOrDefault(node.id(), List.of());
      orders.put(node.id(), new Orders(period, 0, Turn.after(0, 0), List.of(), null, own));
      if (node.group() != null) {
        groups.put(node.id(), node.group());
      }
    }
    Map<String, Double> taken = new HashMap<>();
    for (NodePlan part : plan.nodes()) {
      List<Cell> own = cells.getOrDefault(part.id(), List.of());
      String group = groups.get(part.id());
      Turn turn = Turn.after(taken.getOrDefault(group, 0.0), part.activity());
      if (group != null) {
        taken.merge(group, part.activity(), Double::sum);
      }
      orders.put(
          part.id(), new Orders(period, part.activity(), turn, part.parents(), part.backup(), own));
    }
    return orders;
  }

  /** The orders in {@code next} that differ from those in {@code held}. */
  static Map<NodeId, Orders> changes(Map<NodeId, Orders> held, Map<NodeId, Orders> next) {
    Map<NodeId, Orders> changes = new LinkedHashMap<>(next);
    changes.entrySet().removeIf(entry -> entry.getValue().matches(held.get(entry.getKey())));
    return changes;
  }

  static Orders of(Schedule schedule) {
    return new Orders(
        schedule.periodSeconds(),
        schedule.activity(),
        schedule.turn(),
        schedule.parents(),
        schedule.backup(),
        schedule.cells());
  }

  Schedule toSchedule(long epoch, Instant effective) {
    return new Schedule(epoch, effective, periodSeconds, activity, turn, parents, backup, cells);
  }

  int estimatedBytes() {
    int cellBytes =
        cells.stream()
            .mapToInt(cell -> CELL_BYTES + (cell.powerDbm() == null ? 0 : POWER_BYTES))
            .sum();
    return HEADER_BYTES + PARENT_BYTES * parents.size() + cellBytes;
  }

  private boolean matches(@Nullable Orders other) {
    return other != null
        && periodSeconds == other.periodSeconds
        && Math.abs(activity - other.activity) <= ROUNDING
        && turn.equals(other.turn)
        && Objects.equals(backup, other.backup)
        && cells.equals(other.cells)
        && parents.size() == other.parents.size()
        && parents.stream().allMatch(other::hasParent);
  }

  private boolean hasParent(Parent wanted) {
    return parents.stream()
        .anyMatch(
            p -> p.id().equals(wanted.id()) && Math.abs(p.share() - wanted.share()) <= ROUNDING);
  }
}
