package io.perennial.daemon.init;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.text.Amounts;
import io.perennial.model.Cycle;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Position;
import io.perennial.model.Proximity;
import io.perennial.model.Radio;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Guesses how far a radio reaches, from the belief that whoever placed the nodes knew. */
final class Reach {
  private static final double[] ROUND = {1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8};

  /** About half as far again, so that most nodes have a choice of parents. */
  private static final int SPARE_STEPS = 2;

  /** Past this, the range would be serving a few strays, such as a mistyped position. */
  private static final int LINKS_PER_NODE = 100;

  private static final int MOST_LINKS = 4_000_000;

  private Reach() {}

  /** A round range somewhat above the least that connects every node to a sink. */
  static double guessMetres(List<Node> nodes, Set<NodeId> sinks) {
    Position first = positionOf(nodes.get(0));
    double spread =
        nodes.stream().mapToDouble(node -> positionOf(node).metresTo(first)).max().orElseThrow();
    if (spread < 1) {
      throw Refusal.badInput(
          "Every node is within %s m of the first. If x and y are degrees or kilometres, name them latitude and longitude, or x_km and y_km; if not, give --range-m."
              .formatted(Amounts.rough(spread)));
    }
    int mostLinks = Math.min(MOST_LINKS, LINKS_PER_NODE * nodes.size());
    int spare = SPARE_STEPS;
    for (int step = 0; ; step++) {
      double metres = round(step);
      Optional<List<Link>> links = Proximity.linksWithin(nodes, metres, mostLinks);
      if (links.isEmpty()) {
        return round(Math.max(0, step - 1));
      }
      if (metres > 2 * spread || (stranded(nodes, sinks, links.get()) == 0 && spare-- == 0)) {
        return metres;
      }
    }
  }

  /** How many nodes would have no route to these sinks. */
  static int stranded(List<Node> nodes, Set<NodeId> sinks, List<Link> links) {
    List<Node> cast =
        nodes.stream()
            .map(
                node ->
                    sinks.contains(node.id())
                        ? Node.builder(node.id().value(), Role.SINK).build()
                        : node)
            .toList();
    Site site = Site.of("draft", Cycle.every(1), Radio.perPacket(1, 1), cast, links);
    return Planner.unreachable(Snapshot.of(site)).size();
  }

  static Position positionOf(Node node) {
    return Objects.requireNonNull(node.position());
  }

  private static double round(int step) {
    int decade = step / ROUND.length;
    return ROUND[step % ROUND.length] * Math.pow(10, decade);
  }
}
