package io.perennial.streams;

import io.perennial.model.Decibels;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Radio;
import io.perennial.model.Site;
import io.perennial.model.StreamOutcome;
import io.perennial.model.StreamOutcome.Refused;
import io.perennial.model.Tuning;
import io.perennial.network.Network;
import io.perennial.program.Deadline;
import io.perennial.radio.ErrorRates;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** Plans one source's stream with a site's policy. */
public final class StreamPlanner {
  /** The most paths that {@code exhaustive} will try. */
  public static final int MOST_EXHAUSTIVE_PATHS = AllRoutes.MOST_PATHS;

  /** On all but small sites {@code time-share} uses whatever it is given, and soon gains little. */
  private static final Duration TIME_SHARE_LIMIT = Duration.ofMillis(750);

  private static final Duration PUBLISHED_LIMIT = Duration.ofSeconds(10);

  /** By this share of its time, {@code time-share} leaves the problem without interference. */
  private static final int QUIET_PERCENT = 20;

  /** By this share it stops looking for routes. The rest of the time goes to the bound. */
  private static final int ROUTES_PERCENT = 75;

  private final InstantSource clock;

  /** The clock is read only for time limits. */
  public StreamPlanner(InstantSource clock) {
    this.clock = clock;
  }

  /** How long a policy searches unless it is told otherwise. */
  public static Duration usualLimit(Policies.Stream policy) {
    return policy == Policies.Stream.TIME_SHARE ? TIME_SHARE_LIMIT : PUBLISHED_LIMIT;
  }

  /**
   * Routes the stream of one of the site's nodes. A limit of zero still gives a route.
   *
   * @param down nodes that have left or died
   */
  public StreamOutcome plan(Site site, Set<NodeId> down, NodeId source, Duration limit) {
    Node origin =
        site.nodes().stream()
            .filter(node -> node.id().equals(source))
            .findAny()
            .orElseThrow(() -> new IllegalArgumentException("No node is named " + source + "."));
    if (origin.isSink()) {
      return Refused.SINK;
    }
    if (Course.spareJoules(origin) <= 0) {
      return Refused.ENERGY;
    }
    Set<NodeId> out = new HashSet<>(down);
    site.nodes().stream().filter(n -> Course.spareJoules(n) <= 0).forEach(n -> out.add(n.id()));
    Network network = new Network(site, out);
    if (network.numberOf(source) == Network.NONE) {
      return Refused.UNREACHABLE;
    }
    Course course = new Course(network, network.numberOf(source));
    if (site.policies().stream() != Policies.Stream.TIME_SHARE) {
      return published(course, site.policies(), limit);
    }
    TimeShare search = timeShare(course, limit);
    return outcome(course, search.best(), search, search.evaluations(), !search.isProved());
  }

  private TimeShare timeShare(Course course, Duration limit) {
    BooleanSupplier hasTime = within(limit);
    BooleanSupplier hasTimeForQuiet = within(limit.multipliedBy(QUIET_PERCENT).dividedBy(100));
    BooleanSupplier hasTimeForRoutes = within(limit.multipliedBy(ROUTES_PERCENT).dividedBy(100));
    TimeShare search = new TimeShare(course, hasTime);
    if (course.radio == null) {
      search.lengthen(hasTime);
    } else if (!search.isProved() && hasTime.getAsBoolean()) {
      TimeShare quiet = new TimeShare(course.quiet(), hasTimeForQuiet);
      quiet.lengthen(hasTimeForQuiet);
      search.startFrom(quiet, hasTime);
      search.lengthen(hasTimeForRoutes);
      search.prove(hasTime);
    }
    return search;
  }

  /** The published policies prove nothing themselves, so time that they leave goes to a bound. */
  private StreamOutcome published(Course course, Policies policies, Duration limit) {
    Deadline deadline = Deadline.after(limit, clock);
    BooleanSupplier hasTime = () -> !deadline.hasPassed();
    Tuning.Stream tuning = policies.tuning().stream();
    RandomGenerator random = new SplittableRandom(tuning.seed());
    Consumer<Contest> scout;
    if (policies.stream() == Policies.Stream.GENETIC) {
      scout = round -> RouteGenetics.enter(course, round, tuning.generations(), random, hasTime);
    } else {
      AllRoutes all = AllRoutes.of(course, hasTime).orElse(null);
      if (all == null) {
        return Refused.TOO_LARGE;
      }
      scout = all::enter;
    }
    Greedy greedy = new Greedy(course, scout, tuning.tieBreak(), random, hasTime);
    Itinerary found = greedy.run();
    boolean cutShort = deadline.hasPassed();
    Duration left = Duration.between(clock.instant(), deadline.moment());
    TimeShare proof =
        timeShare(course, left.compareTo(TIME_SHARE_LIMIT) < 0 ? left : TIME_SHARE_LIMIT);
    if (found.legs().isEmpty() && !proof.best().legs().isEmpty()) {
      found = Itinerary.of(course, proof.best().legs().get(0).route());
    }
    return outcome(course, found, proof, greedy.evaluations(), cutShort);
  }

  private BooleanSupplier within(Duration limit) {
    Deadline deadline = Deadline.after(limit, clock);
    return () -> !deadline.hasPassed();
  }

  private static StreamOutcome outcome(
      Course course, Itinerary found, TimeShare proof, long evaluations, boolean cutShort) {
    if (found.legs().isEmpty()) {
      return Refused.INTERFERENCE;
    }
    return new StreamOutcome.Routed(
        found.legs().stream().map(leg -> written(course, leg)).toList(),
        proof.boundSeconds(),
        evaluations,
        cutShort);
  }

  private static StreamOutcome.Route written(Course course, Itinerary.Leg leg) {
    Route route = leg.route();
    Radio.PowerControlled radio = course.radio;
    return new StreamOutcome.Route(
        Arrays.stream(route.nodes).mapToObj(course.network::id).toList(),
        leg.seconds(),
        Arrays.stream(route.radioWatts).boxed().toList(),
        radio == null
            ? List.of()
            : Arrays.stream(route.powerWatts).map(Decibels::ofWatts).boxed().toList(),
        radio == null ? null : ErrorRates.ofRoute(radio.coding(), radio.sinrDb(), route.hops()));
  }
}
