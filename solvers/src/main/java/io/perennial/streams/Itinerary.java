package io.perennial.streams;

import java.util.List;

/** Routes with their durations, worked out from the stores so that none is overdrawn. */
final class Itinerary {
  static final Itinerary EMPTY = new Itinerary(List.of());

  /** A route, and how long it is used. */
  record Leg(Route route, double seconds) {}

  private final List<Leg> legs;

  private Itinerary(List<Leg> legs) {
    this.legs = legs;
  }

  /** One route, for as long as it lasts. */
  static Itinerary of(Course course, Route route) {
    return fitted(course, List.of(new Leg(route, 1)));
  }

  /** Stretches or shrinks all legs alike, until some node that takes part ends with nothing. */
  static Itinerary fitted(Course course, List<Leg> legs) {
    double total = secondsOf(legs);
    if (Double.isInfinite(total)) {
      return of(course, legs.get(legs.size() - 1).route);
    }
    double[] spentJoules = new double[course.size()];
    for (Leg leg : legs) {
      for (int place = 0; place < leg.route.hops(); place++) {
        spentJoules[leg.route.nodes[place]] += leg.seconds * leg.route.storeWatts[place];
      }
    }
    double most = Double.POSITIVE_INFINITY;
    for (Leg leg : legs) {
      for (int node : leg.route.nodes) {
        double joules = spentJoules[node] + total * course.upkeepWatts[node];
        most = Math.min(most, course.budgetJoules[node] / joules);
      }
    }
    double scale = most;
    return new Itinerary(
        legs.stream().map(leg -> new Leg(leg.route, leg.seconds * scale)).toList());
  }

  static double secondsOf(List<Leg> legs) {
    return legs.stream().mapToDouble(Leg::seconds).sum();
  }

  List<Leg> legs() {
    return legs;
  }

  double seconds() {
    return secondsOf(legs);
  }

  /** This one, unless the other lasts longer. */
  Itinerary orLonger(Itinerary other) {
    return other.seconds() > seconds() ? other : this;
  }
}
