package io.perennial.streams;

import io.perennial.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds working routes of few hops where interference rules out most. All paths grow together, a
 * hop at a time and with their exact powers, and only the weakest-sending one to each node goes on.
 *
 * <p>It is a heuristic. {@link Pricing} is complete, but tries long routes of short hops first, and
 * at a high SINR there are too many of those that fail.
 *
 * <p>Complexity: at most one costing of a path for each link and each hop of the route.
 */
final class Wavefront {
  private Wavefront() {}

  /** The working routes of the first length at which it meets any. */
  static List<Route> routes(Course course, BooleanSupplier mayGoOn) {
    Network network = course.network;
    List<Route> front = List.of(Objects.requireNonNull(course.along(new int[0])));
    List<Route> arrived = new ArrayList<>();
    while (arrived.isEmpty() && !front.isEmpty()) {
      @Nullable Route[] next = new Route[course.size()];
      for (Route start : front) {
        int end = start.end();
        for (int arc = network.firstArc(end); arc < network.endArc(end); arc++) {
          if (!mayGoOn.getAsBoolean()) {
            return arrived;
          }
          int node = network.head(arc);
          Route rival = next[node];
          double most = rival == null ? Double.POSITIVE_INFINITY : rival.totalWatts();
          Route longer = extended(course, start, arc, most);
          if (longer != null && network.isSink(node)) {
            arrived.add(longer);
          } else if (longer != null) {
            next[node] = longer;
          }
        }
      }
      front = Arrays.stream(next).filter(Objects::nonNull).toList();
    }
    return arrived;
  }

  /** Null if the longer path has a loop, does not work, or draws too much. */
  private static @Nullable Route extended(Course course, Route start, int arc, double mostWatts) {
    int node = course.network.head(arc);
    double aloneWatts = course.network.sendJoules(arc) / course.frameSeconds;
    if (start.totalWatts() + aloneWatts >= mostWatts
        || Arrays.stream(start.nodes).anyMatch(passed -> passed == node)) {
      return null;
    }
    int[] arcs = Arrays.copyOf(start.arcs, start.hops() + 1);
    arcs[start.hops()] = arc;
    Route longer = course.along(arcs);
    return longer != null && longer.totalWatts() < mostWatts ? longer : null;
  }
}
