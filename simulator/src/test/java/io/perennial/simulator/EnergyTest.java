package io.perennial.simulator;

import static io.perennial.simulator.Rig.PERIOD_SECONDS;
import static io.perennial.simulator.Rig.RX_JOULES;
import static io.perennial.simulator.Rig.START;
import static io.perennial.simulator.Rig.TX_JOULES;
import static io.perennial.simulator.Rig.cell;
import static io.perennial.simulator.Rig.chain;
import static io.perennial.simulator.Rig.cycles;
import static io.perennial.simulator.Rig.id;
import static io.perennial.simulator.Rig.link;
import static io.perennial.simulator.Rig.schedule;
import static io.perennial.simulator.Rig.sensor;
import static io.perennial.simulator.Rig.site;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.model.Cycle;
import io.perennial.model.Node;
import io.perennial.model.Radio;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.model.Turn;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Costs, against sums done by hand. */
class EnergyTest {
  private static final double ROUNDING_JOULES = 1e-6;
  private static final double LUCK_PERCENT = 1.5;

  @Test
  void bothEndsPayForEveryAttempt() {
    Rig rig = new Rig(chain(0.5)).scheduleChain(20);

    assertThat(rig.spentOver(cycles(50_000), "leaf"))
        .isCloseTo(50_000 * 2 * TX_JOULES, withinPercentage(LUCK_PERCENT));
    assertThat(rig.spentOver(cycles(50_000), "relay"))
        .isCloseTo(50_000 * 2 * (RX_JOULES + TX_JOULES), withinPercentage(LUCK_PERCENT));
  }

  @Test
  void aParentPaysForTheSlotsThatStayEmpty() {
    double listenJoules = 1e-4;
    Radio radio = new Radio(Rig.RADIO.costs(), 720, listenJoules, 0.25, false);
    Rig rig = new Rig(chain(1).withRadio(radio)).scheduleChain(5);

    assertThat(rig.spentOver(cycles(100), "relay"))
        .isCloseTo(100 * (RX_JOULES + 4 * listenJoules + TX_JOULES), within(ROUNDING_JOULES));
  }

  @Test
  void aRadioThatBlocksHarvestCostsItInEveryBusySlot() {
    Node.Builder relay =
        Rig.relay("relay").store(Store.full(100).withEnergy(50)).harvestWatts(1e-3);
    Site site =
        site(List.of(sensor("leaf"), relay), link("leaf", "relay", 1), link("relay", "gw", 1))
            .withCycle(new Cycle(PERIOD_SECONDS, PERIOD_SECONDS, 0.5, 16, true));
    Rig rig = new Rig(site).scheduleChain(5);
    rig.run(cycles(10));
    Books before = rig.books("relay");

    rig.run(cycles(100));

    // It is on for its child's five slots and for one of its own: 3 s in 10.
    assertThat(rig.books("relay").endJoules() - before.endJoules())
        .isCloseTo(100 * (7e-3 - RX_JOULES - TX_JOULES), within(ROUNDING_JOULES));
    assertThat(rig.books("relay").overflowJoules() - before.overflowJoules())
        .isCloseTo(100 * 3e-3, within(ROUNDING_JOULES));
  }

  @Test
  void aLostAcknowledgementCostsARetry() {
    Site site =
        site(List.of(sensor("a")), link("a", "gw", 0.8), link("gw", "a", 0.5))
            .withRadio(new Radio(Rig.RADIO.costs(), 720, 0, 0.25, true));
    Rig rig = new Rig(site).giveAll(1, cell("a", "gw", 0, 20));

    assertThat(rig.spentOver(cycles(50_000), "a"))
        .isCloseTo(50_000 * TX_JOULES / 0.4, withinPercentage(LUCK_PERCENT));
    rig.field.callRoll();
    rig.run(Duration.ZERO);
    assertThat(rig.reportsOf("a").get(1).neighbours().get(0).deliveryRatio())
        .as("the forward ratio alone")
        .isCloseTo(0.8, within(0.01));
  }

