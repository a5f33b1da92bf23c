package io.perennial.agents;

import static io.perennial.agents.Samples.START;
import static io.perennial.agents.Samples.leaving;
import static io.perennial.agents.Samples.report;
import static io.perennial.agents.Stage.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.control.Action;
import io.perennial.control.ActionResult;
import io.perennial.control.Mode;
import io.perennial.control.NodeMemory;
import io.perennial.control.NodeState;
import io.perennial.control.ReplanResult;
import io.perennial.control.SiteView;
import io.perennial.model.NodeId;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import io.perennial.model.Uplink;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CheckpointsTest {
  private static final Duration WEEK = Duration.ofDays(7);

  private final Site diamond = Samples.diamond("north");
  private final Shelf shelf = new Shelf();
  private Stage stage = new Stage();
  private SiteHandle site = planned();

  @AfterEach
  void stop() {
    stage.close();
  }

  @Test
  void aPlanIsNeitherSentNorShownNorAnsweredUntilItIsSaved() {
    shelf.holding = true;
    site.apply(List.of(leaving("a")));
    CompletableFuture<ReplanResult> answer = site.replan().toCompletableFuture();
    Shelf.Pending save = shelf.next();

    assertThat(save.checkpoint().site().epoch()).isEqualTo(2);
    assertThat(site.view().adopted().epoch()).isEqualTo(1);
    assertThat(stage.sent).isEmpty();
    assertThat(answer).isNotDone();

    save.commit().complete(null);
    await(answer);
    assertThat(site.view().adopted().epoch()).isEqualTo(2);
    assertThat(stage.nextSent(any -> true).schedule().epoch()).isEqualTo(2);
  }

  @Test
  void aFailedSaveIsTriedAgainWithAllThatItHeld() {
    shelf.holding = true;
    CompletableFuture<ActionResult> answer = site.act(new Action.Pause()).toCompletableFuture();
    Shelf.Pending refused = shelf.next();
    refused.commit().completeExceptionally(new IllegalStateException("The disk is full."));
    // The timer is set on the actor's thread, at a moment that the test cannot see.
    while (shelf.pending.isEmpty()) {
      stage.passTimersOnly(Coordinator.SAVE_RETRY);
    }
    Shelf.Pending again = shelf.next();

    assertThat(site.view().mode()).isEqualTo(Mode.PUSHING);
    assertThat(again.checkpoint().nodes()).isNotEmpty().isEqualTo(refused.checkpoint().nodes());
    again.commit().complete(null);
    await(answer);
    assertThat(site.view().mode()).isEqualTo(Mode.PAUSED);
  }

  @Test
  void aCheckpointHoldsOnlyWhatChangedAndThePositionThatItCovers() {
    site.deliver(delivery(7, report("b", 19_999), START));
    await(site.checkpoint());

    assertThat(shelf.last().position()).isEqualTo(7);
    assertThat(shelf.last().nodes()).map(NodeMemory::id).containsExactly(new NodeId("b"));
  }

  @Test
  void aDeliveryThatIsLargerThanTheQueueIsAppliedAndCrowdsNothingOut() {
    shelf.holding = true;
    site.act(new Action.Pause());
    Shelf.Pending save = shelf.next();
    shelf.holding = false;
    Delivery.Message message = new Delivery.Message(report("b", 19_999), false, START);
    site.deliver(new Delivery(7, Collections.nCopies(100_001, message)));

    assertThat(site.apply(List.of(report("a", 19_999)))).isNotDone();
    save.commit().complete(null);
    await(site.checkpoint());
    assertThat(shelf.last().position()).isEqualTo(7);
  }

  @Test
  void aRestartHandsThePortTheSameSchedulesAndPushesNothing() {
    await(site.apply(List.of(report("a", 20_000), report("b", 20_000), report("c", 20_000))));
    await(site.checkpoint());
    SiteView before = site.view();
    List<Schedule> schedules =
        shelf.recall("north").nodes().stream().map(NodeMemory::wanted).toList();

    restartAfter(WEEK);
    site.replayed();
    stage.pass(Samples.REPORT_INTERVAL);

    assertThat(stage.sent).map(Stage.Sent::schedule).containsExactlyInAnyOrderElementsOf(schedules);
    assertThat(stage.notices).isEmpty();
    assertThat(stage.solves).hasValue(0);
    assertThat(site.view().nodes()).isEqualTo(before.nodes());
    assertThat(site.view().decisions()).isEqualTo(before.decisions());
  }

  @Test
  void aReplayLearnsAtTheOriginalTimesAndActsOnlyWhenItIsOver() {
    restartAfter(WEEK);
    site.deliver(delivery(1, report("b", 19_000), START.plusSeconds(5)));
    await(site.deliver(delivery(2, leaving("a"), START.plusSeconds(6))));
    stage.pass(Duration.ofSeconds(1));

    assertThat(site.view().nodes().get(2).lastReport()).isEqualTo(START.plusSeconds(5));
    assertThat(stage.sent).isEmpty();
    assertThat(stage.solves).hasValue(0);

    site.replayed();
    stage.pass(Duration.ofMillis(100));
    stage.nextSent(sent -> sent.schedule().epoch() == 2);
    assertThat(site.view().nodes().get(2).state()).isEqualTo(NodeState.ALIVE);
  }

  @Test
  void aReplayCanChangeTheSiteAndItsRemovedNodesAreForgotten() {
    restartAfter(WEEK);
    Site smaller =
        diamond.withLinks(diamond.links().subList(0, 2)).withNodes(diamond.nodes().subList(0, 3));

    await(site.act(new Action.Relist(smaller, "reloaded")));

    assertThat(site.site()).isEqualTo(smaller);
    assertThat(shelf.last().removed()).containsExactly(new NodeId("c"));
  }

  @Test
  void timeWithoutTheBrokerIsNobodysSilence() {
    await(site.apply(List.of(report("a", 20_000))));

    site.setHearing(false);
    stage.pass(Duration.ofMinutes(30));
    site.setHearing(true);
    stage.pass(Samples.REPORT_INTERVAL);
    assertThat(site.view().nodes().get(1).state()).isEqualTo(NodeState.ALIVE);

    stage.pass(Samples.REPORT_INTERVAL.multipliedBy(3));
    assertThat(site.view().nodes().get(1).state()).isEqualTo(NodeState.DEAD);
  }

  private SiteHandle planned() {
    stage.memory = shelf;
    SiteHandle handle = stage.start(diamond);
    handle.replayed();
    diamond.nodes().forEach(node -> stage.nextSent(any -> true));
    await(handle.checkpoint());
    return handle;
  }

  private void restartAfter(Duration downtime) {
    stage.close();
    stage = new Stage();
    stage.memory = shelf;
    stage.now = START.plus(downtime);
    site = stage.start(diamond);
  }

  private static Delivery delivery(long position, Uplink uplink, Instant arrived) {
    return new Delivery(position, List.of(new Delivery.Message(uplink, false, arrived)));
  }
}
