package io.perennial.daemon.advice;

import io.perennial.advice.Advisor;
import io.perennial.advice.WorkList;
import io.perennial.daemon.simulation.ClosedLoop;
import io.perennial.daemon.simulation.Trial;
import io.perennial.model.Cycle;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Position;
import io.perennial.model.Proximity;
import io.perennial.model.Radio;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.planning.Snapshot;
import io.perennial.simulator.Scenario;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * A work list for a seeded, worn site, put to the closed loop.
 *
 * @param withAll the simulated life with the whole list changed, as a share of the goal
 * @param withoutOne the same with each battery left out in turn
 * @param overPlanned the first life as a share of what was planned
 */
record VisitTrial(double withAll, List<Double> withoutOne, double overPlanned) {
  private static final Duration REPORTS = Duration.ofHours(6);
  private static final InstantSource CLOCK = InstantSource.fixed(Instant.EPOCH);

  private static final ClosedLoop.Watcher NOBODY =
      new ClosedLoop.Watcher() {
        @Override
        public void advanced(double share) {}

        @Override
        public void happened(Instant time, String text) {}
      };

  /** The goal lies 50% to 80% of the way from the present life to that on fresh batteries. */
  static VisitTrial run(int seed, double margin) {
    Site site = site(seed);
    WorkList probe = advisor(site).batteries(1, 0);
    double share = 0.5 + 0.1 * (seed % 4);
    double goal = (1 - share) * probe.lifetimeSeconds() + share * probe.allFreshSeconds();
    WorkList list = advisor(site).batteries(goal, margin);
    List<NodeId> ids = list.changes().stream().map(change -> change.node().id()).toList();
    double withAll = lifeSeconds(site, ids::contains, goal, seed);
    return new VisitTrial(
        withAll / goal,
        ids.stream()
            .map(
                out ->
                    lifeSeconds(site, id -> ids.contains(id) && !id.equals(out), goal, seed) / goal)
            .toList(),
        withAll / list.lifetimeSeconds());
  }

  private static Advisor advisor(Site site) {
    return new Advisor(Snapshot.of(site), Advisor.USUAL_LIMIT, CLOCK);
  }

  private static double lifeSeconds(Site site, Predicate<NodeId> changed, double goal, int seed) {
    List<Node> nodes =
        site.nodes().stream()
            .map(
                node ->
                    node.store() != null && changed.test(node.id())
                        ? node.toBuilder().store(Store.full(node.store().capacityJoules())).build()
                        : node)
            .toList();
    Scenario scenario =
        new Scenario(
            site.withNodes(nodes), Instant.parse("2027-01-01T00:00:00Z"), REPORTS, seed, List.of());
    Trial trial = new Trial(scenario, Duration.ofSeconds((long) (3 * goal)), 0, true, true);
    return ClosedLoop.run(trial, NOBODY).secondsToOutage();
  }

  /** 14 sensors on a shaken grid, with lossy links and batteries that last a week or two. */
  private static Site site(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Node> nodes = new ArrayList<>();
    for (int k = 0; k < 15; k++) {
      Position place =
          new Position(
              k % 5 + random.nextDouble(0.3), Math.floorDiv(k, 5) + random.nextDouble(0.3), 0);
      Store store = Store.full(60).withEnergy(60 * random.nextDouble(0.1, 0.7));
      Node.Builder node =
          k == 0 ? Node.builder("gw", Role.SINK) : Node.builder("n" + k, Role.SENSOR).store(store);
      nodes.add(node.position(place).idleWatts(3e-6).build());
    }
    List<Link> links =
        Proximity.linksWithin(nodes, 1.7, Integer.MAX_VALUE).orElseThrow().stream()
            .map(link -> new Link(link.from(), link.to(), random.nextDouble(0.6, 1)))
            .toList();
    return Site.of("worn", Cycle.every(60), Radio.perPacket(1.635e-4, 9.78e-5), nodes, links)
        .withReportInterval(REPORTS);
  }
}
