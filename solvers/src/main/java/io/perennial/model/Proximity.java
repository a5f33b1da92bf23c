package io.perennial.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Derives links from positions. */
public final class Proximity {
  /** Keeps a neighbour at exactly the range inside it, whatever the rounding. */
  private static final double ROUNDING = 1 + 1e-9;

  private record Placed(NodeId id, Position position) {}

  private record Box(long x, long y, long z) {
    static Box around(Position p, double side) {
      return new Box(
          (long) Math.floor(p.x() / side),
          (long) Math.floor(p.y() / side),
          (long) Math.floor(p.z() / side));
    }
  }

  private Proximity() {}

  /**
   * Links, in both directions and without loss, every pair of positioned nodes within range.
   *
   * <p>Guarantee: exact.
   *
   * <p>Complexity: O(n + m) for n nodes and m links, by hashing nodes into boxes one range wide.
   *
   * @return empty as soon as there would be more than {@code maxLinks}
   */
  public static Optional<List<Link>> linksWithin(
      List<Node> nodes, double rangeMetres, int maxLinks) {
    // Counting first keeps a refusal from costing the memory of all the links that are allowed.
    boolean mayExceed = (long) nodes.size() * (nodes.size() - 1) > maxLinks;
    if (mayExceed && !visitPairs(nodes, rangeMetres, maxLinks, (one, other) -> {})) {
      return Optional.empty();
    }
    List<Link> links = new ArrayList<>();
    visitPairs(
        nodes,
        rangeMetres,
        maxLinks,
        (one, other) -> {
          links.add(new Link(one, other, 1));
          links.add(new Link(other, one, 1));
        });
    return Optional.of(links);
  }

  /** Returns false, and stops, once the pairs make more than {@code maxLinks}. */
  private static boolean visitPairs(
      List<Node> nodes, double rangeMetres, int maxLinks, BiConsumer<NodeId, NodeId> visitor) {
    double reach = rangeMetres * ROUNDING;
    Map<Box, List<Placed>> boxes = new HashMap<>();
    long links = 0;
    for (Node node : nodes) {
      Position position = node.position();
      if (position == null) {
        continue;
      }
      Box home = Box.around(position, reach);
      for (int k = 0; k < 27; k++) {
        Box near = new Box(home.x + k % 3 - 1, home.y + k / 3 % 3 - 1, home.z + k / 9 - 1);
        for (Placed other : boxes.getOrDefault(near, List.of())) {
          if (position.metresTo(other.position) <= reach) {
            visitor.accept(node.id(), other.id);
            links += 2;
          }
        }
      }
      if (links > maxLinks) {
        return false;
      }
      boxes.computeIfAbsent(home, box -> new ArrayList<>()).add(new Placed(node.id(), position));
    }
    return true;
  }
}
