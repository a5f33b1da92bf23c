package io.perennial.control;

import io.perennial.model.Cycle;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Radio;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Small sites whose nodes report hourly. */
final class Sketch {
  static final double FULL_JOULES = 20_000;
  static final Duration HOUR = Duration.ofHours(1);

  private Sketch() {}

  /** Two relays, either of which can carry three leaves, and three nodes beside the sink. */
  static Site diamond() {
    return of("a-gw b-gw c-a c-b d-a d-b e-a e-b p-gw q-gw r-gw");
  }

  /** Loss-free links in both directions, such as "a-gw b-a". Ids that start with gw are sinks. */
  static Site of(String pairs) {
    List<Link> links = new ArrayList<>();
    for (String pair : pairs.split(" ")) {
      List<NodeId> ends = Arrays.stream(pair.split("-")).map(NodeId::new).toList();
      links.add(new Link(ends.get(0), ends.get(1), 1));
      links.add(new Link(ends.get(1), ends.get(0), 1));
    }
    List<Node> nodes = links.stream().map(Link::from).distinct().map(Sketch::node).toList();
    return Site.of("site", Cycle.every(30), Radio.perPacket(2e-4, 1e-4), nodes, links)
        .withReportInterval(HOUR);
  }

  static Site without(Site site, String id) {
    NodeId gone = new NodeId(id);
    return site.withLinks(
            site.links().stream()
                .filter(link -> !link.from().equals(gone) && !link.to().equals(gone))
                .toList())
        .withNodes(site.nodes().stream().filter(node -> !node.id().equals(gone)).toList());
  }

  private static Node node(NodeId id) {
    return id.value().startsWith("gw")
        ? Node.builder(id.value(), Role.SINK).build()
        : Node.builder(id.value(), Role.SENSOR)
            .store(Store.full(FULL_JOULES))
            .idleWatts(1e-6)
            .build();
  }
}
