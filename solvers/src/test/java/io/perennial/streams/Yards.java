package io.perennial.streams;

import io.perennial.model.Coding;
import io.perennial.model.Cycle;
import io.perennial.model.Link;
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
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** Squares, usually of 40 m, with the source "0" and the last node, a sink, at opposite corners. */
final class Yards {
  static final NodeId SOURCE = new NodeId("0");
  static final double STORE_JOULES = 5_000;

  private Yards() {}

  static Site of(double sinrDb, double... relayCoordinates) {
    return square(40, sinrDb, relayCoordinates);
  }

  static Site square(double sideMetres, double sinrDb, double[] relayCoordinates) {
    List<Node> nodes = new ArrayList<>(List.of(node(0, Role.SENSOR, 0, 0)));
    for (int k = 0; k < relayCoordinates.length; k += 2) {
      nodes.add(node(nodes.size(), Role.RELAY, relayCoordinates[k], relayCoordinates[k + 1]));
    }
    nodes.add(node(nodes.size(), Role.SINK, sideMetres, sideMetres));
    var costs = Radio.PowerControlled.of(3, -60, sinrDb, 10, 0.6, 0.01);
    List<Link> links = Proximity.linksWithin(nodes, costs.reachMetres(), 1 << 22).orElseThrow();
    return Site.of("yard", Cycle.every(60), new Radio(costs, 720, 0, 0.25, false), nodes, links);
  }

  static Site random(int nodes, double sinrDb, long seed) {
    return of(sinrDb, new SplittableRandom(seed).doubles(2L * (nodes - 2), 0, 40).toArray());
  }

  /** A yard with some of everything that a stream has to respect, on any of the radios. */
  static Site awkward(int size, long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    Site site = random(size, 0, seed);
    List<Double> levels = random.nextBoolean() ? List.of() : List.of(-25., -18., -12., -6., 0.);
    double sinrDb = random.nextDouble(-3, 7);
    Radio.Costs costs =
        switch (random.nextInt(4)) {
          case 0 -> new Radio.PerPacket(2e-7, 1e-7);
          case 1 -> new Radio.FirstOrder(5e-11, 1e-13, 2.5);
          default ->
              new Radio.PowerControlled(
                  3, -60, sinrDb, 0, 0.6, 0.01, levels, Coding.UNCODED, 1e-8, 1e-8);
        };
    List<Link> links =
        site.links().stream()
            .filter(link -> random.nextInt(5) > 0)
            .map(link -> new Link(link.from(), link.to(), random.nextDouble(0.6, 1)))
            .toList();
    return site.withRadio(new Radio(costs, 720, 0, 0.25, false))
        .withLinks(links)
        .withNodes(site.nodes().stream().map(node -> varied(node, random)).toList());
  }

  static Site changed(Site site, String id, UnaryOperator<Node.Builder> change) {
    return site.withNodes(
        site.nodes().stream()
            .map(
                node ->
                    node.id().value().equals(id) ? change.apply(node.toBuilder()).build() : node)
            .toList());
  }

  /** With all the time that it needs. */
  static StreamOutcome plan(Site site, Policies.Stream policy) {
    return new StreamPlanner(InstantSource.fixed(Instant.EPOCH))
        .plan(
            site.withPolicies(site.policies().withStream(policy)),
            Set.of(),
            SOURCE,
            Duration.ofSeconds(1));
  }

  static StreamOutcome.Routed routed(Site site, Policies.Stream policy) {
    return (StreamOutcome.Routed) plan(site, policy);
  }

  static List<String> paths(StreamOutcome.Routed stream) {
    return stream.routes().stream()
        .map(route -> String.join("-", route.path().stream().map(NodeId::value).toList()))
        .toList();
  }

  private static Node varied(Node node, SplittableRandom random) {
    if (node.isSink()) {
      return node;
    }
    boolean relay = node.role() == Role.RELAY;
    Store store = new Store(STORE_JOULES, random.nextDouble(600, STORE_JOULES), 300, null, 1);
    return Node.builder(
            node.id().value(), relay && random.nextInt(12) == 0 ? Role.SINK : node.role())
        .position(node.position())
        .store(random.nextInt(8) == 0 ? null : store)
        .reserveJoules(random.nextDouble(200))
        .idleWatts(random.nextBoolean() ? 0 : random.nextDouble(2e-5))
        .harvestWatts(random.nextInt(4) == 0 ? random.nextDouble(1e-5) : 0)
        .forwards(random.nextInt(8) > 0)
        .build();
  }

  private static Node node(int number, Role role, double x, double y) {
    return Node.builder(Integer.toString(number), role)
        .position(new Position(x, y, 0))
        .store(role == Role.SINK ? null : Store.full(STORE_JOULES))
        .build();
  }
}
