package io.perennial.control;

import static io.perennial.control.Sketch.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.estimation.Said;
import io.perennial.model.Event;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Site;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class RestartTest {
  private static final Duration MONTH = Duration.ofDays(30);

  private final Site site = Sketch.diamond();
  private final Loop loop = Loop.running(site);

  @Test
  void aMonthOfDowntimeIsNobodysSilenceAndCallsForNoSolve() {
    loop.solveIfDue();
    Plan plan = loop.plan();
    loop.notices.clear();

    loop.restartAfter(MONTH);
    loop.pass(HOUR);

    assertThat(loop.nodesThatAre(NodeState.ALIVE)).hasSize(8);
    assertThat(loop.controller.pace()).isEmpty();
    assertThat(loop.notices).isEmpty();
    assertThat(loop.plan()).isEqualTo(plan);
    assertThat(loop.controller.snapshot()).isPresent();
  }

  @Test
  void aNodeThatDiedDuringTheDowntimeIsFoundAfterItsUsualTime() {
    loop.restartAfter(MONTH);

    loop.hoursWithout(3, "p");
    assertThat(loop.nodesThatAre(NodeState.DEAD)).isEmpty();
    loop.hoursWithout(1, "p");
    assertThat(loop.nodesThatAre(NodeState.DEAD)).containsExactly("p");
  }

  @Test
  void hourlyRestartsDoNotHideADeath() {
    for (int hour = 0; hour < 5; hour++) {
      loop.restartAfter(Duration.ofMinutes(5));
      loop.hoursWithout(1, "p");
    }

    assertThat(loop.nodesThatAre(NodeState.DEAD)).containsExactly("p");
  }

  @Test
  void nothingIsJudgedWhileTheSiteCannotHear() {
    loop.controller.loseHearing(loop.now);
    loop.pass(MONTH);
    loop.controller.regainHearing();
    loop.pass(Duration.ZERO);

    assertThat(loop.nodesThatAre(NodeState.ALIVE)).hasSize(8);
    assertThat(loop.noticed(Notice.Decided.class)).isEmpty();
  }

  @Test
  void underTheReportsClockTheFirstReportShowsHowLongTheDowntimeWas() {
    Loop fast = new Loop(site, new Settings(ClockMode.REPORTS, false));
    fast.solve();
    site.nodes().forEach(node -> fast.hear(Said.joules(900).at(Loop.START).by(node.id().value())));

    fast.restartAfter(Duration.ofSeconds(1));
    fast.hear(Said.joules(899).at(Loop.START.plus(MONTH)).by("a"));

    assertThat(fast.nodesThatAre(NodeState.ALIVE)).hasSize(9);
  }

  @Test
  void aSiteThatChangedBetweenRunsIsReloaded() {
    loop.hear(Said.joules(19_000).by("b"));

    loop.restartAs(Sketch.without(site, "a"), Loop.WALL);
    loop.solve();

    assertThat(loop.plan().epoch()).isEqualTo(2);
    assertThat(loop.parentsOf("c")).containsExactly("b");
    assertThat(loop.pushed).doesNotContainKeys("p", "q", "r");
    assertThat(loop.node("b").energyJoules()).isEqualTo(19_000);
    assertThat(loop.noticed(Notice.Withdrawn.class))
        .containsExactly(new Notice.Withdrawn(new NodeId("a")));
  }

  @Test
  void aSolveThatARestartCutShortIsAskedAgain() {
    loop.announce("a", Event.Kind.LEAVING);
    loop.controller.ask();

    loop.restart();
    loop.solve();

    assertThat(loop.lastDecision().text()).startsWith("a left");
  }

  @Test
  void aSiteThatNoLongerOnlyAdvisesSendsItsPlan() {
    Loop advised = new Loop(site, new Settings(ClockMode.WALL, true));
    advised.solve();

    advised.restartAs(site, Loop.WALL);
    advised.solve();

    assertThat(advised.pushed).hasSameSizeAs(site.nodes());
  }

  @Test
  void anOldMemorySendsEveryScheduleAboveTheEpochsUsedSince() {
    loop.restart();
    loop.controller.memory().countFrom(40);

    assertThat(loop.controller.memory().schedules()).isEmpty();
    loop.solve();
    assertThat(loop.pushed.values()).hasSameSizeAs(site.nodes()).allMatch(one -> one.epoch() == 41);
  }

  /** If this changes, every stored site is planned afresh at the first start after the upgrade. */
  @Test
  void aDescriptionHasTheDigestThatEarlierReleasesStored() {
    assertThat(Digests.of(site).whole()).isEqualTo("b4dcb895296ef79504205bfa");
  }
}
