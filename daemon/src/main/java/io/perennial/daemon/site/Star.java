package io.perennial.daemon.site;

import io.perennial.model.Cycle;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Radio;
import io.perennial.model.Role;
import io.perennial.model.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A watched site as the controller sees it: every node one free hop from a sink that stands for the
 * other system. No node then depends on another, and silence, forecasts and advice work unchanged.
 */
public final class Star {
  static final NodeId HUB = new NodeId("(network)");

  /** Without {@code report_s}: the shortest interval learned, and how often sense_j is spent. */
  private static final Duration USUAL_INTERVAL = Duration.ofMinutes(15);

  /** Nobody keeps these slots, so there are enough of them for the largest site. */
  private static final double SLOTS = 1e7;

  private Star() {}

  /** A watched site with these nodes. */
  public static Site of(String name, @Nullable Duration reportInterval, List<Node> nodes) {
    double seconds = Objects.requireNonNullElse(reportInterval, USUAL_INTERVAL).toMillis() / 1e3;
    Site hubAlone =
        Site.of(
                name,
                new Cycle(seconds, seconds, seconds / SLOTS, 1),
                Radio.perPacket(0, 0),
                List.of(Node.builder(HUB.value(), Role.SINK).build()),
                List.of())
            .withReportInterval(reportInterval)
            .withPolicies(Policies.DEFAULT.withDutyCycle(Policies.DutyCycle.NONE));
    return joinedBy(hubAlone.asWatched(), nodes);
  }

  /** A watched site with more nodes. They neither forward nor take turns, whatever they say. */
  public static Site joinedBy(Site site, List<Node> newcomers) {
    List<Node> nodes = new ArrayList<>(site.nodes());
    List<Link> links = new ArrayList<>(site.links());
    for (Node node : newcomers) {
      if (node.isSink()) {
        nodes.add(node);
      } else {
        nodes.add(node.toBuilder().forwards(false).group(null).packets(1).build());
        links.add(new Link(node.id(), HUB, 1));
      }
    }
    return site.withNodes(nodes).withLinks(links);
  }
}
