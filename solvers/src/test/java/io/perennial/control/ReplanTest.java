package io.perennial.control;

import static io.perennial.control.Sketch.FULL_JOULES;
import static io.perennial.estimation.Said.joules;
import static io.perennial.model.Event.Kind.BATTERY_REPLACED;
import static io.perennial.model.Event.Kind.LEAVING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perennial.model.Cycle;
import io.perennial.model.Event;
import io.perennial.model.Level;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Site;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** When a site is planned again, and whether the answer is adopted. */
class ReplanTest {
  private final Loop loop = Loop.running(Sketch.diamond());

  @Test
  void reportsThatBringNoNewsCauseNoSolve() {
    loop.hoursWithout(5);

    assertThat(loop.noticed(Notice.Solved.class)).isEmpty();
  }

  @Test
  void theTimerSolvesQuietlyAndKeepsAGoodPlan() {
    loop.hoursWithout(13);

    assertThat(loop.noticed(Notice.Solved.class))
        .hasSize(2)
        .allMatch(solve -> solve.cause() == Cause.TIMER && solve.result() == Notice.Result.KEPT);
    assertThat(loop.noticed(Notice.Decided.class)).isEmpty();
    assertThat(loop.pushed).isEmpty();
  }

  @Test
  void aRelayThatLeavesIsRoutedAroundPromptly() {
    loop.announce("a", LEAVING);
    assertThat(loop.controller.pace()).contains(Pace.PROMPT);
    loop.solve();

    assertThat(loop.parentsOf("c")).containsExactly("b");
    assertThat(loop.lastDecision().text())
        .matches("a left; \\d+ schedules sent; lifetime [\\d.]+ years to [\\d.]+ years");
  }

  @Test
  void aStormOfEventsIsOneSolve() {
    for (String node : new String[] {"c", "d", "e", "p", "q"}) {
      loop.announce(node, LEAVING);
    }
    loop.announce("r", BATTERY_REPLACED);
    loop.solve();

    assertThat(loop.controller.pace()).isEmpty();
    assertThat(loop.lastDecision().text()).startsWith("c, d, e and 2 more left; new battery in r");
  }

  @Test
  void aRelayThatRunsLowIsRelievedAndWorksAgainWithANewBattery() {
    loop.hear(joules(2000).by("a"));
    loop.solve();
    assertThat(loop.lastDecision().cause()).isEqualTo(Cause.ENERGY_DRIFT);
    assertThat(loop.parentsOf("c")).containsExactly("b");

    loop.announce("a", BATTERY_REPLACED);
    loop.solve();
    assertThat(loop.lastDecision().cause()).isEqualTo(Cause.BATTERY_REPLACED);
    assertThat(forwardedBy("a")).isGreaterThan(1);
  }

  @Test
  void energyThatFallsAsPredictedIsNoDrift() {
    Loop pair = Loop.running(Sketch.of("a-gw"));
    pair.controller.requestReplan();
    pair.solve();
    Duration decade = Duration.ofDays(3650);
    double spentJoules = pair.plan().nodes().get(0).draw().watts() * decade.toSeconds();
    assertThat(spentJoules).isGreaterThan(0.1 * FULL_JOULES);

    pair.now = pair.now.plus(decade);
    pair.hear(joules(FULL_JOULES - spentJoules).by("a"));
    pair.solve();

    assertThat(pair.noticed(Notice.Solved.class)).last().returns(Cause.TIMER, Notice.Solved::cause);
  }

  @Test
  void aLearnedHarvestMovesTrafficToTheHarvester() {
    loop.hear(joules(FULL_JOULES).harvested(0).by("a"));
    loop.pass(Sketch.HOUR);
    loop.hear(joules(FULL_JOULES).harvested(3.6).by("a"));
    loop.solve();

    assertThat(loop.parentsOf("c")).containsExactly("a");
  }

