package io.perennial.daemon.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.wire.ScheduleJson;
import io.perennial.model.Cell;
import io.perennial.model.Cycle;
import io.perennial.model.Labels;
import io.perennial.model.Node;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Radio;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.model.Uplink;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import io.perennial.simulator.Change;
import io.perennial.simulator.Field;
import io.perennial.simulator.Packets;
import io.perennial.simulator.Scenario;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the planner's arithmetic to the simulator's, with which it shares only the model. */
class PlannedLifetimeTest {
  private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");
  private static final double TOLERANCE_PERCENT = 3;
  private static final double MOST_LOST_SHARE = 1e-3;

  /** So long that only the reports at the start are sent. */
  private static final Duration NEVER = Duration.ofDays(100_000);

  @ParameterizedTest
  @CsvSource({"intel-lab", "grenoble"})
  void aMeasuredSiteLivesAsLongAsItsPlanSays(String name) {
    assertLivesAsPlanned(
        SiteFile.read(Prerequisites.shared("sites/" + name + "/site.yaml")).site());
  }

  @ParameterizedTest
  @CsvSource({"PRICED", "ETX_TREE", "MIN_ENERGY"})
  void theBridgeLivesAsLongAsEachPolicysPlanSays(Policies.Routing routing) {
    Site bridge = bridge();

    assertLivesAsPlanned(bridge.withPolicies(bridge.policies().withRouting(routing)));
  }

  @Test
  void aSiteThatSharesSlotsLivesAsLongAsItsPowersSay() {
    assertLivesAsPlanned(SiteFile.read(Prerequisites.ROOT.resolve("config/pipeline.yaml")).site());
  }

  @Test
  void listeningAndReportsShortenTheLifeByWhatThePlanSays() {
    Site plain = withListening(bridge(), 0).withReportInterval(null);

    double neither = assertLivesAsPlanned(plain);
    double listening = assertLivesAsPlanned(withListening(plain, 1e-3));
    double reports = assertLivesAsPlanned(plain.withReportInterval(Duration.ofMinutes(2)));

    // Each must cost far more than the tolerance, or a side that forgot it would pass.
    assertThat(listening).isLessThan(0.9 * neither);
    assertThat(reports).isLessThan(0.9 * neither);
  }

  @Test
  void harvestThatTheRadioBlocksShortensTheLifeByWhatThePlanSays() {
    Site bridge = bridge().withReportInterval(null);
    Site site =
        bridge.withNodes(
            bridge.nodes().stream().map(n -> n.toBuilder().harvestWatts(8e-5).build()).toList());

    double always = assertLivesAsPlanned(site.withCycle(new Cycle(30, 30, 0.1, 16, false)));
    double whenIdle = assertLivesAsPlanned(site.withCycle(new Cycle(30, 30, 0.1, 16, true)));

    assertThat(whenIdle).isLessThan(0.9 * always);
  }

  /** Returns the simulated lifetime in seconds. */
  private static double assertLivesAsPlanned(Site site) {
    Plan plan = ((Outcome.Planned) new Planner(() -> START).plan(Snapshot.of(site))).plan();
    Duration interval = Objects.requireNonNullElse(site.reportInterval(), NEVER);
    Deaths deaths = new Deaths();
    Field field = new Field(new Scenario(site, START, interval, 1, List.of()), deaths);
    for (NodePlan part : plan.nodes()) {
      Schedule schedule = scheduleOf(part, plan);
      field.receive(part.id(), schedule, ScheduleJson.encode(schedule).length);
    }

    Packets whileAllRan = field.census().packets();
    for (int step = 1; step <= 40 && deaths.times.isEmpty(); step++) {
      whileAllRan = field.census().packets();
      field.advanceTo(START.plusSeconds(Math.round(plan.lifetimeSeconds() * step / 20)));
    }

    assertThat(deaths.times).as("deaths in twice the planned lifetime").isNotEmpty();
    double seconds = (double) Duration.between(START, deaths.times.get(0)).toSeconds();
    System.out.printf(
        Locale.ROOT,
        "%s, %s: planned %.2f days, simulated %.2f; %,d of %,d packets lost%n",
        site.name(),
        Labels.of(site.policies().routing()),
        plan.lifetimeSeconds() / 86_400,
        seconds / 86_400,
        whileAllRan.dropped(),
        whileAllRan.made());
    assertThat(seconds).isCloseTo(plan.lifetimeSeconds(), withinPercentage(TOLERANCE_PERCENT));
    assertThat((double) whileAllRan.delivered())
        .isGreaterThan((1 - MOST_LOST_SHARE) * (double) whileAllRan.made());
    return seconds;
  }

  private static Schedule scheduleOf(NodePlan part, Plan plan) {
    List<Cell> cells =
        plan.cells().stream()
            .filter(cell -> cell.from().equals(part.id()) || cell.to().equals(part.id()))
            .toList();
    return new Schedule(
        1, START, plan.periodSeconds(), part.activity(), part.parents(), part.backup(), cells);
  }

  private static Site bridge() {
    return smallBatteries(SiteFile.read(Prerequisites.ROOT.resolve("config/bridge.yaml")).site());
  }

  /** Every report is a step of the simulation, so a shorter life makes a quicker test. */
  private static Site smallBatteries(Site site) {
    return site.withNodes(site.nodes().stream().map(PlannedLifetimeTest::drained).toList());
  }

  private static Node drained(Node node) {
    Store store = node.store();
    return store == null
        ? node
        : node.toBuilder().store(store.withEnergy(store.energyJoules() / 200)).build();
  }

  private static Site withListening(Site site, double joules) {
    Radio radio = site.radio();
    return site.withRadio(
        new Radio(radio.costs(), radio.packetBits(), joules, radio.minDelivery(), radio.acks()));
  }

  private static final class Deaths implements Field.Observer {
    final List<Instant> times = new ArrayList<>();

    @Override
    public void sent(Uplink uplink) {}

    @Override
    public void changed(Change change) {
      times.add(change.time());
    }
  }
}
