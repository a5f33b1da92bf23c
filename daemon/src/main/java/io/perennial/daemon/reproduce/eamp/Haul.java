package io.perennial.daemon.reproduce.eamp;

import io.perennial.bursts.BurstPlanner;
import io.perennial.bursts.Grant;
import io.perennial.bursts.Situation;
import io.perennial.model.Event;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One source's records on their way through a site of harvesting relays, in expected joules.
 *
 * <p>A site without reports has its overflow judged an hour ahead, so a round is an hour here, and
 * a caller whose rounds are shorter scales the harvest to match.
 *
 * @param site with the stores as they now are
 * @param overflowJoules the harvest so far lost to full stores
 */
record Haul(Site site, long packets, double overflowJoules) {
  static final double ROUND_SECONDS = 3_600;

  private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");

  /** Offers a record in each round. What cannot go in its round is lost. */
  static Haul of(Site site, NodeId source, long recordBytes, int rounds) {
    Outcome outcome = new Planner(InstantSource.fixed(NOW)).plan(Snapshot.of(site));
    Plan idle = ((Outcome.Planned) outcome).plan();
    Haul haul = new Haul(site, 0, 0);
    for (int round = 0; round < rounds; round++) {
      haul = haul.after(haul.grant(idle, new Event(source, Event.Kind.BURST, null, recordBytes)));
    }
    return haul;
  }

  double leftJoules() {
    return site.nodes().stream()
        .map(Node::store)
        .filter(Objects::nonNull)
        .mapToDouble(Store::energyJoules)
        .sum();
  }

  private Grant grant(Plan idle, Event burst) {
    Map<NodeId, Double> sureWatts =
        site.nodes().stream().collect(Collectors.toMap(Node::id, Node::harvestWatts));
    Situation situation = new Situation(site, Set.of(), sureWatts, idle, NOW, NOW, List.of());
    return BurstPlanner.answer(situation, List.of(burst)).get(0);
  }

  private Haul after(Grant grant) {
    List<Node> nodes = new ArrayList<>();
    double lost = overflowJoules;
    for (Node node : site.nodes()) {
      Store store = node.store();
      if (store == null) {
        nodes.add(node);
        continue;
      }
      double spent = grant.joules().getOrDefault(node.id(), 0.0);
      double joules = store.energyJoules() + node.harvestWatts() * ROUND_SECONDS - spent;
      double kept = Math.min(joules, store.capacityJoules());
      lost += joules - kept;
      nodes.add(node.toBuilder().store(store.withEnergy(kept)).build());
    }
    return new Haul(site.withNodes(nodes), packets + grant.transfer().packets(), lost);
  }
}