  @Test
  void activityScalesSensingAndSending() {
    Rig rig =
        new Rig(site(List.of(sensor("a").senseJoules(0.01).packets(2.5)), link("a", "gw", 1)));
    Schedule full = schedule("a", 1, null, cell("a", "gw", 0, 3));
    rig.give("a", new Schedule(1, START, PERIOD_SECONDS, 0.25, full.parents(), null, full.cells()));

    assertThat(rig.spentOver(cycles(200_000), "a"))
        .isCloseTo(50_000 * (0.01 + 2.5 * TX_JOULES), withinPercentage(LUCK_PERCENT));
  }

  @Test
  void aSensorSamplesInExactlyTheCyclesOfItsTurn() {
    Rig rig = new Rig(site(List.of(sensor("a").senseJoules(1)), link("a", "gw", 1)));
    Schedule full = schedule("a", 1, null, cell("a", "gw", 0, 3));
    Turn turn = new Turn(16_384, 32_768);
    rig.give(
        "a",
        new Schedule(1, START, PERIOD_SECONDS, 0.25, turn, full.parents(), null, full.cells()));

    for (int cycle = 0; cycle < 20; cycle++) {
      assertThat(rig.spentOver(cycles(1), "a"))
          .as("cycle %s", cycle)
          .isCloseTo(cycle * 46_073 % 65_536 / 16_384 == 1 ? 1 : 0, within(0.1));
    }
  }

  @Test
  void reportsCostOnePacketAlongTheirRoute() {
    Rig unscheduled = new Rig(chain(1), cycles(10), 1);
    unscheduled.run(cycles(1000));
    unscheduled.run(Duration.ofMillis(1));
    int fromLeaf = unscheduled.reportsOf("leaf").size();
    int fromRelay = unscheduled.reportsOf("relay").size();

    assertThat(unscheduled.books("relay").spentJoules())
        .isCloseTo(
            fromLeaf * (RX_JOULES + TX_JOULES) + fromRelay * TX_JOULES, within(ROUNDING_JOULES));

    Rig scheduled = new Rig(chain(1), cycles(10), 1).scheduleChain(5);
    assertThat(scheduled.spentOver(cycles(1000), "leaf"))
        .isCloseTo((1000 + 100) * TX_JOULES, within(1.01 * TX_JOULES));
  }

  @Test
  void aScheduleCostsItsBytesInPacketsOnTheWayDown() {
    Rig rig = new Rig(chain(1));
    rig.run(cycles(1));
    double before = rig.books("relay").spentJoules();

    rig.field.receive(id("leaf"), schedule("leaf", 1, null), 2 * 90 + 1);
    rig.run(Duration.ofMillis(1));

    assertThat(rig.books("relay").spentJoules() - before)
        .isCloseTo(3 * (RX_JOULES + TX_JOULES), within(ROUNDING_JOULES));
  }

  @Test
  void aNodeStopsWithinTwoCyclesOfItsCutoff() {
    Node.Builder node = sensor("a").store(new Store(1000, 700, 100, null, 1)).idleWatts(1e-4);
    Rig rig = new Rig(site(List.of(node), link("a", "gw", 1))).giveAll(1, cell("a", "gw", 0, 1));

    rig.run(Duration.ofDays(365));

    assertThat(rig.changes).extracting(Change::kind).containsExactly(Change.Kind.RAN_FLAT);
    assertThat((double) Duration.between(START, rig.changes.get(0).time()).toSeconds())
        .isCloseTo(
            (600 - TX_JOULES) / (1e-4 + TX_JOULES / PERIOD_SECONDS), within(2 * PERIOD_SECONDS));
    assertThat(rig.books("a").endJoules()).isEqualTo(100);
  }

  @Test
  void harvestRevivesAFlatNodeAndThenOverflows() {
    Node.Builder node = sensor("a").store(Store.full(100).withEnergy(0)).harvestWatts(1e-3);
    Rig rig = new Rig(site(List.of(node), link("a", "gw", 1)));

    rig.run(Duration.ofSeconds(300_000));

    assertThat(rig.changes).extracting(Change::kind).containsExactly(Change.Kind.RECHARGED);
    assertThat(rig.changes.get(0).time()).isCloseTo(START.plusSeconds(1000), within(cycles(1)));
    assertThat(rig.books("a").endJoules()).isEqualTo(100);
    assertThat(rig.books("a").overflowJoules()).isCloseTo(200 - TX_JOULES, within(ROUNDING_JOULES));
  }
}
