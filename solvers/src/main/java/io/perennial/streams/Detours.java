package io.perennial.streams;

import io.perennial.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a route cheaper by small random changes, each costed exactly. It is a heuristic, and does
 * best where {@link Pricing} does worst: when a route's later hops disturb each other much.
 */
final class Detours {
  private static final int MOST_SKIPPED = 2;
  private static final int MOST_ADDED = 2;

  private final Course course;
  private final Network network;
  private final boolean[] barred;

  /** Each node's outgoing arcs, cheapest first; sorted when they are first needed. */
  private final int[] @Nullable [] nearest;

  /** Its seed is fixed: the search is repeatable, and there is nothing for a user to choose. */
  private final SplittableRandom random = new SplittableRandom(1);

  private final boolean[] onPath;
  private long evaluations;

  Detours(Course course, boolean[] barred) {
    this.course = course;
    this.barred = barred;
    network = course.network;
    nearest = new int[course.size()][];
    onPath = new boolean[course.size()];
  }

  /** Tries so many changes to one of some routes, and gives each route that was cheaper still. */
  List<Route> improve(List<Route> routes, double[] prices, int tries, BooleanSupplier hasTime) {
    List<Route> found = new ArrayList<>();
    Route current = any(routes);
    double cost = current.cost(prices);
    for (int k = 0; k < tries && (k % 8 != 0 || hasTime.getAsBoolean()); k++) {
      int[] arcs = changed(current, random.nextInt(4) == 0 ? any(routes) : current);
      if (arcs != null && isOpen(arcs) && quietCost(arcs, prices) < cost) {
        evaluations++;
        Route route = course.along(arcs);
        if (route != null && route.cost(prices) < cost) {
          current = route;
          cost = route.cost(prices);
          found.add(route);
        }
      }
    }
    return found;
  }

  long evaluations() {
    return evaluations;
  }

  /** Leaves one route somewhere, passes a few nearby nodes, and joins another or the same. */
  private int @Nullable [] changed(Route head, Route tail) {
    int leaves = random.nextInt(head.hops());
    int level = leaves * tail.hops() / head.hops();
    int joins = Math.min(tail.hops(), level + 1 + random.nextInt(MOST_SKIPPED + 1));
    int added = random.nextInt(MOST_ADDED + 1);
    int[] arcs = Arrays.copyOf(head.arcs, leaves + added + 1 + tail.hops() - joins);
    int node = head.nodes[leaves];
    for (int hop = leaves; hop < leaves + added; hop++) {
      arcs[hop] = nearbyArc(node);
      node = network.head(arcs[hop]);
      if (network.isSink(node)) {
        return Arrays.copyOf(arcs, hop + 1);
      }
    }
    arcs[leaves + added] = network.arc(node, tail.nodes[joins]);
    System.arraycopy(tail.arcs, joins, arcs, leaves + added + 1, tail.hops() - joins);
    return arcs[leaves + added] == Network.NONE || Arrays.equals(arcs, head.arcs) ? null : arcs;
  }

  /** The chance of an arc is in inverse proportion to its rank. */
  private int nearbyArc(int node) {
    int[] arcs = nearest[node];
    if (arcs == null) {
      arcs =
          IntStream.range(network.firstArc(node), network.endArc(node))
              .boxed()
              .sorted(Comparator.comparingDouble(network::sendJoules))
              .mapToInt(Integer::intValue)
              .toArray();
      nearest[node] = arcs;
    }
    int rank = (int) Math.pow(arcs.length + 1, random.nextDouble()) - 1;
    return arcs[Math.min(rank, arcs.length - 1)];
  }

  /** Whether a walk avoids barred nodes, and visits none twice. */
  private boolean isOpen(int[] arcs) {
    boolean open = true;
    for (int arc : arcs) {
      int node = network.head(arc);
      open &= !onPath[node] && !barred[node] && node != course.source;
      onPath[node] = true;
    }
    for (int arc : arcs) {
      onPath[network.head(arc)] = false;
    }
    return open;
  }

  /** No more than the real cost, and far quicker to find. */
  private double quietCost(int[] arcs, double[] prices) {
    double cost = 0;
    for (int arc : arcs) {
      int sender = network.tail(arc);
      double watts = network.sendJoules(arc) / course.frameSeconds - course.surplusWatts[sender];
      cost += prices[sender] * Math.max(0, watts);
    }
    return cost;
  }

  private Route any(List<Route> routes) {
    return routes.get(random.nextInt(routes.size()));
  }
}
