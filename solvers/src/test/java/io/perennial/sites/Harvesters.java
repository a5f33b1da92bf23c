package io.perennial.sites;

import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Position;
import io.perennial.model.Site;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;

/** Seeded sites whose harvests pay for only a few packets each, so that they need relays. */
public final class Harvesters {
  public static final double SEND_JOULES = 1.635e-4;
  public static final double RECEIVE_JOULES = 9.78e-5;

  private Harvesters() {}

  /** A sensor whose harvest pays for its own packet and so many others, on perfect links. */
  public static Node able(String id, double packets, double periodSeconds) {
    double joules = SEND_JOULES + packets * (SEND_JOULES + RECEIVE_JOULES);
    return Shapes.sensor(id, 100).toBuilder().harvestWatts(1.0001 * joules / periodSeconds).build();
  }

  /** Nodes that can forward 0 to {@code most} packets, over a scattered site's better links. */
  public static Site graded(int nodes, int most, boolean lossy, long seed) {
    Random random = new Random(31 * seed + 7);
    Site site = Shapes.scattered(nodes, 1, seed);
    Map<NodeId, Position> places =
        site.nodes().stream()
            .collect(Collectors.toMap(Node::id, node -> Objects.requireNonNull(node.position())));
    List<Link> links =
        site.links().stream()
            .filter(link -> places.get(link.from()).metresTo(places.get(link.to())) < 0.8)
            .map(link -> lossy ? link : new Link(link.from(), link.to(), 1))
            .toList();
    double slack = lossy ? 0.3 : 0;
    double period = site.cycle().periodSeconds();
    return Shapes.changed(site, n -> able(n.id().value(), random.nextInt(most + 1) + slack, period))
        .withLinks(links);
  }
}
