package io.perennial.streams;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * Shares a stream's time among routes so that it lasts longest, without listing the routes. The
 * {@link Shares} of the known routes give prices, {@link Pricing} finds routes that are cheap at
 * those prices, and the two take turns. {@link Detours} adds routes while pricing is unfinished.
 *
 * <p>Guarantee: optimal over all routes if it ends by itself. Whenever it is stopped, its routes
 * can be used and {@link #boundSeconds} is proved.
 *
 * <p>Complexity: exponential at worst under interference.
 *
 * <p>Source: column generation, with prices smoothed as by Wentges, ITOR 4(2), 1997.
 */
final class TimeShare {
  private static final double CLOSE = 1 + 1e-7;
  private static final double SMOOTHING = 0.8;
  private static final int MOST_DIVES = 1 << 20;
  private static final int DETOUR_ROUNDS = 4;
  private static final int DETOUR_TRIES = 200;

  /** The share of the quiet course's prices in each set that {@link #prove} tries. */
  private static final double[] MIXTURES = {1, 0.7, 0.45, 0.25, 0.1, 0};

  private static final int FIRST_HEAT_STEPS = 60;

  /** How far the search for a first route may go when there is no time for it. */
  private static final long FIRST_ROUTE_WORK = 30_000_000;

  private static final long FIRST_ROUTE_PATHS = 300_000;

  private final Course course;
  private final Onward onward;
  private final boolean[] barred;
  private final Detours detours;
  private Shares shares;
  private Itinerary best = Itinerary.EMPTY;
  private double boundSeconds = Double.POSITIVE_INFINITY;

  /** The prices that have promised the lowest bound. The program's own swing from end to end. */
  private double[] steady;

  private double[] quietPrices;
  private double steadyCost = Double.POSITIVE_INFINITY;
  private long evaluations;

  /** Finds a first route and a first bound, whatever the time. */
  TimeShare(Course course, BooleanSupplier hasTime) {
    this.course = course;
    onward = new Onward(course);
    barred = new boolean[course.size()];
    detours = new Detours(course, barred);
    shares = new Shares(course, barred);
    steady = normalised(Arrays.stream(course.budgetJoules).map(j -> 1 / (j * j)).toArray());
    quietPrices = steady;
    Route direct = course.through(new FewestHops(course.network, n -> true).from(course.source));
    learn(
        direct == null
            ? Wavefront.routes(course, atLeast(FIRST_ROUTE_PATHS, hasTime))
            : List.of(direct));
    Pricing pricing = price(steady);
    BooleanSupplier mayGoOn =
        atLeast(FIRST_ROUTE_WORK / (course.network.arcCount() + course.size()), hasTime);
    while (best.legs().isEmpty()
        && pricing.routes().isEmpty()
        && pricing.isOpen()
        && mayGoOn.getAsBoolean()) {
      pricing.dive(mayGoOn);
    }
    conclude(steady, pricing);
  }

  private static BooleanSupplier atLeast(long steps, BooleanSupplier hasTime) {
    long[] left = {steps};
    return () -> left[0]-- > 0 || hasTime.getAsBoolean();
  }

  /**
   * Starts from the answer for the {@linkplain Course#quiet quiet} course, whose bound holds here.
   */
  void startFrom(TimeShare quiet, BooleanSupplier hasTime) {
    boundSeconds = Math.min(boundSeconds, quiet.boundSeconds());
    evaluations += quiet.evaluations();
    quietPrices = quiet.steady;
    steady = quiet.steady;
    steadyCost = Double.POSITIVE_INFINITY;
    learn(
        quiet.best.legs().stream()
            .map(leg -> course.along(leg.route().arcs))
            .filter(Objects::nonNull)
            .toList());
    solve(hasTime);
  }

  /** Looks for better routes until they are proved the best, or time is up. */
  void lengthen(BooleanSupplier hasTime) {
    int dives = 1;
    int misses = 0;
    while (!isProved() && dives < MOST_DIVES && hasTime.getAsBoolean()) {
      double smoothing = Math.max(0, 1 - (misses + 1) * (1 - SMOOTHING));
      double[] prices = blend(smoothing);
      Pricing pricing = price(prices);
      for (int k = 0; k < dives && pricing.isOpen() && hasTime.getAsBoolean(); k++) {
        pricing.dive(hasTime);
      }
      boolean open = pricing.isOpen();
      boolean useful = conclude(prices, pricing);
      solve(hasTime);
      if (open) {
        useful |= takeDetours(hasTime);
      }
      if (useful) {
        misses = 0;
      } else if (smoothing > 0) {
        misses++;
      } else if (open) {
        dives *= 2;
        misses = 0;
      } else {
        break;
      }
    }
  }

  /** Varies the routes in use, and says whether that gave any of use. */
  private boolean takeDetours(BooleanSupplier hasTime) {
    boolean useful = false;
    for (int round = 0; round < DETOUR_ROUNDS; round++) {
      List<Route> inUse = shares.legs().stream().map(Itinerary.Leg::route).toList();
      if (!inUse.isEmpty() && learn(detours.improve(inUse, blend(0), DETOUR_TRIES, hasTime))) {
        solve(hasTime);
        useful = true;
      }
    }
    return useful;
  }

  /**
   * Spends the time on the bound. Prices that suit the real routes need a deep search, because they
   * leave cheap ways that only interference closes, and those of the quiet course need none. So
   * several mixtures of the two race, and the slower half drops out again and again.
   */
  void prove(BooleanSupplier hasTime) {
    List<Pricing> field = new ArrayList<>();
    for (double share : MIXTURES) {
      if (!isProved() && hasTime.getAsBoolean()) {
        field.add(price(mixed(quietPrices, share, steady)));
      }
    }
    for (long steps = FIRST_HEAT_STEPS; !field.isEmpty() && !isProved(); steps *= 2) {
      for (Pricing pricing : field) {
        for (long k = 0; k < steps && pricing.isOpen() && hasTime.getAsBoolean(); k++) {
          pricing.widen();
        }
        boundSeconds = Math.min(boundSeconds, ceiling(pricing));
      }
      field.sort(Comparator.comparingDouble(this::ceiling));
      field.subList((field.size() + 1) / 2, field.size()).clear();
      field.removeIf(pricing -> !pricing.isOpen() || !hasTime.getAsBoolean());
    }
  }

  private double ceiling(Pricing pricing) {
    return Ceiling.seconds(course, pricing.prices(), pricing.leastCost());
  }

  Itinerary best() {
    return best;
  }

  double boundSeconds() {
    return Math.max(boundSeconds, best.seconds());
  }

  boolean isProved() {
    return boundSeconds <= best.seconds() * CLOSE;
  }

  long evaluations() {
    return evaluations + detours.evaluations();
  }

  private void solve(BooleanSupplier hasTime) {
    do {
      shares.solve(hasTime);
      best = best.orLonger(Itinerary.fitted(course, shares.legs()));
    } while (barExpired());
  }

  private Pricing price(double[] prices) {
    double knownCost = Double.POSITIVE_INFINITY;
    for (Route route : shares.known()) {
      knownCost = Math.min(knownCost, route.cost(prices));
    }
    return new Pricing(course, onward, prices, barred, knownCost);
  }

  /** Takes a search's bound and routes, and says whether any of them is of use. */
  private boolean conclude(double[] prices, Pricing pricing) {
    evaluations += pricing.evaluations();
    boundSeconds = Math.min(boundSeconds, ceiling(pricing));
    boolean useful = learn(pricing.routes());
    if (Ceiling.seconds(course, prices, pricing.cheapestCost())
        < Ceiling.seconds(course, steady, steadyCost)) {
      steady = prices;
      steadyCost = pricing.cheapestCost();
    }
    return useful;
  }

  private boolean learn(List<Route> routes) {
    for (Route route : routes) {
      steadyCost = Math.min(steadyCost, route.cost(steady));
      if (route.secondsOn(course.budgetJoules) > best.seconds()) {
        best = best.orLonger(Itinerary.of(course, route));
      }
    }
    return Double.isFinite(best.seconds()) && shares.offer(routes);
  }

  /**
   * A node whose upkeep would drain it before the best stream ends can be in no longer one. It
   * leaves the program, which it would otherwise hold to its own life.
   */
  private boolean barExpired() {
    boolean any = false;
    for (int node = 0; node < barred.length && !isProved(); node++) {
      if (!barred[node] && course.expirySeconds(node) <= best.seconds() * CLOSE) {
        barred[node] = true;
        any = true;
      }
    }
    if (barred[course.source]) {
      boundSeconds = Math.min(boundSeconds, course.expirySeconds(course.source));
    }
    if (any) {
      List<Route> routes = shares.known();
      routes.removeIf(route -> Arrays.stream(route.nodes).anyMatch(node -> barred[node]));
      shares = new Shares(course, barred);
      shares.offer(routes);
    }
    return any;
  }

  private double[] blend(double smoothing) {
    return mixed(steady, smoothing, normalised(shares.prices()));
  }

  private static double[] mixed(double[] first, double share, double[] second) {
    double[] prices = new double[first.length];
    Arrays.setAll(prices, node -> share * first[node] + (1 - share) * second[node]);
    return prices;
  }

  /** Scales prices so that all budgets together are worth 1. */
  private double[] normalised(double[] prices) {
    double wealth = 0;
    for (int node = 0; node < prices.length; node++) {
      wealth += prices[node] > 0 ? prices[node] * course.budgetJoules[node] : 0;
    }
    double scale = wealth > 0 ? 1 / wealth : 0;
    return Arrays.stream(prices).map(price -> price * scale).toArray();
  }
}
