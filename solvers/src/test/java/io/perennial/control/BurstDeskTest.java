package io.perennial.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perennial.estimation.Said;
import io.perennial.model.Event;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import io.perennial.model.Transfer;
import io.perennial.sites.Shapes;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class BurstDeskTest {
  private static final NodeId A = new NodeId("a");

  @Test
  void aBurstWaitsForTheFirstPlan() {
    Loop loop = new Loop(Sketch.diamond(), Loop.WALL);
    loop.hear(burst("c", 900, null));
    assertThat(loop.controller.bursts().ask()).isEmpty();

    loop.solve();

    assertThat(answer(loop)).map(Transfer::packets).containsExactly(10L);
    assertThat(loop.lastDecision().text())
        .startsWith("c has a burst of 900 bytes; sending 10 packets");
  }

  @Test
  void aSiteWithoutAPlanSaysSo() {
    Loop loop = new Loop(Sketch.diamond(), Loop.WALL);
    loop.hear(burst("c", 900, null));
    loop.controller.ask();
    loop.settle(new Answer.Failed("no"));

    assertThat(answer(loop).get(0).rest().reason()).isEqualTo(Transfer.Reason.UNPLANNED);
  }

  @Test
  void copiesAndRetainedEventsAreNotAnswered() {
    Loop loop = Loop.running(Sketch.diamond());
    Event first = burst("c", 900, loop.now.minusSeconds(60));
    Event earlier = burst("c", 1_800, loop.now.minusSeconds(90));
    Event undated = burst("c", 2_700, null);

    loop.hear(first, undated, earlier, undated);
    assertThat(answer(loop)).map(Transfer::burst).containsExactly(first, earlier, undated);
    loop.hoursWithout(1);
    loop.hear(first, earlier);
    loop.hearRetained(burst("d", 900, null));
    assertThat(loop.controller.bursts().ask()).isEmpty();

    loop.hear(undated);
    assertThat(answer(loop)).hasSize(1);
  }

  @Test
  void aFailoverDoesNotWaitForABurstAndItsAnswerAvoidsTheLostRelay() {
    Loop loop = Loop.running(Sketch.diamond());
    loop.hear(burst("c", 200_000, null));
    BurstQuestion open = loop.controller.bursts().ask().orElseThrow();

    loop.announce("a", Event.Kind.LEAVING);
    loop.solve();

    assertThat(loop.parentsOf("c")).containsExactly("b");
    assertThat(loop.controller.bursts().settle(open.answer(Loop.STOPWATCH))).isEmpty();
    assertThat(answer(loop).get(0).routes())
        .flatMap(Transfer.Route::path)
        .isNotEmpty()
        .doesNotContain(A);
  }

  @Test
  void grantedEnergyIsOwedUntilAReportShowsIt() {
    Loop loop = Loop.running(Sketch.of("a-gw"));
    loop.hear(Said.joules(1).by("a"), burst("a", 360_000, null));
    assertThat(answer(loop).get(0).packets()).isEqualTo(4_000);

    // 4,000 packets took 0.8 J, and an hour's routine work 0.03 J.
    loop.hear(Said.joules(1).by("a"), burst("a", 360_000, null));
    assertThat(answer(loop).get(0).packets()).isBetween(800L, 900L);
    loop.pass(Duration.ofMinutes(30));
    loop.hear(burst("a", 360_000, null));
    assertThat(answer(loop).get(0).packets()).isZero();

    loop.hear(Said.joules(1).by("a"), burst("a", 360_000, null));
    assertThat(answer(loop).get(0).packets()).isEqualTo(4_000);
  }

  @Test
  void whatATransferTookIsNotLearnedAsAPoorHarvest() {
    double harvestWatts = 1e-4;
    Site site =
        Shapes.changed(
            Sketch.of("a-gw"), node -> node.toBuilder().harvestWatts(harvestWatts).build());
    Loop loop = new Loop(site, Loop.WALL);
    loop.solve();
    double gainJoules = (harvestWatts - loop.plan().nodes().get(0).draw().watts()) * 3_600;
    double joules = 100;

    for (int hour = 0; hour < 72; hour++) {
      loop.hear(Said.joules(joules).by("a"), burst("a", 90_000, null));
      joules += gainJoules - answer(loop).get(0).packets() * 2e-4;
      loop.pass(Sketch.HOUR);
    }
    loop.hear(Said.joules(joules).by("a"));

    assertThat(loop.node("a").harvestWatts()).isCloseTo(harvestWatts, within(0.05 * harvestWatts));
  }

  private static List<Transfer> answer(Loop loop) {
    BurstDesk desk = loop.controller.bursts();
    return desk.settle(desk.ask().orElseThrow().answer(Loop.STOPWATCH));
  }

  private static Event burst(String node, long bytes, Instant time) {
    return new Event(new NodeId(node), Event.Kind.BURST, time, bytes);
  }
}
