package io.perennial.planning;

import static io.perennial.planning.Plans.node;
import static io.perennial.planning.Plans.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.model.Cycle;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Position;
import io.perennial.model.Proximity;
import io.perennial.model.Radio;
import io.perennial.model.Role;
import io.perennial.model.Shortage;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.model.Tuning;
import io.perennial.sites.Shapes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The period and who goes short, on sites with a steady harvest. */
class DutyCycleTest {
  private static final double TX = 1.635e-4;
  private static final Cycle STRETCHY = new Cycle(1, 1000, 0.01, 16);

  /** Nine floors with a reach of two: the busiest node spends at least 824.757 µJ a cycle. */
  private static Site tower(double harvestWatts, double joules) {
    List<Node> nodes = new ArrayList<>();
    for (int floor = 0; floor <= 9; floor++) {
      Node node = floor == 0 ? Shapes.sink("0") : Shapes.sensor("" + floor, joules);
      nodes.add(
          node.toBuilder()
              .harvestWatts(harvestWatts)
              .position(new Position(0, 0, floor * 10 / 3.0))
              .build());
    }
    Radio radio = new Radio(new Radio.FirstOrder(50e-9, 100e-12, 2), 2000, 0, 0.25, false);
    return Site.of(
        "tower", STRETCHY, radio, nodes, Proximity.linksWithin(nodes, 6.7, 100).orElseThrow());
  }

  private static Site under(Policies.DutyCycle rule, Site site) {
    return site.withPolicies(site.policies().withDutyCycle(rule));
  }

  private static Site single(double harvestWatts, double energyJoules) {
    Node node =
        Shapes.sensor("a", 10).toBuilder()
            .store(new Store(10, energyJoules, 0, null, 1))
            .harvestWatts(harvestWatts)
            .build();
    return Shapes.wired(List.of(Shapes.sink("gw"), node), "a>gw").withCycle(STRETCHY);
  }

  @ParameterizedTest
  @EnumSource(names = {"FORECAST", "FIXED"})
  void periodStretchesUntilHarvestCoversTheBusiestNode(Policies.DutyCycle rule) {
    Plan plan = plan(under(rule, tower(3.2e-6, 1)));

    assertThat(plan.periodSeconds()).isBetween(824.757 / 3.2, 1.003 * 824.757 / 3.2);
    assertThat(plan.lifetimeSeconds()).isInfinite();
    assertThat(plan.shortage().periodSetBy()).contains(new NodeId("1"), new NodeId("2"));
    assertThat(plan.shortage().failing()).isEmpty();
  }

  @Test
  void batteriesStretchOnlyForATarget() {
    Site site = tower(0, 100);
    Plan plan = plan(site.withTargetLifetime(Duration.ofSeconds(10_000_000)));

    assertThat(plan(site).periodSeconds()).isEqualTo(1);
    assertThat(plan.periodSeconds()).isCloseTo(82.4757, withinPercentage(0.3));
    assertThat(plan.lifetimeSeconds()).isBetween(1e7, 1.003e7);
  }

  @Test
  void batteryBesideASmallHarvestIsSpentOverTwentyYears() {
    Plan plan = plan(tower(3.2e-6, 20_000));

    assertThat(plan.lifetimeSeconds()).isCloseTo(20 * 365.25 * 86_400, withinPercentage(0.5));
  }

  @Test
  void reserveIsKeptOutOfTheTarget() {
    Site site = Shapes.changed(tower(0, 100), node -> node.toBuilder().reserveJoules(50).build());

    assertThat(plan(site.withTargetLifetime(Duration.ofSeconds(10_000_000))).periodSeconds())
        .isCloseTo(2 * 82.4757, withinPercentage(0.3));
  }

  @Test
  void longestPeriodThatIsNotEnoughNamesWhoFailsAndWhen() {
    Plan plan = plan(single(1e-7, 10));

    assertThat(plan.periodSeconds()).isEqualTo(1000);
    assertThat(plan.shortage().failing()).hasSize(1);
    assertThat(plan.shortage().failing().get(0).inSeconds())
        .isCloseTo(10 / (TX / 1000 - 1e-7), withinPercentage(1e-6));
  }

  @Test
  void asRequiredWaitsUntilACycleCannotBePaidFor() {
    Policies.DutyCycle rule = Policies.DutyCycle.AS_REQUIRED;

    assertThat(plan(under(rule, single(1e-6, 1))).periodSeconds()).isEqualTo(1);
    assertThat(plan(under(rule, single(1e-6, 1e-4))).periodSeconds())
        .isCloseTo((TX - 1e-4) / 1e-6, within(0.02));
  }

