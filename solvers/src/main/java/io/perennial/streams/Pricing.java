package io.perennial.streams;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the cheapest route at given prices, interference included, by branch and bound over
 * a route's first hops. It can be stopped at any step, and taken up again.
 *
 * <p>Guarantee: no route costs less than {@link #leastCost}, wherever it is stopped. Run to its
 * end, it finds the cheapest.
 *
 * <p>Complexity: one {@link Onward} tree a step; exponentially many steps at worst.
 */
final class Pricing {
  /** A branch that cannot gain more than this share is not worth a step. */
  private static final double CLOSE = 1 - 1e-9;

  /** Holds the memory of the open branches to about 100 MB. */
  private static final long MOST_KEPT_NUMBERS = 12_000_000;

  /** The first hops of some routes, and the least that each next hop leads to. */
  private static final class Fork {
    final int[] arcs;
    final int firstArc;
    final double[] bounds;
    int cheapest;

    Fork(int[] arcs, int firstArc, double[] bounds) {
      this.arcs = arcs;
      this.firstArc = firstArc;
      this.bounds = bounds;
      choose();
    }

    double bound() {
      return bounds[cheapest];
    }

    /** Hands out the most promising way on, once. */
    int[] take() {
      int[] longer = Arrays.copyOf(arcs, arcs.length + 1);
      longer[arcs.length] = firstArc + cheapest;
      bounds[cheapest] = Double.POSITIVE_INFINITY;
      choose();
      return longer;
    }

    private void choose() {
      for (int k = 0; k < bounds.length; k++) {
        cheapest = bounds[k] < bounds[cheapest] ? k : cheapest;
      }
    }
  }

  private final Course course;
  private final Onward onward;
  private final double[] prices;
  private final boolean[] barred;
  private final PriorityQueue<Fork> open =
      new PriorityQueue<>(Comparator.comparingDouble(Fork::bound));
  private final List<Route> met = new ArrayList<>();
  private List<Integer> lastCompleted = List.of();
  private double cheapestCost;
  private long keptNumbers;
  private long evaluations;

  /**
   * Takes the first step.
   *
   * @param knownCost that of the cheapest route known so far
   */
  Pricing(Course course, Onward onward, double[] prices, boolean[] barred, double knownCost) {
    this.course = course;
    this.onward = onward;
    this.prices = prices;
    this.barred = barred;
    cheapestCost = knownCost;
    keep(fork(Objects.requireNonNull(course.along(new int[0])), true));
  }

  /** Follows the most promising branch down to a sink, or until it cannot win. It finds routes. */
  void dive(BooleanSupplier mayGoOn) {
    Fork fork = open.poll();
    while (fork != null && isPromising(fork) && mayGoOn.getAsBoolean()) {
      Fork deeper = step(fork, true);
      if (deeper != null) {
        keep(fork);
        fork = deeper;
      }
    }
    keep(fork);
  }

  /** Opens the branch with the lowest bound. It raises {@link #leastCost} fastest. */
  void widen() {
    Fork fork = open.remove();
    keep(step(fork, false));
    keep(fork);
  }

  /** Whether there is a cheaper route to look for, and the memory to do it in. */
  boolean isOpen() {
    return !open.isEmpty() && isPromising(open.element()) && keptNumbers < MOST_KEPT_NUMBERS;
  }

  double leastCost() {
    return Math.min(
        cheapestCost * CLOSE, open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound());
  }

  double[] prices() {
    return prices;
  }

  double cheapestCost() {
    return cheapestCost;
  }

  /** Every working route that was met. */
  List<Route> routes() {
    return met;
  }

  long evaluations() {
    return evaluations;
  }

  private @Nullable Fork step(Fork fork, boolean completes) {
    Route path = course.along(fork.take());
    if (path != null && !course.network.isSink(path.end())) {
      return fork(path, completes);
    }
    meet(path);
    return null;
  }

  private Fork fork(Route start, boolean completes) {
    double[] bounds = onward.bounds(start, prices, barred, cheapestCost);
    keptNumbers += bounds.length + start.hops();
    Fork fork = new Fork(start.arcs, course.network.firstArc(start.end()), bounds);
    if (completes && isPromising(fork)) {
      List<Integer> path = onward.completed(start, fork.firstArc + fork.cheapest);
      if (!path.equals(lastCompleted)) {
        lastCompleted = path;
        meet(course.through(path));
      }
    }
    return fork;
  }

  private void meet(@Nullable Route route) {
    evaluations++;
    if (route != null) {
      met.add(route);
      keptNumbers += 4L * route.hops();
      cheapestCost = Math.min(cheapestCost, route.cost(prices));
    }
  }

  private void keep(@Nullable Fork fork) {
    if (fork != null && isPromising(fork)) {
      open.add(fork);
    }
  }

  private boolean isPromising(Fork fork) {
    return fork.bound() < cheapestCost * CLOSE;
  }
}
