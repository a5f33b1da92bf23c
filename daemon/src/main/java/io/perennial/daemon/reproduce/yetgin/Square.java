package io.perennial.daemon.reproduce.yetgin;

import io.perennial.model.Cycle;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Position;
import io.perennial.model.Proximity;
import io.perennial.model.Radio;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.model.StreamOutcome;
import io.perennial.model.Tuning;
import io.perennial.streams.StreamPlanner;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The paper's field: a source and a sink at opposite corners, and relays between them. */
record Square(List<Position> relays, long seed) {
  /** Positions fitted to the distances of the paper's Table 4, which they meet to 3 mm. */
  static final Square EXAMPLE =
      new Square(
          List.of(at(6.255, 6.512), at(20.49, 36.514), at(24.654, 34.186), at(23.634, 0.53)), 0);

  private static final double SIDE_METRES = 40;
  private static final double STORE_JOULES = 5_000;
  private static final Cycle CYCLE = Cycle.every(60);

  /** Its clock stands still, so that every search runs to its end on any machine. */
  private static final StreamPlanner PLANNER =
      new StreamPlanner(InstantSource.fixed(Instant.EPOCH));

  static Square random(int nodes, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Square(
        Stream.generate(() -> at(random.nextDouble(SIDE_METRES), random.nextDouble(SIDE_METRES)))
            .limit(nodes - 2L)
            .toList(),
        seed);
  }

  StreamOutcome.Routed stream(Policies.Stream policy, Tuning.TieBreak tieBreak, double sinrDb) {
    List<Node> nodes = new ArrayList<>();
    Stream.concat(Stream.of(at(0, 0)), relays.stream())
        .forEach(place -> nodes.add(node(nodes.size(), Role.RELAY, place)));
    nodes.add(node(nodes.size(), Role.SINK, at(SIDE_METRES, SIDE_METRES)));
    var costs = Radio.PowerControlled.of(3, -60, sinrDb, 10, 0.6, CYCLE.slotSeconds());
    Tuning tuning = Tuning.DEFAULT.with(new Tuning.Stream(tieBreak, ~seed, generations()));
    Site site =
        Site.of(
                "square",
                CYCLE,
                new Radio(costs, 720, 0, 0.25, false),
                nodes,
                Proximity.linksWithin(nodes, costs.reachMetres(), Integer.MAX_VALUE).orElseThrow())
            .withPolicies(Policies.DEFAULT.withStream(policy).withTuning(tuning));
    return (StreamOutcome.Routed)
        PLANNER.plan(site, Set.of(), new NodeId("0"), Duration.ofSeconds(1));
  }

  /** What the paper chose for each size. */
  private int generations() {
    return switch (relays.size() + 2) {
      case 4, 5 -> 3;
      case 6 -> 6;
      case 7 -> 9;
      case 8 -> 15;
      default -> 21;
    };
  }

  private static Node node(int number, Role role, Position place) {
    return Node.builder(Integer.toString(number), role)
        .position(place)
        .store(role == Role.SINK ? null : Store.full(STORE_JOULES))
        .build();
  }

  private static Position at(double x, double y) {
    return new Position(x, y, 0);
  }
}