  @Test
  void asRequiredRefillsAReserveWhereItHearsOnlyReports() {
    Site low = single(1e-6, 10 * TX).withReportInterval(Duration.ofHours(1));
    Plan plan = plan(under(Policies.DutyCycle.AS_REQUIRED, low));

    assertThat(node(plan, "a").draw().watts()).isBetween(0.49e-6, 0.9e-6);
  }

  @Test
  void thresholdGrowsWithTheShortfall() {
    Policies.DutyCycle rule = Policies.DutyCycle.THRESHOLD;

    assertThat(plan(under(rule, single(1e-4, 1.1))).periodSeconds()).isEqualTo(1);
    assertThat(plan(under(rule, single(1e-4, 0.9))).periodSeconds())
        .isCloseTo(1 + 0.1 / (10 * 1e-4), within(0.02));
  }

  @Test
  void fixedSpreadsTheStoreOverItsCycles() {
    Site site = under(Policies.DutyCycle.FIXED, single(1e-6, 10));
    Tuning usual = Tuning.DEFAULT;
    Tuning tuning = usual.with(new Tuning.Fixed(1e5));
    Plan plan = plan(site.withPolicies(site.policies().withTuning(tuning)));

    assertThat(plan.lifetimeSeconds() / plan.periodSeconds()).isCloseTo(1e5, withinPercentage(0.1));
  }

