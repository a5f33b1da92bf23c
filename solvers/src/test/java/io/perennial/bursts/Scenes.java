package io.perennial.bursts;

import io.perennial.model.Event;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.model.Transfer;
import io.perennial.model.Tuning;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import io.perennial.sites.Shapes;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** Sites, plans and bursts for the tests of this package. */
final class Scenes {
  static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");
  static final int PACKET_BYTES = 90;

  private Scenes() {}

  /** Stores of 2 J in any state of charge; half the nodes harvest up to 0.7 J an hour. */
  static Site sunny(int nodes, long seed) {
    Random random = new Random(seed);
    return Shapes.changed(
        Shapes.scattered(nodes, 1, seed),
        node ->
            node.toBuilder()
                .store(Store.full(2).withEnergy(Math.min(2, 0.5 + 2 * random.nextDouble())))
                .harvestWatts(random.nextBoolean() ? 2e-4 * random.nextDouble() : 0)
                .build());
  }

  static Site under(Site site, Policies.Burst policy, double alpha) {
    Tuning usual = Tuning.DEFAULT;
    Tuning tuning = usual.with(new Tuning.Overflow(alpha, 1));
    return site.withPolicies(site.policies().withBurst(policy).withTuning(tuning));
  }

  static Plan plan(Site site) {
    return ((Outcome.Planned) new Planner(InstantSource.fixed(NOW)).plan(Snapshot.of(site))).plan();
  }

  /** A site whose harvest is all steady. */
  static Situation situation(Site site, Plan plan, List<Transfer> running) {
    return new Situation(
        site,
        Set.of(),
        site.nodes().stream().collect(Collectors.toMap(Node::id, Node::harvestWatts)),
        plan,
        NOW,
        NOW.plusSeconds((long) plan.periodSeconds()),
        running);
  }

  static Event burst(String node, long packets) {
    return new Event(new NodeId(node), Event.Kind.BURST, null, packets * PACKET_BYTES);
  }

  static Grant answer(Site site, Event burst) {
    return BurstPlanner.answer(situation(site, plan(site), List.of()), List.of(burst)).get(0);
  }

  /** Such as "s a gw: 200". */
  static List<String> routes(Grant grant) {
    return grant.transfer().routes().stream()
        .map(
            route ->
                route.path().stream().map(NodeId::value).collect(Collectors.joining(" "))
                    + ": "
                    + route.packets())
        .toList();
  }
}
