package io.perennial.advice;

import io.perennial.model.Draw;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import io.perennial.planning.Appraisal;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A site in which the duty cycle is counted on. A harvesting node may overspend today, because the
 * period will stretch before its store is empty. It is therefore credited, as harvest, with what
 * the longest period would save it, up to what it lacks. Batteries get no such credit: they are
 * judged at the present period, which errs on the safe side.
 *
 * @param plan the present one, with the lifetimes that the credits give
 * @param slowedFor the nodes that have a credit, in the plan's order
 */
record Slowdown(Snapshot snapshot, Plan plan, List<NodeId> slowedFor) {
  /** Other routes, or rounding, must not leave a node that breaks even a hair short. */
  private static final double SLACK = 1.01;

  static Slowdown of(Snapshot believed, Plan present) {
    Site site = believed.site();
    double savedShare = 1 - present.periodSeconds() / site.cycle().maxPeriodSeconds();
    Map<NodeId, Node> paced =
        site.nodes().stream()
            .filter(node -> isPaced(node, site.policies().dutyCycle()))
            .collect(Collectors.toMap(Node::id, node -> node));
    Map<NodeId, Node> credited = new LinkedHashMap<>();
    for (NodePlan part : present.nodes()) {
      Node node = paced.get(part.id());
      if (node != null && savedShare > 0 && part.draw().watts() > node.harvestWatts()) {
        credited.put(node.id(), credited(node, part.draw(), savedShare));
      }
    }
    Snapshot slowed = Trials.changed(believed, node -> credited.getOrDefault(node.id(), node));
    return !credited.isEmpty() && Planner.appraise(slowed, present) instanceof Appraisal.Sound sound
        ? new Slowdown(slowed, sound.plan(), List.copyOf(credited.keySet()))
        : new Slowdown(believed, present, List.of());
  }

  /** Under {@code forecast}, a plan has already made the most of a steady harvest. */
  private static boolean isPaced(Node node, Policies.DutyCycle rule) {
    return node.store() != null
        && node.harvestWatts() > node.idleWatts()
        && rule != Policies.DutyCycle.NONE
        && (rule != Policies.DutyCycle.FORECAST || node.panelSquareMetres() > 0);
  }

  private static Node credited(Node node, Draw draw, double savedShare) {
    double savedWatts = savedShare * (draw.watts() - draw.idleWatts());
    return node.toBuilder()
        .harvestWatts(Math.min(node.harvestWatts() + savedWatts, SLACK * draw.watts()))
        .build();
  }
}
