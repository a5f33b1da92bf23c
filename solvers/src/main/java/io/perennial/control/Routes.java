package io.perennial.control;

import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Parent;
import io.perennial.model.Plan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A plan's routes, indexed by node. */
final class Routes {
  static final Routes NONE = new Routes(null);

  private final Map<NodeId, NodePlan> parts = new HashMap<>();
  private final Map<NodeId, List<NodeId>> children = new HashMap<>();
  private final Set<NodeId> unreachable;
  private final @Nullable Plan plan;

  Routes(@Nullable Plan plan) {
    this.plan = plan;
    unreachable = plan == null ? Set.of() : Set.copyOf(plan.unreachable());
    for (NodePlan part : plan == null ? List.<NodePlan>of() : plan.nodes()) {
      parts.put(part.id(), part);
      for (Parent parent : part.parents()) {
        children.computeIfAbsent(parent.id(), id -> new ArrayList<>()).add(part.id());
      }
    }
  }

  /** These routes, less the nodes that a change removes. */
  Routes after(SiteChange change) {
    return plan == null ? this : new Routes(change.remainsOf(plan));
  }

  @Nullable Plan plan() {
    return plan;
  }

  @Nullable NodePlan partOf(NodeId node) {
    return parts.get(node);
  }

  List<NodeId> childrenOf(NodeId node) {
    return children.getOrDefault(node, List.of());
  }

  Set<NodeId> unreachable() {
    return unreachable;
  }

  boolean uses(NodeId from, NodeId to) {
    NodePlan part = parts.get(from);
    return part != null && part.parents().stream().anyMatch(parent -> parent.id().equals(to));
  }

  /** The children of some nodes, and the nodes behind each child that {@code passes}. */
  Set<NodeId> behind(Collection<NodeId> nodes, Predicate<NodeId> passes) {
    Set<NodeId> found = new HashSet<>();
    Deque<NodeId> open = new ArrayDeque<>(nodes);
    while (!open.isEmpty()) {
      for (NodeId child : childrenOf(open.remove())) {
        if (found.add(child) && passes.test(child)) {
          open.add(child);
        }
      }
    }
    return found;
  }
}