  @Test
  void aLostLinkInUseIsUrgent() {
    Loop ring = Loop.running(Sketch.of("a-gw b-gw a-b"));
    ring.hear(joules(FULL_JOULES).link("gw", 0.1).by("a"));
    assertThat(ring.controller.pace()).contains(Pace.PROMPT);
    ring.solve();

    assertThat(ring.parentsOf("a")).containsExactly("b");
    assertThat(ring.lastDecision().text()).startsWith("links from a changed");
  }

  @Test
  void aLinkThatWobblesIsNoNewsButANewOneIsUsed() {
    loop.hear(joules(FULL_JOULES).link("a", 0.95).by("c"));
    assertThat(loop.controller.pace()).isEmpty();

    loop.hear(joules(FULL_JOULES).link("gw", 1).by("c"));
    assertThat(loop.controller.pace()).contains(Pace.ROUTINE);
    loop.solve();
    assertThat(loop.parentsOf("c")).containsExactly("gw");
  }

  @Test
  void aChangeThatGainsNothingIsSolvedButNotPushed() {
    Plan held = loop.plan();
    loop.hear(joules(0.9 * FULL_JOULES).by("a"), joules(0.9 * FULL_JOULES).by("b"));
    loop.solve();

    assertThat(loop.plan()).isEqualTo(held);
    assertThat(loop.pushed).isEmpty();
    assertThat(loop.lastDecision().kind()).isEqualTo(Decision.Kind.KEPT);
    assertThat(loop.view().appraised().lifetimeSeconds())
        .isBetween(0.899 * held.lifetimeSeconds(), 0.901 * held.lifetimeSeconds());
  }

  @Test
  void aGainThatThePushWouldEatIsNotTaken() {
    assertThat(rebalanceAt(1000)).isEqualTo(Decision.Kind.ADOPTED);
    assertThat(rebalanceAt(0.002)).isEqualTo(Decision.Kind.KEPT);
  }

  @Test
  void whereAPushIsDearASmallGainWaitsUntilPlansAreKnownToLast() {
    Site daily = Sketch.diamond().withCycle(Cycle.every(86_400)).withReportInterval(null);
    List<Node> thrifty =
        daily.nodes().stream().map(n -> n.toBuilder().idleWatts(0).build()).toList();
    Loop slow = Loop.running(daily.withNodes(thrifty));
    slow.hear(joules(0.9 * FULL_JOULES).by("a"));
    slow.solve();
    assertThat(slow.lastDecision().kind()).isEqualTo(Decision.Kind.KEPT);

    slow.pass(Duration.ofDays(365));
    slow.solve();
    assertThat(slow.lastDecision().text()).startsWith("routine check; the gain is worth the push");
  }

  @Test
  void aFlatLeafDoesNotHideAGainForTheRest() {
    loop.hear(joules(0.01).by("e"));
    loop.solve();

    loop.hear(joules(FULL_JOULES / 4).by("a"));
    loop.solve();

    assertThat(loop.lastDecision().text())
        .contains("the time until 2 nodes have run out grows from");
    // By hand, a and b die together when 4 (2.3 + 3 f) = 2.3 + 3 (3 - f).
    assertThat(forwardedBy("a")).isCloseTo(0.14, within(0.01));
  }

  @Test
  void losingTheOnlySinkIsNotCalledAnUnlimitedLife() {
    loop.announce("gw", Event.Kind.LEAVING);
    loop.solve();
    assertThat(loop.lastDecision().text())
        .contains("no node is planned")
        .doesNotContain("unlimited");

    loop.hear(joules(0).by("gw"));
    loop.solve();
    assertThat(loop.lastDecision().text()).contains("years").doesNotContain("unlimited");
  }

  @Test
  void anOperatorsReplanIsAdoptedHoweverSmallTheGain() {
    loop.controller.requestReplan();

    assertThat(loop.solve()).contains(new ReplanResult.Adopted(loop.plan()));
    assertThat(loop.plan().epoch()).isEqualTo(2);
  }

