package io.perennial.streams;

import io.perennial.streams.Itinerary.Leg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The linear program that gives time to known routes: the most seconds in all, with each node's
 * stream and upkeep within its budget. Its duals are the nodes' prices, in seconds a joule.
 *
 * <p>It is a revised simplex method of its own because it is solved again after every few routes,
 * from the basis that it had. A row is a node's budget, scaled to 1. A column of the inverse basis
 * is stored only once its row has been a pivot.
 *
 * <p>Complexity: O(n b + p) a pivot, for n nodes, b bottlenecks and p hops of known routes.
 */
final class Shares {
  private static final double GAIN = 1e-9;
  private static final double PIVOT = 1e-9;
  private static final int PIVOTS_PER_NODE = 50;
  private static final int SPARE_ROUTES = 300;

  /** Rounding leaves legs of less than this share of the whole. */
  private static final double SLIVER = 1e-10;

  private final Course course;
  private final boolean[] barred;
  private final List<Route> known = new ArrayList<>();
  private final double[] @Nullable [] inverse;

  /** The route that is basic in each row; null where a slack is. */
  private final @Nullable Route[] basic;

  /** Each basic route's unit of time: about as long as it would last alone. */
  private final double[] unitSeconds;

  private final double[] values;
  private final double[] prices;

  /** Starts with no routes. Barred nodes are on none, so their upkeep does not count. */
  Shares(Course course, boolean[] barred) {
    this.course = course;
    this.barred = barred;
    inverse = new double[course.size()][];
    basic = new Route[course.size()];
    unitSeconds = new double[course.size()];
    values = new double[course.size()];
    prices = new double[course.size()];
    Arrays.fill(values, 1);
  }

  /** Takes the routes that would lengthen the stream, none of which may be free for ever. */
  boolean offer(List<Route> routes) {
    double worth = worth();
    return known.addAll(routes.stream().filter(route -> route.cost(prices) < worth).toList());
  }

  void solve(BooleanSupplier hasTime) {
    for (int k = 0; k < PIVOTS_PER_NODE * course.size() && hasTime.getAsBoolean(); k++) {
      if (!improve()) {
        break;
      }
    }
    if (known.size() > course.size() + 2 * SPARE_ROUTES) {
      known.sort(Comparator.comparingDouble(route -> route.cost(prices)));
      known.subList(course.size() + SPARE_ROUTES, known.size()).clear();
    }
  }

  double[] prices() {
    return Arrays.stream(prices).map(price -> Math.max(0, price)).toArray();
  }

  List<Route> known() {
    return known;
  }

  /** The routes in use, longest first. */
  List<Leg> legs() {
    double least = SLIVER * dot(unitSeconds, values);
    List<Leg> legs = new ArrayList<>();
    for (int row = 0; row < basic.length; row++) {
      Route route = basic[row];
      if (route != null && values[row] * unitSeconds[row] > least) {
        legs.add(new Leg(route, values[row] * unitSeconds[row]));
      }
    }
    legs.sort(Comparator.comparingDouble(Leg::seconds).reversed());
    return legs;
  }

  /** A second of stream is worth this much, once everybody's upkeep is paid. */
  private double worth() {
    return 1 - GAIN - dot(prices, course.upkeepWatts);
  }

  private boolean improve() {
    double[] column = new double[course.size()];
    double leastValue = -GAIN * dot(unitSeconds, values);
    int slack = -1;
    for (int node = 0; node < prices.length; node++) {
      if (prices[node] < 0 && prices[node] * course.budgetJoules[node] < leastValue) {
        leastValue = prices[node] * course.budgetJoules[node];
        slack = node;
      }
    }
    if (slack >= 0) {
      column[slack] = 1;
      return pivot(column, null, 0);
    }
    Route cheapest = null;
    double leastCost = worth();
    for (Route route : known) {
      double cost = route.cost(prices);
      if (cost < leastCost) {
        leastCost = cost;
        cheapest = route;
      }
    }
    return cheapest != null && pivot(column, cheapest, fill(column, cheapest));
  }

  /** Writes the share of each budget that a unit of time takes, and returns that unit. */
  private double fill(double[] column, Route route) {
    Arrays.setAll(column, node -> barred[node] ? 0 : course.upkeepWatts[node]);
    for (int place = 0; place < route.hops(); place++) {
      column[route.nodes[place]] += route.storeWatts[place];
    }
    double most = 0;
    for (int node = 0; node < column.length; node++) {
      column[node] /= course.budgetJoules[node];
      most = Math.max(most, column[node]);
    }
    for (int node = 0; node < column.length; node++) {
      column[node] /= most;
    }
    return 1 / most;
  }

  private boolean pivot(double[] column, @Nullable Route entering, double seconds) {
    double[] direction = inBasis(column);
    int leaving = leavingRow(direction);
    if (leaving < 0) {
      return false;
    }
    basic[leaving] = entering;
    unitSeconds[leaving] = seconds;
    if (inverse[leaving] == null) {
      double[] unit = new double[column.length];
      unit[leaving] = 1;
      inverse[leaving] = unit;
    }
    eliminate(values, direction, leaving);
    for (int node = 0; node < inverse.length; node++) {
      double[] stored = inverse[node];
      if (stored != null && stored[leaving] != 0) {
        eliminate(stored, direction, leaving);
        prices[node] = dot(unitSeconds, stored) / course.budgetJoules[node];
      }
    }
    return true;
  }

  private double[] inBasis(double[] column) {
    double[] direction = new double[column.length];
    for (int node = 0; node < column.length; node++) {
      double[] stored = inverse[node];
      if (stored == null) {
        direction[node] += column[node];
      } else if (column[node] != 0) {
        for (int row = 0; row < stored.length; row++) {
          direction[row] += column[node] * stored[row];
        }
      }
    }
    return direction;
  }

  /** Of the rows that run out first, to within rounding, the one with the steadiest pivot. */
  private int leavingRow(double[] direction) {
    double step = Double.POSITIVE_INFINITY;
    for (int row = 0; row < direction.length; row++) {
      if (direction[row] > PIVOT) {
        step = Math.min(step, (Math.max(0, values[row]) + SLIVER) / direction[row]);
      }
    }
    int leaving = -1;
    double largest = PIVOT;
    for (int row = 0; row < direction.length; row++) {
      if (direction[row] > largest && values[row] <= step * direction[row]) {
        largest = direction[row];
        leaving = row;
      }
    }
    return leaving;
  }

  private static void eliminate(double[] vector, double[] direction, int leaving) {
    double factor = vector[leaving] / direction[leaving];
    for (int row = 0; row < vector.length; row++) {
      vector[row] -= factor * direction[row];
    }
    vector[leaving] = factor;
  }

  private static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int k = 0; k < left.length; k++) {
      sum += left[k] * right[k];
    }
    return sum;
  }
}
