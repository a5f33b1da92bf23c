package io.perennial.control;

import static io.perennial.control.Sketch.FULL_JOULES;
import static io.perennial.estimation.Said.joules;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.model.Event;
import io.perennial.model.NodeId;
import io.perennial.model.Reply;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Pauses, approvals and maintenance. */
class OperatorTest {
  private static final Action PAUSE = new Action.Pause();
  private static final Action RESUME = new Action.Resume();

  private final Loop loop = Loop.running(Sketch.diamond());

  @Test
  void aPausedSitePlansAndItsResumptionSendsWhatDiffers() {
    loop.act(PAUSE);
    loop.announce("a", Event.Kind.LEAVING);
    loop.solve();
    assertThat(loop.parentsOf("c")).containsExactly("b");
    assertThat(loop.lastDecision().text()).contains("held back by the pause");
    assertThat(loop.pushed).isEmpty();
    List<String> proposed = changed(loop);

    loop.act(RESUME);

    assertThat(loop.pushed).containsOnlyKeys(proposed).containsKey("a");
    assertThat(proposed).hasSizeLessThan(loop.view().nodes().size());
    assertThat(loop.view().proposal()).isNull();
    assertThat(loop.lastDecision().text())
        .isEqualTo("an operator resumed pushing; " + proposed.size() + " schedules sent");
  }

  @Test
  void burstsAndStreamsWaitForTheEndOfAPause() {
    loop.hear(new Event(new NodeId("c"), Event.Kind.BURST, null, 900));
    loop.announce("d", Event.Kind.STREAM);
    var grants = loop.controller.bursts().ask().orElseThrow().answer(Loop.STOPWATCH);
    var routes = loop.controller.streams().ask().orElseThrow().answer(Loop.STOPWATCH);

    loop.act(PAUSE);
    assertThat(loop.controller.bursts().settle(grants)).isEmpty();
    assertThat(loop.controller.streams().settle(routes)).isEmpty();
    assertThat(loop.controller.bursts().ask()).isEmpty();
    assertThat(loop.controller.streams().ask()).isEmpty();

    loop.act(RESUME);
    assertThat(answer(loop.controller.bursts())).hasSize(1);
    assertThat(answer(loop.controller.streams())).hasSize(1);
  }

  @Test
  void nodesBehindADeadRelayAreNotBlamedWhileTheirNewRoutesWait() {
    Loop site = Loop.running(Sketch.of("a-gw b-gw c-a m-b c-m p-gw q-gw r-gw"));
    site.hear(joules(10).by("m"));
    site.controller.requestReplan();
    site.solve();
    assertThat(site.parentsOf("c")).contains("a");
    site.act(PAUSE);

    site.hoursWithout(12, "a", "c");

    assertThat(site.nodesThatAre(NodeState.DEAD)).containsExactly("a");
  }

  @Test
  void epochsAreNotOvertakenUntilAPauseEnds() {
    loop.act(PAUSE);
    loop.hear(joules(FULL_JOULES).epoch(40L).by("a"));
    assertThat(loop.pushed).isEmpty();

    loop.act(RESUME);
    loop.hear();

    assertThat(loop.pushed.get("a").epoch()).isEqualTo(41);
  }

  @Test
  void onlyTheProposalThatWasReadCanBeApproved() {
    Loop adviser = adviser();
    long first = adviser.view().proposal();
    assertThat(adviser.controller.proposal().orElseThrow().heldLifetimeSeconds()).isNull();
    adviser.announce("a", Event.Kind.LEAVING);
    adviser.solve();

    assertThat(adviser.act(new Action.Approve(first))).isInstanceOf(ActionResult.Refused.class);
    assertThat(adviser.pushed).isEmpty();

    adviser.act(new Action.Approve(first + 1));
    assertThat(adviser.pushed).hasSameSizeAs(adviser.view().nodes());
    assertThat(adviser.pushed.get("c").epoch()).isEqualTo(first + 1);
    assertThat(changed(adviser)).isEmpty();
    assertThat(adviser.act(new Action.Approve(first + 1))).isInstanceOf(ActionResult.Refused.class);
  }

