package io.perennial.control;

import io.perennial.bursts.Grant;
import io.perennial.bursts.Situation;
import io.perennial.estimation.Belief;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What each node has now: its last report, less its routine work, bursts and streams since. */
final class Stocktake {
  private final Map<NodeId, Member> members;
  private final Assumptions assumptions;
  private final Debts debts = new Debts();
  private final StreamDraws streams = new StreamDraws();

  Stocktake(Map<NodeId, Member> members, Assumptions assumptions) {
    this.members = members;
    this.assumptions = assumptions;
  }

  void owe(Grant grant) {
    debts.add(grant);
  }

  void relist() {
    debts.keepOnly(members.keySet());
  }

  Debts debts() {
    return debts;
  }

  StreamDraws streams() {
    return streams;
  }

  /** What transfers added to a node's draw between its last reported level and a newer one. */
  double extraWatts(Member member, Belief newer) {
    Instant from = member.belief().measuredAt();
    return debts.watts(member.id(), from, newer.measuredAt())
        + streams.watts(member.id(), from, newer.measuredAt());
  }

  Set<NodeId> down() {
    return members.values().stream()
        .filter(Member::isDown)
        .map(Member::id)
        .collect(Collectors.toSet());
  }

  /** Whether a node has reported that a link of its can no longer carry a route. */
  boolean isLost(NodeId from, NodeId to) {
    Double ratio = member(from).belief().links().get(to);
    return ratio != null && !assumptions.carries(ratio);
  }

  /** The site as bursts see it. */
  Situation situation(Plan plan, Instant now) {
    Site believed = assumptions.believed(members.values());
    Routes routes = new Routes(plan);
    Map<NodeId, Double> sureWatts = new HashMap<>();
    believed.nodes().forEach(node -> sureWatts.put(node.id(), sureWatts(node)));
    // The answer needs a cycle to reach the nodes, and the newest schedules must be in force.
    Instant earliest = now.plusMillis(Math.round(plan.periodSeconds() * 1000));
    for (Member member : members.values()) {
      Schedule wanted = member.wanted();
      if (wanted != null && wanted.effective().isAfter(earliest)) {
        earliest = wanted.effective();
      }
    }
    List<Node> nodes = believed.nodes().stream().map(node -> carried(node, routes, now)).toList();
    return new Situation(
        believed.withNodes(nodes), down(), sureWatts, plan, now, earliest, debts.running(now));
  }

  /** The site as a stream sees it: routine work counts as idle draw, and only sure harvest. */
  Site atRest(@Nullable Plan plan, Instant now) {
    Site believed = assumptions.believed(members.values());
    Routes routes = plan == null ? Routes.NONE : new Routes(plan);
    return believed.withNodes(
        believed.nodes().stream()
            .map(
                node ->
                    carried(node, routes, now).toBuilder()
                        .idleWatts(routineWatts(node, routes))
                        .harvestWatts(sureWatts(node))
                        .build())
            .toList());
  }

  private Node carried(Node node, Routes routes, Instant now) {
    Store store = node.store();
    if (store == null) {
      return node;
    }
    double gainWatts = sureWatts(node) - routineWatts(node, routes);
    Instant measuredAt = member(node.id()).belief().measuredAt();
    double joules =
        debts.carry(node.id(), store, measuredAt, gainWatts, now).energyJoules()
            - streams.spentJoules(node.id(), measuredAt, now);
    return node.toBuilder().store(store.withEnergy(Math.max(0, joules))).build();
  }

  private double sureWatts(Node believed) {
    return Math.min(member(believed.id()).node().harvestWatts(), believed.harvestWatts());
  }

  private static double routineWatts(Node node, Routes routes) {
    NodePlan part = routes.partOf(node.id());
    return part == null ? node.idleWatts() : part.draw().watts();
  }

  private Member member(NodeId node) {
    return Objects.requireNonNull(members.get(node));
  }
}
