package io.perennial.streams;

import io.perennial.model.Tuning;
import io.perennial.streams.Itinerary.Leg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Uses the route that lasts longest until one of its nodes is drained, and chooses again, until the
 * source is drained or no route is left. It is a heuristic, however well each route is chosen.
 *
 * <p>Nodes set aside their upkeep for the whole stream, whose length is found by bisection.
 *
 * <p>Complexity: at most one round for each node, and 17 times that where there is upkeep.
 *
 * <p>Source: Algorithms 1 and 2 of Yetgin et al., IEEE Access 3, 2015, which have no upkeep.
 */
final class Greedy {
  private static final int MOST_BISECTIONS = 16;
  private static final double CLOSE = 1e-4;

  /** A smaller share of a store than this is what rounding left of a drained one. */
  private static final double DREGS = 1e-9;

  private final Course course;
  private final Consumer<Contest> scout;
  private final Tuning.TieBreak tieBreak;
  private final RandomGenerator random;
  private final BooleanSupplier hasTime;
  private long evaluations;

  /**
   * Prepares a search.
   *
   * @param scout enters routes in each round
   */
  Greedy(
      Course course,
      Consumer<Contest> scout,
      Tuning.TieBreak tieBreak,
      RandomGenerator random,
      BooleanSupplier hasTime) {
    this.course = course;
    this.scout = scout;
    this.tieBreak = tieBreak;
    this.random = random;
    this.hasTime = hasTime;
  }

  Itinerary run() {
    List<Leg> legs = drain(0);
    Itinerary best = Itinerary.fitted(course, legs);
    double lastExpiry =
        IntStream.range(0, course.size())
            .mapToDouble(course::expirySeconds)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    double low = best.seconds();
    double high = Math.min(Itinerary.secondsOf(legs), 2 * lastExpiry);
    for (int k = 0; k < MOST_BISECTIONS && high > low * (1 + CLOSE); k++) {
      if (!hasTime.getAsBoolean()) {
        break;
      }
      double horizon = (low + high) / 2;
      legs = drain(horizon);
      best = best.orLonger(Itinerary.fitted(course, legs));
      double seconds = Itinerary.secondsOf(legs);
      low = Math.max(low, Math.min(horizon, seconds));
      high = Math.min(high, Math.max(horizon, seconds));
    }
    return best;
  }

  long evaluations() {
    return evaluations;
  }

  private List<Leg> drain(double horizonSeconds) {
    double[] leftJoules = new double[course.size()];
    Arrays.setAll(leftJoules, n -> course.budgetJoules[n] - horizonSeconds * course.upkeepWatts[n]);
    List<Leg> legs = new ArrayList<>();
    do {
      Contest contest = new Contest(leftJoules);
      scout.accept(contest);
      evaluations += contest.entries();
      Route route = contest.winner(tieBreak, random).orElse(null);
      if (route == null) {
        break;
      }
      double seconds = route.secondsOn(leftJoules);
      legs.add(new Leg(route, seconds));
      if (Double.isInfinite(seconds)) {
        break;
      }
      for (int place = 0; place < route.hops(); place++) {
        int node = route.nodes[place];
        double left = leftJoules[node] - seconds * route.storeWatts[place];
        leftJoules[node] = left < DREGS * leftJoules[node] ? 0 : left;
      }
    } while (leftJoules[course.source] > 0 && hasTime.getAsBoolean());
    return legs;
  }
}
