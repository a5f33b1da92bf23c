package io.perennial.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one source can stream to a sink, or why it cannot. A time without end is infinite. */
public sealed interface StreamOutcome {
  /**
   * Routes to use one after another.
   *
   * @param boundSeconds proved: no routes and durations last longer
   * @param evaluations how many times the policy worked out what a route is worth
   * @param cutShort whether the time limit ended the policy's search
   */
  record Routed(List<Route> routes, double boundSeconds, long evaluations, boolean cutShort)
      implements StreamOutcome {
    public Routed {
      routes = List.copyOf(routes);
    }

    public double lifetimeSeconds() {
      return routes.stream().mapToDouble(Route::durationSeconds).sum();
    }

    /** The share of the bound that the routes fall short of. */
    public double gap() {
      return lifetimeSeconds() >= boundSeconds ? 0 : 1 - lifetimeSeconds() / boundSeconds;
    }
  }

  /**
   * One path, and how long it is used. Hops k, k + 3, … send in the same slot of three.
   *
   * @param path from the source to a sink, both included
   * @param drawWatts what the stream adds to each node's draw, along the path
   * @param powersDbm hop by hop; empty unless the radio controls power
   * @param bitErrorRate end to end, at the target SINR; absent unless the radio controls power
   */
  record Route(
      List<NodeId> path,
      double durationSeconds,
      List<Double> drawWatts,
      List<Double> powersDbm,
      @Nullable Double bitErrorRate) {
    public Route {
      path = List.copyOf(path);
      drawWatts = List.copyOf(drawWatts);
      powersDbm = List.copyOf(powersDbm);
    }
  }

  /** Why there are no routes. */
  enum Refused implements StreamOutcome {
    /** The source is a sink. */
    SINK,
    /** The source has nothing above its cutoff and reserve. */
    ENERGY,
    /** No path leads to a sink over working nodes that forward and have energy. */
    UNREACHABLE,
    /** No path was found whose hops all meet their SINR in shared slots. */
    INTERFERENCE,
    /** There are too many paths for {@code exhaustive}. */
    TOO_LARGE,
    /** The solve failed. */
    UNPLANNED
  }
}
