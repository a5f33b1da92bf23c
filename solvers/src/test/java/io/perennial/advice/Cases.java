package io.perennial.advice;

import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import io.perennial.sites.Shapes;
import io.perennial.sites.Worn;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Short ways to ask for advice, and to check it with the planner alone. */
final class Cases {
  /** It stands still, so any limit but zero is never reached. */
  static final InstantSource CLOCK = InstantSource.fixed(Instant.EPOCH);

  private Cases() {}

  static Advisor advisor(Snapshot snapshot) {
    return new Advisor(snapshot, Advisor.USUAL_LIMIT, CLOCK);
  }

  static Advisor advisor(Site site) {
    return advisor(Snapshot.of(site));
  }

  static Plan plan(Site site) {
    return planOf(new Planner(CLOCK).plan(Snapshot.of(site)));
  }

  static Plan planOf(Outcome outcome) {
    return ((Outcome.Planned) outcome).plan();
  }

  static double lifetimeWith(Site site, Predicate<NodeId> changed) {
    return plan(Worn.refilled(site, changed)).lifetimeSeconds();
  }

  /** A sensor with so much left of 1,000 J. */
  static Node holding(String id, double joules) {
    return Shapes.sensor(id, 1_000).toBuilder().store(Store.full(1_000).withEnergy(joules)).build();
  }

  static List<NodeId> ids(WorkList list) {
    return list.changes().stream().map(change -> change.node().id()).toList();
  }

  static List<NodeId> ids(String... names) {
    return Stream.of(names).map(NodeId::new).toList();
  }
}
