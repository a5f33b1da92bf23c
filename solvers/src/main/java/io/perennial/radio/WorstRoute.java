package io.perennial.radio;

import static java.util.stream.Collectors.toMap;

import io.perennial.model.Cell;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Radio;
import io.perennial.model.Site;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DirectedMultigraph;
import org.jgrapht.traverse.TopologicalOrderIterator;

/**
 * The way through a plan's cells on which most bits go wrong.
 *
 * @param bitErrorRate from end to end, with each hop at the SINR of its worst slot
 */
public record WorstRoute(NodeId source, int hops, double bitErrorRate) {
  private static final Comparator<WorstRoute> BY_HARM =
      Comparator.comparingDouble(WorstRoute::bitErrorRate).thenComparingInt(WorstRoute::hops);

  /** Empty unless the site's radio controls its power, and the plan has a cell. */
  public static Optional<WorstRoute> of(Site site, Plan plan) {
    if (!(site.radio().costs() instanceof Radio.PowerControlled radio)) {
      return Optional.empty();
    }
    Map<NodeId, Node> nodes = site.nodes().stream().collect(toMap(Node::id, node -> node));
    Map<Cell, Double> sinrDb =
        Reception.worstSinrDb(radio, id -> Objects.requireNonNull(nodes.get(id)), plan.cells());
    Graph<NodeId, Cell> outwards = new DirectedMultigraph<>(Cell.class);
    for (Cell cell : plan.cells()) {
      Graphs.addAllVertices(outwards, List.of(cell.to(), cell.from()));
      outwards.addEdge(cell.to(), cell.from(), cell);
    }
    Map<NodeId, WorstRoute> worst = new LinkedHashMap<>();
    for (var nearestFirst = new TopologicalOrderIterator<>(outwards); nearestFirst.hasNext(); ) {
      for (Cell cell : outwards.incomingEdgesOf(nearestFirst.next())) {
        WorstRoute rest = worst.getOrDefault(cell.to(), new WorstRoute(cell.to(), 0, 0));
        double hop = ErrorRates.ofHop(radio.coding(), Objects.requireNonNull(sinrDb.get(cell)));
        double rate = hop + (1 - hop) * rest.bitErrorRate;
        worst.merge(
            cell.from(),
            new WorstRoute(cell.from(), rest.hops + 1, rate),
            BinaryOperator.maxBy(BY_HARM));
      }
    }
    return worst.values().stream().max(BY_HARM);
  }
}
