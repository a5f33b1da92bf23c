package io.perennial.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.bursts.BurstPlanner;
import io.perennial.bursts.Situation;
import io.perennial.model.Cell;
import io.perennial.model.Coding;
import io.perennial.model.Cycle;
import io.perennial.model.Event;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Position;
import io.perennial.model.Proximity;
import io.perennial.model.Radio;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.model.Transfer;
import io.perennial.sites.Shapes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds plans for the power-controlled radio to an oracle that goes slot by slot. */
class PowerControlTest {
  private static final int SEEDS = Integer.getInteger("seeds", 20);
  private static final double SLOT_SECONDS = 0.01;
  private static final double ROUNDING_DB = 1e-8;
  private static final List<Double> ANY_POWER = List.of();
  private static final List<Double> LEVELS = List.of(-25.0, -20.0, -15.0, -10.0, -5.0, 0.0);

  @Test
  void everySlotMeetsItsSinrAtTheLeastPowersHoweverShortThePeriod() {
    int sharingPlans = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Site roomy = scattered(seed);
      Plan alone = Plans.plan(roomy);
      assertThat(shares(alone.cells())).as("seed %d", seed).isFalse();
      for (double part : new double[] {0.9, 0.7, 0.5}) {
        Site site = withSlots(roomy, (int) (part * span(alone)));
        if (Plans.outcome(site) instanceof Outcome.Planned planned) {
          Plan plan = planned.plan();
          assertLeastPowersThatServe(site, plan.cells(), "seed " + seed);
          sharingPlans += shares(plan.cells()) ? 1 : 0;
        }
      }
    }
    assertThat(sharingPlans).isGreaterThan(SEEDS);
  }

  @Test
  void aLinkAloneCostsWhatThePathLossSays() {
    Plan plan = Plans.plan(site(ANY_POWER, 1, sink("gw", 0), sensor("a", 10)));

    // 10 m cubed is 30 dB above the noise, which is 1 µW, drawn 1.4 times for a slot in 100.
    assertThat(plan.cells()).extracting(Cell::powerDbm).containsExactly(-30.0);
    assertThat(plan.lifetimeSeconds()).isCloseTo(5000 / 1.4e-8, withinPercentage(1e-6));
    assertThat(plan.boundSeconds()).isCloseTo(plan.lifetimeSeconds(), withinPercentage(1e-4));
  }

  @Test
  void sharingIsPaidForInTheLifetimeButNotInTheBound() {
    Plan plan = Plans.plan(twoPairs());

    // Each receiver has the other sender at twice the distance: p = 1 µW + p / 8.
    assertThat(plan.cells())
        .hasSize(2)
        .allSatisfy(c -> assertThat(watts(c)).isCloseTo(8e-6 / 7, withinPercentage(0.3)));
    assertThat(plan.boundSeconds()).isCloseTo(5000 / 1.4e-6, withinPercentage(0.01));
    assertThat(plan.lifetimeSeconds())
        .isCloseTo(5000 / (1.4 * watts(plan.cells().get(0))), withinPercentage(1e-6));
  }

  @Test
  void aPeriodThatMayStretchDoesSoUntilHarvestPaysForSharing() {
    Site pairs = twoPairs().withCycle(new Cycle(SLOT_SECONDS, 1, SLOT_SECONDS, 1));
    Plan plan =
        Plans.plan(
            Shapes.changed(
                pairs, n -> n.toBuilder().store(Store.full(1)).harvestWatts(1.5e-6).build()));

    assertThat(plan.periodSeconds()).isEqualTo(2 * SLOT_SECONDS);
    assertThat(plan.lifetimeSeconds()).isInfinite();
  }

  @Test
  void theVerifierRejectsPowersThatIgnoreTheOtherSenderOrTheRadio() {
    Site site = twoPairs();
    Plan plan = Plans.plan(site);

    assertThat(Planner.appraise(Snapshot.of(site), plan)).isInstanceOf(Appraisal.Sound.class);
    assertThat(appraisal(site, plan, -30)).contains("misses its SINR");
    assertThat(appraisal(site, plan, 1)).contains("no power that the radio can use");
  }

  @Test
  void nodesInOnePlaceGainNothingAndNeverShareWithEachOther() {
    Site site =
        site(ANY_POWER, 1, sink("gw", 0), sensor("a", 0), sink("gw2", 0.2), sensor("b", 0.2));

    assertThat(Plans.plan(site).cells()).extracting(Cell::powerDbm).containsOnly(-60.0);
    assertThat(Plans.outcome(withSlots(site, 1))).isInstanceOf(Outcome.Overloaded.class);
  }

  @Test
  void aListedLinkBeyondFullPowerCarriesNothing() {
    Site site =
        site(ANY_POWER, 1, sink("gw", 0), sensor("edge", 100), sensor("far", -101))
            .withLinks(List.of(link("edge", "gw"), link("far", "gw")));

    Plan plan = Plans.plan(site);

    assertThat(plan.nodes()).extracting(NodePlan::id).containsExactly(new NodeId("edge"));
    assertThat(plan.cells().get(0).powerDbm()).isCloseTo(0, within(ROUNDING_DB));
  }

  @Test
  void aBurstAmongACrowdedPlansCellsLeavesEverySinrStanding() {
    int crowded = 0;
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Site roomy = scattered(seed);
      Site site = withSlots(roomy, span(Plans.plan(roomy)) * 5 / 4);
      Plan plan = Plans.plan(site);
      Instant now = Instant.EPOCH;
      Event burst = new Event(plan.nodes().get(0).id(), Event.Kind.BURST, now, 20_000);
      Situation situation = new Situation(site, Set.of(), Map.of(), plan, now, now, List.of());

      Transfer transfer = BurstPlanner.answer(situation, List.of(burst)).get(0).transfer();

      List<Cell> cells = new ArrayList<>(plan.cells());
      transfer.routes().forEach(route -> cells.addAll(route.cells()));
      assertLeastPowersThatServe(site, cells, "seed " + seed);
      crowded += cells.size() > plan.cells().size() ? 1 : 0;
    }
    assertThat(crowded).isGreaterThan(SEEDS / 4);
  }

  private static void assertLeastPowersThatServe(Site site, List<Cell> cells, String which) {
    Radio.PowerControlled radio = (Radio.PowerControlled) site.radio().costs();
    double stepDb = radio.levelsDbm().isEmpty() ? 0.01 : 5;
    for (Cell cell : cells) {
      double sinrDb =
          IntStream.range(cell.start(), cell.end())
              .mapToDouble(slot -> sinrDb(site, cells, cell, slot))
              .min()
              .orElseThrow();
      assertThat(sinrDb).as("%s, %s", which, cell).isGreaterThan(-ROUNDING_DB);
      if (radio.levelsDbm().isEmpty() || cell.powerDbm() > LEVELS.get(0)) {
        assertThat(sinrDb).as("%s, %s", which, cell).isLessThan(stepDb + ROUNDING_DB);
      }
    }
  }

  private static double sinrDb(Site site, List<Cell> cells, Cell cell, int slot) {
    double unwantedWatts = 1e-9;
    for (Cell other : cells) {
      if (!other.equals(cell) && sends(other, slot, cell.channel())) {
        unwantedWatts += arrivingWatts(site, other, cell.to());
      }
    }
    return 10 * Math.log10(arrivingWatts(site, cell, cell.to()) / unwantedWatts);
  }

  private static double arrivingWatts(Site site, Cell cell, NodeId at) {
    double metres = Math.max(1, place(site, cell.from()).metresTo(place(site, at)));
    return watts(cell) / (metres * metres * metres);
  }

  private static Position place(Site site, NodeId id) {
    return site.nodes().stream().filter(n -> n.id().equals(id)).findAny().orElseThrow().position();
  }

  private static double watts(Cell cell) {
    return 1e-3 * Math.pow(10, cell.powerDbm() / 10);
  }

  private static boolean sends(Cell cell, int slot, int channel) {
    return cell.channel() == channel && cell.start() <= slot && slot < cell.end();
  }

  private static boolean shares(List<Cell> cells) {
    return cells.stream()
        .anyMatch(c -> cells.stream().filter(o -> sends(o, c.start(), c.channel())).count() > 1);
  }

  private static int span(Plan plan) {
    return plan.cells().stream().mapToInt(Cell::end).max().orElseThrow();
  }

  private static String appraisal(Site site, Plan plan, double powerDbm) {
    Plan changed =
        new Plan(
            plan.site(),
            plan.epoch(),
            plan.periodSeconds(),
            plan.lifetimeSeconds(),
            plan.boundSeconds(),
            plan.baselineLifetimeSeconds(),
            plan.solveTime(),
            plan.critical(),
            plan.unreachable(),
            plan.nodes(),
            plan.cells().stream().map(cell -> cell.withPowerDbm(powerDbm)).toList(),
            plan.withinCycle(),
            plan.shortage(),
            plan.balance());
    return Planner.appraise(Snapshot.of(site), changed).toString();
  }

  /** Three sinks and 20 sensors on a strip, with levels, loss and a second channel by turns. */
  private static Site scattered(int seed) {
    Random random = new Random(seed);
    Node[] nodes = new Node[23];
    for (int k = 0; k < nodes.length; k++) {
      Node node = k < 3 ? sink("gw" + k, 0) : sensor("n" + k, 0);
      double x = k < 3 ? 50 + 150 * k : 400 * random.nextDouble();
      nodes[k] = node.toBuilder().position(new Position(x, 60 * random.nextDouble(), 0)).build();
    }
    Site site = site(seed % 2 == 0 ? ANY_POWER : LEVELS, seed % 5 == 0 ? 2 : 1, nodes);
    double delivery = seed % 3 == 0 ? 0.8 : 1;
    return site.withCycle(new Cycle(30, 30, SLOT_SECONDS, site.cycle().channels()))
        .withLinks(site.links().stream().map(l -> new Link(l.from(), l.to(), delivery)).toList());
  }

  /** Two links of 10 m, back to back, and one slot for both. */
  private static Site twoPairs() {
    return withSlots(
        site(ANY_POWER, 1, sink("gw", 0), sensor("a", 10), sensor("b", 20), sink("gw2", 30)), 1);
  }

  private static Site withSlots(Site site, int slots) {
    double period = slots * SLOT_SECONDS;
    return site.withCycle(new Cycle(period, period, SLOT_SECONDS, site.cycle().channels()));
  }

  /** A radio that wants 0 dB above 1 nW, and reaches 100 m. */
  private static Site site(List<Double> levelsDbm, int channels, Node... nodes) {
    Radio.PowerControlled costs =
        new Radio.PowerControlled(3, -60, 0, 0, 0.6, SLOT_SECONDS, levelsDbm, Coding.UNCODED, 0, 0);
    return Site.of(
        "air",
        new Cycle(1, 1, SLOT_SECONDS, channels),
        new Radio(costs, 720, 0, 0.25, false),
        List.of(nodes),
        Proximity.linksWithin(List.of(nodes), 100, Integer.MAX_VALUE).orElseThrow());
  }

  private static Link link(String from, String to) {
    return new Link(new NodeId(from), new NodeId(to), 1);
  }

  private static Node sink(String id, double x) {
    return Shapes.sink(id).toBuilder().position(new Position(x, 0, 0)).build();
  }

  private static Node sensor(String id, double x) {
    return Shapes.sensor(id, 5000).toBuilder().position(new Position(x, 0, 0)).build();
  }
}