  @Test
  void anAnswerThatEventsHaveBrokenIsNeverPushed() {
    loop.controller.requestReplan();
    Question question = loop.controller.ask();
    loop.announce("a", LEAVING);
    assertThat(loop.controller.pace()).isEmpty();

    assertThat(loop.settle(question.answer(loop.planner))).isEmpty();
    assertThat(loop.plan().epoch()).isEqualTo(1);

    assertThat(loop.controller.pace()).contains(Pace.NOW);
    loop.solve();
    assertThat(loop.lastDecision().text()).startsWith("an operator asked; a left");
  }

  @Test
  void endlessEventsCannotPutAPlanOffForEver() {
    loop.announce("a", LEAVING);
    for (String node : new String[] {"c", "d", "p", "q"}) {
      Question question = loop.controller.ask();
      loop.announce(node, LEAVING);
      loop.settle(question.answer(loop.planner));
    }

    assertThat(loop.parentsOf("e")).containsExactly("b");
    assertThat(loop.controller.pace()).contains(Pace.PROMPT);
  }

  @Test
  void aFailedSolveKeepsTheLastGoodPlanAndIsRetried() {
    Plan held = loop.plan();
    loop.announce("a", LEAVING);
    loop.controller.ask();
    loop.settle(new Answer.Failed("It broke."));

    assertThat(loop.plan()).isEqualTo(held);
    assertThat(loop.view().problem()).isEqualTo("It broke.");
    assertThat(loop.lastDecision().text()).isEqualTo("a left; the last good plan stays. It broke.");
    assertThat(loop.controller.pace()).contains(Pace.RETRY);

    loop.solve();
    assertThat(loop.view().problem()).isNull();
    assertThat(loop.parentsOf("c")).containsExactly("b");
  }

  @Test
  void trafficThatDoesNotFitIsExplainedOnce() {
    Loop busy = new Loop(Sketch.diamond().withCycle(Cycle.every(0.03)), Loop.WALL);
    busy.solve();
    busy.solve();

    assertThat(busy.plan()).isNull();
    assertThat(busy.view().problem()).contains("Raise cycle.max_period_s");
    assertThat(busy.view().decisions()).hasSize(1);
  }

  @Test
  void anUnlistedNodeIsCountedAndShownButNotPlannedFor() {
    loop.hear(joules(5).by("stranger"), joules(4).by("stranger"));

    NodeId stranger = new NodeId("stranger");
    assertThat(loop.view().unlisted())
        .containsExactly(
            new SiteView.Unlisted(stranger, 2, loop.now, new Level.Joules(4), List.of()));
    assertThat(loop.notices)
        .hasSize(2)
        .containsOnly(new Notice.Rejected(stranger, Rejection.UNLISTED_NODE));
    assertThat(loop.controller.pace()).isEmpty();
  }

  @Test
  void unlistedNodesAndDecisionsAreBounded() {
    for (int k = 0; k < 120; k++) {
      loop.hear(joules(5).by("stranger-" + k));
      loop.controller.requestReplan();
      loop.controller.ask();
      loop.settle(new Answer.Failed("Failure " + k));
    }

    assertThat(loop.view().unlisted()).hasSize(100);
    assertThat(loop.view().decisions()).hasSize(100);
    assertThat(loop.lastDecision().text()).endsWith("Failure 119");
  }

  /** What is decided when one of two equal relays turns out to hold a fifth less. */
  private static Decision.Kind rebalanceAt(double relayJoules) {
    Loop site = Loop.running(Sketch.diamond());
    site.hear(joules(0.8 * relayJoules).by("a"), joules(relayJoules).by("b"));
    site.solve();
    return site.lastDecision().kind();
  }

  private double forwardedBy(String node) {
    return loop.plan().nodes().stream()
        .filter(part -> part.id().value().equals(node))
        .mapToDouble(NodePlan::forwardedPackets)
        .sum();
  }
}
