package io.perennial.streams;

import io.perennial.model.Tuning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** One round of a greedy stream: which of the routes that are entered lasts longest. */
final class Contest {
  /** Routes with the same bottleneck hop differ only by rounding. */
  private static final double TIE = 1e-9;

  private final double[] leftJoules;
  private final List<Route> leaders = new ArrayList<>();
  private double longestSeconds;
  private long entries;

  Contest(double[] leftJoules) {
    this.leftJoules = leftJoules;
  }

  boolean isDrained(int node) {
    return leftJoules[node] <= 0;
  }

  /** Enters a route, and returns how long it lasts. */
  double enter(Route route) {
    entries++;
    double seconds = route.secondsOn(leftJoules);
    if (seconds > longestSeconds * (1 + TIE)) {
      leaders.clear();
      longestSeconds = seconds;
    }
    if (seconds > 0 && seconds >= longestSeconds * (1 - TIE)) {
      leaders.add(route);
    }
    return seconds;
  }

  /** Counts paths that were tried, and turned out not to work. */
  void disqualify(int paths) {
    entries += paths;
  }

  long entries() {
    return entries;
  }

  /** Empty if no route lasts at all. What a tie-break leaves tied goes to the least energy. */
  Optional<Route> winner(Tuning.TieBreak tieBreak, RandomGenerator random) {
    if (leaders.isEmpty()) {
      return Optional.empty();
    }
    Comparator<Route> energy = Comparator.comparingDouble(Route::totalWatts);
    return Optional.of(
        switch (tieBreak) {
          case LEAST_ENERGY -> Collections.min(leaders, energy);
          case FEWEST_HOPS ->
              Collections.min(leaders, Comparator.comparingInt(Route::hops).thenComparing(energy));
          case SOURCE_ENERGY ->
              Collections.min(
                  leaders,
                  Comparator.<Route>comparingDouble(route -> route.radioWatts[0])
                      .thenComparing(energy));
          case RANDOM -> leaders.get(random.nextInt(leaders.size()));
        });
  }
}
