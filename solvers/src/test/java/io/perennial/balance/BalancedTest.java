package io.perennial.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perennial.model.Balance;
import io.perennial.model.Cycle;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Policies.Routing;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.model.Tuning;
import io.perennial.network.CheapestRoutes;
import io.perennial.network.Demand;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import io.perennial.network.Prices;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import io.perennial.sites.Shapes;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every plan here has also passed the planner's verifier. */
class BalancedTest {
  private static final double ROUNDING = 1e-6;
  private static final double NO_VARIANCE = 1e-18;
  private static final String FAMILY = "BALANCED.*";

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 20));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void branchAndBoundFindsWhatBruteForceDoes(int seed) {
    Site site = tiny(seed);
    List<BruteForce.Way> ways = BruteForce.ways(new Network(site, Set.of()));
    double least = ways.stream().mapToDouble(BruteForce.Way::variance).min().orElseThrow();

    for (double epsilon : new double[] {0, 0.3}) {
      // So little effort leaves the local search only a few moves.
      Plan plan = plan(site, Routing.BALANCED, new Tuning.Balanced(epsilon, seed, 0.01));
      Balance balance = balance(plan);
      double asEven = balance.varianceSquareJoules() * (1 + ROUNDING) + NO_VARIANCE;
      double cheapest =
          ways.stream()
              .filter(way -> way.variance() <= asEven)
              .mapToDouble(BruteForce.Way::totalJoules)
              .min()
              .orElseThrow();

      assertThat(balance.proved()).isTrue();
      assertThat(balance.gap()).isLessThanOrEqualTo(epsilon + ROUNDING);
      assertThat(least)
          .isBetween(balance.leastSquareJoules() * (1 - ROUNDING) - NO_VARIANCE, asEven);
      assertThat(cheapest / radioJoules(site, plan))
          .isBetween(1 - epsilon - ROUNDING, 1 + ROUNDING);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = FAMILY)
  void linksCarryWholePacketsAndTheSameSeedGivesTheSameRoutes(Routing routing) {
    Site site = Shapes.scattered(40, 2, 1).withMaxParents(2);
    Plan plan = plan(site, routing);

    for (NodePlan node : plan.nodes()) {
      double sent = node.ownPackets() + node.forwardedPackets();
      assertThat(node.parents())
          .allSatisfy(
              parent ->
                  assertThat(sent * parent.share())
                      .isCloseTo(Math.rint(sent * parent.share()), within(ROUNDING)));
    }
    assertThat(balance(plan).proved()).isFalse();
    assertThat(plan(site, routing)).isEqualTo(plan);
    assertThat(plan(site, routing, new Tuning.Balanced(0.01, 2, 1)).nodes())
        .isNotEqualTo(plan.nodes());
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = FAMILY)
  void mixedSitesGetAValidPlanEvenWithNoTime(Routing routing) {
    for (int seed = 0; seed < 6; seed++) {
      Site site = with(mixed(seed), routing, new Tuning.Balanced(0.01, seed, 0.1));
      for (Duration limit : List.of(Duration.ZERO, Duration.ofDays(1))) {
        Outcome outcome = planner().plan(Snapshot.of(site), limit);

        assertThat(outcome)
            .as("seed %d", seed)
            .isInstanceOfSatisfying(
                Outcome.Planned.class,
                planned -> assertThat(planned.cutShort()).isEqualTo(limit.isZero()));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = FAMILY)
  void aSiteWithNothingToRouteHasAnEmptyPlan(Routing routing) {
    Site site = Shapes.wired(List.of(Shapes.sink("gw"), Shapes.sensor("a", 1)));

    assertThat(plan(site, routing).nodes()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = FAMILY)
  void whatAPlannerWasAskedBeforeDoesNotChangeItsAnswer(Routing routing) {
    Site site = with(Shapes.scattered(7, 1, 3), routing, Tuning.DEFAULT.balanced());
    Site drained = Shapes.changed(site, n -> n.toBuilder().store(Store.full(50)).build());
    Site sunny =
        Shapes.changed(site, n -> n.toBuilder().harvestWatts(n.position().x() * 1e-4).build());
    Planner used = planner();
    used.plan(Snapshot.of(site), Duration.ZERO);

    for (Site next : List.of(site, drained, sunny, sunny.withMaxParents(1))) {
      assertThat(used.plan(Snapshot.of(next))).isEqualTo(planner().plan(Snapshot.of(next)));
    }
  }

  @Test
  void routesGiveWayToAirtime() {
    // Even energy has b, with its harvest, relay both leaves: five slots, of a period of four.
    Site site =
        Shapes.wired(
                List.of(
                    Shapes.sink("gw"),
                    Shapes.sink("gw2"),
                    Shapes.sensor("a", 100),
                    Shapes.sensor("b", 100).toBuilder().harvestWatts(1e-3).build(),
                    Shapes.sensor("c", 100),
                    Shapes.sensor("d", 100)),
                "a>gw",
                "b>gw2",
                "c>a",
                "c>b",
                "d>a",
                "d>b")
            .withCycle(new Cycle(4, 4, 0.01, 16));

    assertThat(plan(site, Routing.BALANCED).nodes().get(1).forwardedPackets()).isEqualTo(2);
    Plan tight = plan(site.withCycle(new Cycle(4, 4, 1, 16)), Routing.BALANCED);
    assertThat(tight.nodes().get(1).forwardedPackets()).isEqualTo(1);
    assertThat(balance(tight).gap()).isPositive();
  }

  @Test
  void aGeneticSearchAmongFewRoutingsIsShortAndFindsTheBest() {
    List<Node> nodes = new ArrayList<>(List.of(Shapes.sink("gw")));
    List.of("a", "b", "c").forEach(id -> nodes.add(Shapes.sensor(id, 100)));
    Network network = new Network(Shapes.wired(nodes, "a>gw", "b>gw 0.8", "c>a", "c>b"), Set.of());
    Demand demand = new Demand(network, 30, Demand.Sharing.EQUAL);
    Flow guide = new CheapestRoutes(demand, network.allArcs(), Prices.joules(network)).flow();
    Problem problem = Problem.of(guide, node -> 0);
    AtomicInteger steps = new AtomicInteger();
    Balancer balancer =
        new Balancer(
            Tuning.DEFAULT.balanced(), () -> steps.incrementAndGet() > 0, new LastAnswer());

    double variance = problem.variance(balancer.genetic(problem).flow());

    assertThat(steps).hasValueLessThan(300);
    assertThat(variance)
        .isCloseTo(problem.variance(balancer.exact(problem).flow()), within(NO_VARIANCE));
  }

  /** Five nodes on random lossy links, some harvesting, relaying only, on mains or not relaying. */
  private static Site tiny(int seed) {
    Random random = new Random(seed);
    List<Node> nodes = new ArrayList<>(List.of(Shapes.sink("gw"), Shapes.sink("gw2")));
    List<Link> links = new ArrayList<>();
    for (int k = 0; k < 5; k++) {
      Node.Builder node =
          k == 2 && seed % 3 == 0
              ? Node.builder("n2", Role.RELAY).store(Shapes.sensor("any", 100).store())
              : k == 3 && seed % 4 == 0
                  ? Node.builder("n3", Role.SENSOR)
                  : Shapes.sensor("n" + k, 100).toBuilder();
      nodes.add(
          node.harvestWatts(seed % 2 * 1e-5 * random.nextDouble())
              .packets(k == 4 && seed % 2 == 1 ? 2 : 1)
              .forwards(k < 4 || seed % 5 > 0)
              .build());
    }
    for (int from = 2; from < nodes.size(); from++) {
      for (int to = 0; to < nodes.size(); to++) {
        if (to == from - 1 || (to != from && random.nextDouble() < 0.3)) {
          double ratio = seed % 3 == 1 ? 1 : 0.5 + 0.5 * random.nextDouble();
          links.add(new Link(nodes.get(from).id(), nodes.get(to).id(), ratio));
        }
      }
    }
    return Site.of("tiny", Cycle.every(30), Shapes.MOTE, nodes, links).withMaxParents(1 + seed % 3);
  }

  /**
   * Groups, fractions of packets, reports, mains, leaves, harvest, and a period that may stretch.
   */
  private static Site mixed(int seed) {
    Random random = new Random(seed);
    Site site = Shapes.scattered(seed % 2 == 0 ? 10 : 70, 1 + seed % 3, seed);
    return Shapes.changed(
            site,
            node ->
                node.toBuilder()
                    .group(random.nextInt(3) == 0 ? "g" + random.nextInt(2) : null)
                    .packets(0.5 * random.nextInt(1, 6))
                    .forwards(random.nextInt(8) > 0)
                    .harvestWatts(seed % 4 < 2 ? 1e-4 * random.nextDouble() : 0)
                    .store(random.nextInt(8) > 0 ? node.store() : null)
                    .build())
        .withCycle(new Cycle(0.2, 600, 0.01, 4))
        .withMaxParents(1 + seed % 4)
        .withReportInterval(Duration.ofHours(1));
  }

  private static double radioJoules(Site site, Plan plan) {
    Network network = new Network(site, Set.of());
    return plan.nodes().stream()
        .filter(node -> network.hasStore(network.numberOf(node.id())))
        .mapToDouble(node -> node.draw().watts() * plan.periodSeconds())
        .sum();
  }

  private static Balance balance(Plan plan) {
    return Objects.requireNonNull(plan.balance());
  }

  private static Plan plan(Site site, Routing routing) {
    return plan(site, routing, Tuning.DEFAULT.balanced());
  }

  private static Plan plan(Site site, Routing routing, Tuning.Balanced tuning) {
    return ((Outcome.Planned) planner().plan(Snapshot.of(with(site, routing, tuning)))).plan();
  }

  private static Site with(Site site, Routing routing, Tuning.Balanced tuning) {
    return site.withPolicies(
        Policies.DEFAULT.withRouting(routing).withTuning(Tuning.DEFAULT.with(tuning)));
  }

  private static Planner planner() {
    return new Planner(InstantSource.fixed(Instant.EPOCH));
  }
}
