package io.perennial.streams;

import io.perennial.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Every loop-free path from the source to a sink, for {@code exhaustive}.
 *
 * <p>Complexity: about e · (n − 2)! paths among n nodes that all hear each other.
 */
final class AllRoutes {
  /** Ten nodes that all hear each other have 109,601 paths, and eleven have 986,410. */
  static final int MOST_PATHS = 200_000;

  /** Dead ends can take for ever without adding a path, and long paths fill the memory. */
  private static final long MOST_STEPS = 20_000_000;

  private static final int STEPS_BETWEEN_CHECKS = 1 << 12;

  private final List<Route> routes = new ArrayList<>();
  private int unworkable;

  private AllRoutes() {}

  /** As many of the routes as there is time for; empty if there are too many. */
  static Optional<AllRoutes> of(Course course, BooleanSupplier hasTime) {
    return paths(course.network, course.source, hasTime).map(all -> costed(course, all, hasTime));
  }

  void enter(Contest contest) {
    routes.forEach(contest::enter);
    contest.disqualify(unworkable);
  }

  private static AllRoutes costed(Course course, List<int[]> paths, BooleanSupplier hasTime) {
    AllRoutes all = new AllRoutes();
    for (int k = 0; k < paths.size() && hasTime.getAsBoolean(); k++) {
      Route route = course.along(paths.get(k));
      if (route == null) {
        all.unworkable++;
      } else {
        all.routes.add(route);
      }
    }
    return all;
  }

  /** Depth first, on its own stack, so that a long chain is safe. */
  private static Optional<List<int[]>> paths(Network network, int source, BooleanSupplier hasTime) {
    List<int[]> paths = new ArrayList<>();
    boolean[] visited = new boolean[network.size()];
    int[] arcs = new int[network.size()];
    visited[source] = true;
    arcs[0] = network.firstArc(source);
    int depth = 0;
    long copied = 0;
    for (long step = 1; depth >= 0; step++) {
      if (paths.size() > MOST_PATHS || step + copied > MOST_STEPS) {
        return Optional.empty();
      }
      if (step % STEPS_BETWEEN_CHECKS == 0 && !hasTime.getAsBoolean()) {
        break;
      }
      int node = depth == 0 ? source : network.head(arcs[depth - 1]);
      if (arcs[depth] == network.endArc(node)) {
        visited[node] = false;
        if (--depth >= 0) {
          arcs[depth]++;
        }
        continue;
      }
      int next = network.head(arcs[depth]);
      if (network.isSink(next)) {
        paths.add(Arrays.copyOf(arcs, depth + 1));
        copied += (long) Course.SLOTS * depth;
        arcs[depth]++;
      } else if (visited[next]) {
        arcs[depth]++;
      } else {
        visited[next] = true;
        arcs[++depth] = network.firstArc(next);
      }
    }
    return Optional.of(paths);
  }
}
