package io.perennial.advice;

import static io.perennial.advice.Cases.advisor;
import static io.perennial.advice.Cases.holding;
import static io.perennial.advice.Cases.ids;
import static io.perennial.advice.Cases.lifetimeWith;
import static io.perennial.sites.Shapes.sink;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.model.Cycle;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import io.perennial.planning.Snapshot;
import io.perennial.sites.Shapes;
import io.perennial.sites.Worn;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatteriesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 8);

  /** How long 1,000 J last a node that sends one packet of its own every 30 s. */
  private static final double LEAF_SECONDS = 1_000 * 30 / 1.635e-4;

  private static final Site CHAIN =
      Shapes.wired(
          List.of(sink("gw"), holding("a", 400), holding("b", 900), holding("c", 20)),
          "a>gw",
          "b>a",
          "c>b");

  static IntStream seeds() {
    return IntStream.range(0, SEEDS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noSmallerSetPassesThePlanner(int seed) {
    Site site = varied(Worn.of(Shapes.deck(8, seed), seed), seed);
    double goal = goalAt(0.3 + 0.2 * (seed % 4), site);

    WorkList list = advisor(site).batteries(goal, 0);

    assertThat(lifetimeWith(site, ids(list)::contains)).isGreaterThanOrEqualTo(goal);
    assertThat(list.atLeast()).isLessThanOrEqualTo(list.changes().size());
    List<NodeId> all = site.nodes().stream().filter(n -> !n.isSink()).map(Node::id).toList();
    for (int mask = 0; mask < 1 << all.size(); mask++) {
      int chosen = mask;
      if (Integer.bitCount(chosen) < list.changes().size()) {
        assertThat(lifetimeWith(site, id -> (chosen >> all.indexOf(id) & 1) == 1))
            .as("set %d against %s", chosen, ids(list))
            .isLessThan(goal);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void onALargerSiteNoBatteryCanBeLeftOut(int seed) {
    Site site = varied(Worn.of(Shapes.grid(35, seed), seed), seed);
    double goal = goalAt(0.8, site);

    WorkList list = advisor(site).batteries(goal, 0.02);

    List<NodeId> changed = ids(list);
    assertThat(changed).isNotEmpty();
    assertThat(list.irreducible()).isTrue();
    assertThat(lifetimeWith(site, changed::contains)).isGreaterThanOrEqualTo(1.02 * goal);
    for (NodeId spared : changed) {
      assertThat(lifetimeWith(site, id -> changed.contains(id) && !id.equals(spared)))
          .isLessThan(1.02 * goal);
    }
  }

  @Test
  void aChainNamesItsBusyNodeAndItsLowOneWithTheirReasons() {
    // Node a draws 4.2 times as much as a leaf, and b 2.6 times.
    WorkList list = advisor(CHAIN).batteries(0.2 * LEAF_SECONDS, 0);

    assertThat(ids(list)).isEqualTo(ids("a", "c"));
    assertThat(list.changes())
        .extracting(WorkList.Change::reason)
        .containsExactly(WorkList.Reason.TRAFFIC, WorkList.Reason.OWN_LOAD);
    assertThat(list.atLeast()).isEqualTo(2);
    assertThat(list.lifetimeSeconds()).isCloseTo(LEAF_SECONDS / 4.196, withinPercentage(0.1));
  }

  @Test
  void aSiteThatLastsNeedsNothing() {
    WorkList list = advisor(CHAIN).batteries(0.01 * LEAF_SECONDS, 0.02);

    assertThat(list.changes()).isEmpty();
    assertThat(list.reachesGoal()).isTrue();
  }

  @Test
  void aGoalOutOfReachGetsTheListForTheBestDate() {
    WorkList list = advisor(CHAIN).batteries(LEAF_SECONDS, 0.02);

    assertThat(list.reachesGoal()).isFalse();
    assertThat(list.allFreshSeconds()).isCloseTo(LEAF_SECONDS / 4.196, withinPercentage(0.1));
    assertThat(list.limitedBy()).isEqualTo(ids("a"));
    assertThat(ids(list)).isEqualTo(ids("a", "c"));
  }

  @Test
  void aNodeThatDiedFlatIsListedAndOneThatDiedChargedIsLeftOut() {
    Snapshot flat = new Snapshot(CHAIN, Set.copyOf(ids("c")), List.of());
    Snapshot broken = new Snapshot(CHAIN, Set.copyOf(ids("b")), List.of());

    assertThat(advisor(flat).batteries(1e3, 0).changes())
        .extracting(WorkList.Change::reason)
        .containsExactly(WorkList.Reason.FLAT);
    assertThat(advisor(broken).batteries(1e3, 0).leftOut()).isEqualTo(ids("b", "c"));
  }

  @Test
  void aStoreWithAPanelIsNeverListed() {
    Site solar = Shapes.changed(CHAIN, node -> node.toBuilder().panelSquareMetres(1e-4).build());

    WorkList list = advisor(solar).batteries(0.2 * LEAF_SECONDS, 0);

    assertThat(list.changes()).isEmpty();
    assertThat(list.reachesGoal()).isFalse();
  }

  @ParameterizedTest
  @EnumSource(names = {"FORECAST", "THRESHOLD", "AS_REQUIRED", "FIXED"})
  void aSolarNodeThatIsSafeBySlowingDownHidesNoBattery(Policies.DutyCycle rule) {
    WorkList list = advisor(halfSolar(rule, 600)).batteries(0.5 * LEAF_SECONDS, 0);

    assertThat(list.reachesGoal()).isTrue();
    assertThat(ids(list)).isEqualTo(ids("low"));
  }

  @Test
  void aSolarNodeThatCannotSlowDownEnoughStillLimitsTheSite() {
    // At 40 s it draws three quarters of a leaf's power, and harvests a half.
    WorkList list =
        advisor(halfSolar(Policies.DutyCycle.THRESHOLD, 40)).batteries(0.5 * LEAF_SECONDS, 0);

    assertThat(list.reachesGoal()).isFalse();
    assertThat(list.limitedBy()).isEqualTo(ids("sunny")).isEqualTo(list.slowedFor());
    assertThat(list.allFreshSeconds()).isCloseTo(0.01 * LEAF_SECONDS / 0.25, withinPercentage(1));
  }

  /** A nearly flat battery, beside a 10 J store whose panel pays for a sample every 60 s. */
  private static Site halfSolar(Policies.DutyCycle rule, double maxPeriodSeconds) {
    Node sunny =
        Shapes.sensor("sunny", 10).toBuilder()
            .panelSquareMetres(1e-6)
            .harvestWatts(1.635e-4 / 60)
            .build();
    Site site = Shapes.wired(List.of(sink("gw"), sunny, holding("low", 20)), "sunny>gw", "low>gw");
    return site.withCycle(new Cycle(30, maxPeriodSeconds, 0.01, 16))
        .withPolicies(site.policies().withDutyCycle(rule));
  }

  @Test
  void withNoTimeTheListStillSuffices() {
    Site site = Worn.of(Shapes.grid(35, 1), 1);
    double goal = goalAt(0.6, site);

    WorkList list = new Advisor(Snapshot.of(site), Duration.ZERO, Cases.CLOCK).batteries(goal, 0);

    assertThat(list.cutShort()).isTrue();
    assertThat(lifetimeWith(site, ids(list)::contains)).isGreaterThanOrEqualTo(goal);
  }

  /** Part of the way from the site's present life to that with every battery fresh. */
  private static double goalAt(double share, Site site) {
    return (1 - share) * lifetimeWith(site, id -> false) + share * lifetimeWith(site, id -> true);
  }

  /** Every third site has what prices do not see: a fixed tree, or two parents at most. */
  private static Site varied(Site site, int seed) {
    return switch (seed % 6) {
      case 1 -> site.withPolicies(site.policies().withRouting(Policies.Routing.ETX_TREE));
      case 2 -> site.withMaxParents(2);
      default -> site;
    };
  }
}
