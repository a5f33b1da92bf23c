package io.perennial.daemon.init;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingDouble;
import static java.util.stream.Collectors.toSet;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.site.Inventory;
import io.perennial.daemon.text.Words;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Position;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that collect a new site's data.
 *
 * @param guess why they were picked; null if the user named them
 */
record Sinks(Set<NodeId> ids, @Nullable String guess) {
  private static final Pattern GATEWAY =
      Pattern.compile("(gw|gateway|sink|root|base|basestation|borderrouter|coordinator)\\d*");

  /** Each candidate costs a walk over all links. */
  private static final int CANDIDATES = 16;

  /** Those that the flag and the table name, or else a guess. */
  static Sinks choose(Inventory inventory, List<String> asked) {
    List<Node> nodes = inventory.nodes();
    Set<NodeId> named = those(nodes, Node::isSink);
    asked.forEach(id -> named.add(find(nodes, id)));
    if (!named.isEmpty()) {
      return new Sinks(named, null);
    }
    Set<NodeId> gateways =
        those(nodes, node -> GATEWAY.matcher(Spelling.bare(node.id().value())).matches());
    if (!gateways.isEmpty() && gateways.size() < nodes.size()) {
      return new Sinks(gateways, "named like a gateway");
    }
    return inventory.hasLinks()
        ? new Sinks(Set.of(bestHeard(nodes, inventory.links())), "the easiest to reach")
        : new Sinks(Set.of(middle(nodes)), "nearest to the middle");
  }

  private static Set<NodeId> those(List<Node> nodes, Predicate<Node> test) {
    return new LinkedHashSet<>(nodes.stream().filter(test).map(Node::id).toList());
  }

  private static NodeId find(List<Node> nodes, String id) {
    List<String> ids = nodes.stream().map(node -> node.id().value()).toList();
    int index = ids.indexOf(Spelling.composed(Spelling.trim(id)));
    if (index < 0) {
      String hint = Spelling.suggest(id, ids, "The nodes are " + Words.some(ids, 10) + ".");
      throw Refusal.badInput(
          Words.printable("--sink is " + Words.quoted(id) + ", which is not a node. " + hint));
    }
    return nodes.get(index).id();
  }

  /** A heuristic: of the best heard, the one that strands fewest. Mere listeners come first. */
  private static NodeId bestHeard(List<Node> nodes, List<Link> links) {
    Set<NodeId> senders = links.stream().map(Link::from).collect(toSet());
    Map<NodeId, Double> heard =
        links.stream().collect(groupingBy(Link::to, summingDouble(Link::deliveryRatio)));
    return nodes.stream()
        .map(Node::id)
        .sorted(
            comparing((NodeId id) -> senders.contains(id))
                .thenComparingDouble(id -> -heard.getOrDefault(id, 0.0)))
        .limit(CANDIDATES)
        .min(comparingInt(id -> Reach.stranded(nodes, Set.of(id), links)))
        .orElseThrow();
  }

  private static NodeId middle(List<Node> nodes) {
    List<Position> places = nodes.stream().map(Reach::positionOf).toList();
    Position mean =
        new Position(
            places.stream().mapToDouble(Position::x).average().orElseThrow(),
            places.stream().mapToDouble(Position::y).average().orElseThrow(),
            places.stream().mapToDouble(Position::z).average().orElseThrow());
    return nodes.stream()
        .min(comparingDouble(node -> Reach.positionOf(node).metresTo(mean)))
        .orElseThrow()
        .id();
  }
}
