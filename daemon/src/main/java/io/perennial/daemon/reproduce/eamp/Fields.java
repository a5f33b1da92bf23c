package io.perennial.daemon.reproduce.eamp;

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
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The paper's two kinds of site. No node samples, so the bursts are all the traffic. */
final class Fields {
  static final NodeId SOURCE = new NodeId("s");
  static final int PACKET_BYTES = 10;

  /** A unit of data in the worked example. */
  static final int UNIT_PACKETS = 300;

  /** An hour of a random field has this many records. */
  static final int ROUNDS = 12;

  private static final Cycle CYCLE = Cycle.every(30);
  private static final int NODES = 100;
  private static final double SIDE_METRES = 200;
  private static final double RANGE_METRES = 40;
  private static final double PANEL_SQUARE_METRES = 3e-7;
  private static final double STORE_JOULES = 0.05;

  private Fields() {}

  /** A unit costs its sender 0.2 J on the one perfect link, and 0.3 J on the others. */
  static Site example() {
    List<Node> nodes =
        List.of(
            Node.builder("gw", Role.SINK).build(),
            harvester("s", Store.full(1).withEnergy(0.5), 0.3).build(),
            harvester("a", Store.full(1).withEnergy(0.9), 0.3).build(),
            harvester("b", Store.full(1).withEnergy(0.5), 0.2).build(),
            harvester("c", Store.full(1).withEnergy(0.8), 0.3).build());
    List<Link> links = new ArrayList<>();
    for (Node relay : nodes.subList(2, nodes.size())) {
      links.add(new Link(SOURCE, relay.id(), relay.id().value().equals("b") ? 1 : 2.0 / 3));
      links.add(new Link(relay.id(), nodes.get(0).id(), 2.0 / 3));
    }
    return site(new Radio.PerPacket(0.2 / UNIT_PACKETS, 0), nodes, links);
  }

  /** A random field in which the source reaches the sink, but not in one hop. */
  static Site scattered(double wattsPerSquareMetre, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double roundJoules = wattsPerSquareMetre * PANEL_SQUARE_METRES * Haul.ROUND_SECONDS / ROUNDS;
    while (true) {
      List<Node.Builder> builders = new ArrayList<>();
      builders.add(Node.builder("gw", Role.SINK));
      builders.add(harvester("s", halfFull(), roundJoules));
      while (builders.size() < NODES) {
        double exposure = random.nextDouble(0.1, 1);
        builders.add(harvester("n" + builders.size(), halfFull(), exposure * roundJoules));
      }
      List<Node> nodes =
          builders.stream().map(node -> node.position(place(random)).build()).toList();
      List<Link> links = Proximity.linksWithin(nodes, RANGE_METRES, NODES * NODES).orElseThrow();
      Site site = site(new Radio.FirstOrder(50e-9, 100e-12, 2), nodes, links);
      if (!links.contains(new Link(SOURCE, nodes.get(0).id(), 1))
          && !Planner.unreachable(Snapshot.of(site)).contains(SOURCE)) {
        return site;
      }
    }
  }

  private static Site site(Radio.Costs costs, List<Node> nodes, List<Link> links) {
    Radio radio = new Radio(costs, PACKET_BYTES * Byte.SIZE, 0, 0.25, false);
    return Site.of("eamp", CYCLE, radio, nodes, links);
  }

  private static Store halfFull() {
    return Store.full(STORE_JOULES).withEnergy(STORE_JOULES / 2);
  }

  private static Position place(SplittableRandom random) {
    return new Position(random.nextDouble(SIDE_METRES), random.nextDouble(SIDE_METRES), 0);
  }

  private static Node.Builder harvester(String id, Store store, double joulesPerRound) {
    return Node.builder(id, Role.RELAY)
        .store(store)
        .harvestWatts(joulesPerRound / Haul.ROUND_SECONDS);
  }
}