  @Test
  void aProposalIsMeasuredAgainstWhatWasLastApproved() {
    Loop adviser = adviser();
    adviser.act(new Action.Approve(1));
    double approvedSeconds = adviser.plan().lifetimeSeconds();
    adviser.pushed.clear();

    adviser.hear(joules(FULL_JOULES / 10).by("a"));
    adviser.solve();
    adviser.act(PAUSE);
    adviser.act(RESUME);

    Proposal proposal = adviser.controller.proposal().orElseThrow();
    assertThat(proposal.heldLifetimeSeconds())
        .isBetween(0.099 * approvedSeconds, 0.101 * approvedSeconds)
        .isLessThan(proposal.lifetimeSeconds());
    assertThat(proposal.changes())
        .anyMatch(change -> change.text().startsWith("sends to b instead of a"));
    assertThat(adviser.view().mode()).isEqualTo(Mode.ADVISING);
    assertThat(adviser.pushed).isEmpty();
  }

  @Test
  void anApprovedPlanGoesOutAboveTheEpochsThatNodesHold() {
    Loop adviser = adviser();
    adviser.hear(joules(FULL_JOULES).epoch(57L).by("a"));

    adviser.act(new Action.Approve(1));

    assertThat(adviser.pushed.get("a").epoch()).isEqualTo(58).isEqualTo(adviser.plan().epoch());
  }

  @Test
  void aPausedSiteMaySendOnePlanAndStaysPaused() {
    loop.act(PAUSE);
    assertThat(((ActionResult.Done) loop.act(maintain("a", true))).warning()).contains("paused");
    loop.solve();

    loop.act(new Action.Approve(loop.view().proposal()));

    assertThat(loop.pushed.get("a").parents()).isEmpty();
    assertThat(loop.view().mode()).isEqualTo(Mode.PAUSED);
  }

  @Test
  void aNodeInMaintenanceIsNeitherUsedNorMissedUntilItIsPutBack() {
    loop.act(maintain("a", true));
    assertThat(loop.controller.pace()).contains(Pace.NOW);
    loop.solve();
    loop.hoursWithout(2);
    assertThat(loop.parentsOf("c")).containsExactly("b");

    loop.hoursWithout(24, "a");
    assertThat(loop.nodesThatAre(NodeState.ALIVE)).contains("a");

    loop.act(maintain("a", false));
    loop.solve();
    assertThat(loop.parentsOf("a")).containsExactly("gw");
    loop.hoursWithout(3, "a");
    assertThat(loop.nodesThatAre(NodeState.DEAD)).isEmpty();
    loop.hoursWithout(1, "a");
    assertThat(loop.nodesThatAre(NodeState.DEAD)).containsExactly("a");
  }

  @Test
  void takingMostNodesOutDoesNotPutTheGatewayUnderSuspicion() {
    String[] out = {"a", "c", "d", "e", "p", "q"};
    Stream.of(out).forEach(node -> loop.act(maintain(node, true)));

    loop.hoursWithout(6, out);

    assertThat(loop.view().decisions())
        .noneMatch(decision -> decision.kind() == Decision.Kind.GATEWAY_SUSPECTED);
  }

  @Test
  void strandingOthersIsAWarningAndTheLastSinkARefusal() {
    Loop site = Loop.running(Sketch.of("a-gw1 a-gw2 b-a c-b"));

    assertThat(site.act(maintain("gw1", true))).isEqualTo(new ActionResult.Done(true, null));
    assertThat(site.act(maintain("gw2", true))).isInstanceOf(ActionResult.Refused.class);
    assertThat(site.act(maintain("a", true)))
        .isEqualTo(new ActionResult.Done(true, "Without a there is no route for b and c."));
    assertThat(site.node("gw2").maintenance()).isFalse();
  }

  private static Loop adviser() {
    Loop adviser = new Loop(Sketch.diamond(), new Settings(ClockMode.WALL, true));
    adviser.solve();
    return adviser;
  }

  private static Action maintain(String node, boolean out) {
    return new Action.Maintain(new NodeId(node), out);
  }

  private static List<String> changed(Loop site) {
    return site.controller.proposal().orElseThrow().changes().stream()
        .map(change -> change.node().value())
        .toList();
  }

  private static <A> List<? extends Reply> answer(Desk<A> desk) {
    return desk.settle(desk.ask().orElseThrow().answer(Loop.STOPWATCH));
  }
}
