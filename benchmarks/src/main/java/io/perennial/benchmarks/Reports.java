package io.perennial.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** What a healthy site's nodes would report, with every field of the protocol's example. */
final class Reports {
  private static final int MOST_NEIGHBOURS = 3;

  /** A power of two, so that each report's level is exact and its own. */
  private static final double JOULES_A_REPORT = 1.0 / 1024;

  private final List<Node> nodes;
  private final Map<NodeId, String> neighbours;

  Reports(Site site) {
    nodes = site.nodes().stream().filter(node -> node.store() != null).toList();
    neighbours =
        site.links().stream()
            .collect(
                Collectors.groupingBy(
                    Link::from, Collectors.collectingAndThen(Collectors.toList(), Reports::json)));
  }

  /** Those that report. */
  List<Node> nodes() {
    return nodes;
  }

  static double joules(Node node, long seq) {
    return Math.floor(Objects.requireNonNull(node.store()).capacityJoules())
        - seq * JOULES_A_REPORT;
  }

  /** A node's report, made just now. */
  byte[] payload(Node node, long seq, long epoch) {
    return ("{\"seq\":"
            + seq
            + ",\"boot\":1,\"time\":\""
            + Instant.now().truncatedTo(ChronoUnit.MILLIS)
            + "\",\"energy_j\":"
            + joules(node, seq)
            + ",\"harvested_j\":0,\"epoch\":"
            + epoch
            + ",\"neighbours\":["
            + neighbours.getOrDefault(node.id(), "")
            + "]}")
        .getBytes(UTF_8);
  }

  private static String json(List<Link> links) {
    return links.stream()
        .limit(MOST_NEIGHBOURS)
        .map(
            link ->
                "{\"id\":\"%s\",\"delivery\":%s}"
                    .formatted(link.to(), Math.round(100 * link.deliveryRatio()) / 100.0))
        .collect(Collectors.joining(","));
  }
}