  @ParameterizedTest
  @MethodSource("io.perennial.planning.OptimalityTest#seeds")
  void noShorterPeriodIsPerpetual(int seed) {
    Random random = new Random(seed);
    Site site =
        Shapes.changed(
                Shapes.scattered(30, 1 + seed % 2, seed),
                n ->
                    n.toBuilder()
                        .store(Store.full(10))
                        .harvestWatts(2e-5 * (1 + 0.4 * random.nextDouble()))
                        .build())
            .withCycle(new Cycle(5, 1000, 0.01, 16))
            .withReportInterval(seed % 2 == 0 ? Duration.ofHours(1) : null);
    Plan plan = plan(site);
    Site shorter = site.withCycle(Cycle.every(0.99 * plan.periodSeconds()));

    assertThat(plan.lifetimeSeconds()).isInfinite();
    assertThat(plan.shortage().starving()).isEmpty();
    assertThat(Oracle.bestLifetimeSeconds(shorter, plan.unreachable(), 1e8)).isFinite();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void starvingNodeSkipsItsOwnSamplesAndSlowsNobody(double minActivity) {
    Site site = tower(3.2e-6, 1);
    UnaryOperator<Node> shade =
        n ->
            n.id().value().equals("9")
                ? n.toBuilder().harvestWatts(1e-7).minActivity(minActivity).build()
                : n;
    Plan plan = plan(Shapes.changed(site, shade));

    assertThat(plan.periodSeconds()).isLessThan(plan(site).periodSeconds());
    assertThat(plan.shortage().starving()).containsExactly(new NodeId("9"));
    assertThat(node(plan, "9").activity())
        .isBetween(Math.max(0.2, minActivity), Math.max(0.25, minActivity));
    assertThat(plan.shortage().failing()).hasSize(minActivity > 0 ? 1 : 0);
  }

  private static Node harvester(String id, double watts) {
    return Shapes.sensor(id, 1).toBuilder().harvestWatts(watts).build();
  }

  private static Site stretchy(String links, Node... nodes) {
    List<Node> all = new ArrayList<>(List.of(nodes));
    all.add(Shapes.sink("gw"));
    return Shapes.wired(all, links.split(" ", -1)).withCycle(STRETCHY);
  }

  @Test
  void nodeThatCannotAffordToIdleIsFailing() {
    Node flat = Shapes.sensor("a", 1).toBuilder().idleWatts(1e-5).build();
    Site site = stretchy("a>gw b>gw", flat, Shapes.sensor("b", 1e4));
    Plan plan = plan(site.withTargetLifetime(Duration.ofDays(365)));

    assertThat(node(plan, "a").activity()).isZero();
    assertThat(plan.shortage().failing())
        .extracting(Shortage.Failure::node)
        .containsExactly(new NodeId("a"));
  }

  @Test
  void nodeThatReachesTheTargetOnItsReserveIsNotFailing() {
    Site site = stretchy("a>gw", Shapes.sensor("a", 10).toBuilder().reserveJoules(9).build());
    Plan plan = plan(site.withTargetLifetime(Duration.ofDays(365)));

    assertThat(plan.periodSeconds()).isEqualTo(1000);
    assertThat(plan.shortage().failing()).isEmpty();
  }

  @Test
  void targetStretchesThePeriodForTheOnlyBattery() {
    Node mains = Node.builder("b", Role.SENSOR).build();
    Site site = stretchy("a>gw b>gw", Shapes.sensor("a", 100), mains);
    Plan plan = plan(site.withTargetLifetime(Duration.ofSeconds(10_000_000)));

    assertThat(plan.periodSeconds()).isCloseTo(TX * 1e5, within(0.02));
    assertThat(plan.shortage().starving()).isEmpty();
  }

  @Test
  void periodIsFoundWhenReportsTakeMostOfTheBudget() {
    Plan plan = plan(single(1.01 * TX, 1).withReportInterval(Duration.ofSeconds(1)));

    assertThat(plan.periodSeconds()).isCloseTo(100, within(0.02));
    assertThat(plan.lifetimeSeconds()).isInfinite();
  }

  @Test
  void periodOfAFewSlotsNamesWhoSetsIt() {
    Plan plan = plan(single(TX / 0.111, 1).withCycle(new Cycle(0.1, 1, 0.01, 16)));

    assertThat(plan.shortage().periodSetBy()).containsExactly(new NodeId("a"));
  }

  @Test
  void harvesterBesideBatteriesNamesItselfAsSettingThePeriod() {
    Site site =
        stretchy(
            "a>gw b>gw c>gw", harvester("a", 1e-5), harvester("b", 1.1e-5), Shapes.sensor("c", 9));

    assertThat(plan(site).shortage().periodSetBy()).containsExactly(new NodeId("a"));
  }

  @Test
  void nodeDoesNotStarveAtAPeriodThatItCanAfford() {
    Node talker = harvester("b", 1e-5).toBuilder().packets(3).build();
    Plan plan = plan(stretchy("a>gw b>a", harvester("a", 1e-5), talker));

    assertThat(plan.shortage().starving()).isEmpty();
    assertThat(node(plan, "b").activity()).isEqualTo(1);
    assertThat(plan.lifetimeSeconds()).isInfinite();
  }

  @Test
  void starvingRelaySkipsSamplesToPayForWhatItMustForward() {
    Node relay = harvester("a", 1e-6).toBuilder().senseJoules(1e-2).build();
    Plan plan =
        plan(
            stretchy(
                    "a>gw b>a c>gw",
                    relay,
                    harvester("b", 1e-5),
                    harvester("c", 1e-7).toBuilder().minActivity(1).build())
                .withCycle(new Cycle(1, 300, 0.01, 16)));

    assertThat(plan.shortage().starving()).containsExactly(new NodeId("a"));
    assertThat(node(plan, "a").lifetimeSeconds()).isInfinite();
  }

  @Test
  void starvingNodeAtItsMinimumForwardsNothing() {
    Node shaded = harvester("a", 1e-7).toBuilder().minActivity(0.5).build();
    Site site = stretchy("a>gw b>gw c>a c>b", shaded, harvester("b", 1e-5), harvester("c", 1e-5));

    assertThat(node(plan(site), "a").forwardedPackets()).isLessThan(0.05);
  }

  @Test
  void starvingNodeThatMustForwardIsNamedForThePeriod() {
    Node relay = harvester("a", 1e-6).toBuilder().senseJoules(1e-2).build();
    Plan plan = plan(stretchy("a>gw b>a", relay, harvester("b", 1e-3)));

    assertThat(plan.shortage().starving()).containsExactly(new NodeId("a"));
    assertThat(plan.shortage().periodSetBy()).containsExactly(new NodeId("a"));
  }

  @Test
  void routesAreBalancedForANodeThatTurnsOutNotToStarve() {
    Node talker = harvester("c", 1e-5).toBuilder().packets(8).build();
    Node left = harvester("a", 4e-6);
    Node right = harvester("b", 4e-6).toBuilder().senseJoules(1e-4).build();
    Site site = stretchy("a>gw b>gw c>a c>b", left, right, talker);
    Plan plan = plan(site);
    Site shorter = site.withCycle(Cycle.every(0.99 * plan.periodSeconds()));

    assertThat(plan.shortage().starving()).isEmpty();
    assertThat(Oracle.bestLifetimeSeconds(shorter, plan.unreachable(), 1e8)).isFinite();
  }
}
