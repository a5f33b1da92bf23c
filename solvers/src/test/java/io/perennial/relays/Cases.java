package io.perennial.relays;

import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Site;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import io.perennial.sites.Harvesters;
import io.perennial.sites.Shapes;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;

/** Sites that need relays, and short ways to ask for advice and to check it. */
final class Cases {
  static final double FOR_EVER = Double.POSITIVE_INFINITY;

  /** It stands still, so any limit but zero is never reached. */
  static final InstantSource CLOCK = InstantSource.fixed(Instant.EPOCH);

  private Cases() {}

  /** A sensor that can forward so many packets on a wired site. */
  static Node able(String id, double packets) {
    return Harvesters.able(id, packets, 30);
  }

  static Advice.Placed advise(Site site, RelayPolicy policy) {
    return advise(new RelayQuestion(site, policy, FOR_EVER, false, Duration.ofMinutes(1)));
  }

  static Advice.Placed advise(RelayQuestion question) {
    return (Advice.Placed) RelayAdvisor.advise(question, CLOCK);
  }

  static List<String> ids(Advice.Placed advice) {
    return advice.relays().stream().map(Advice.Relay::node).map(NodeId::value).toList();
  }

  /** What a user gets on putting some nodes on mains. */
  static Plan planWithMains(Site site, Collection<String> ids) {
    Site changed =
        Shapes.changed(
            site, n -> ids.contains(n.id().value()) ? n.toBuilder().store(null).build() : n);
    return ((Outcome.Planned) new Planner(CLOCK).plan(Snapshot.of(changed))).plan();
  }
}
