package io.perennial.agents;

import static io.perennial.agents.Samples.FULL_JOULES;
import static io.perennial.agents.Samples.REPORT_INTERVAL;
import static io.perennial.agents.Samples.diamond;
import static io.perennial.agents.Samples.leaving;
import static io.perennial.agents.Samples.report;
import static io.perennial.agents.Stage.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.control.Cause;
import io.perennial.control.Notice;
import io.perennial.control.ReplanResult;
import io.perennial.model.NodeId;
import io.perennial.model.Parent;
import io.perennial.model.Plan;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Timers, solves and supervision. */
class CoordinatorTest {
  private static final Duration PROMPT = Duration.ofMillis(30);
  private static final Duration SECOND = Duration.ofSeconds(1);

  private final Stage stage = new Stage();
  private final SiteHandle site = stage.planned(diamond("north"));

  @AfterEach
  void stop() {
    stage.close();
  }

  @Test
  void aSilentRelayIsRoutedAround() {
    await(site.apply(List.of(report("a", FULL_JOULES))));
    for (int minute = 0; minute < 4; minute++) {
      await(site.apply(List.of(report("b", FULL_JOULES), report("c", FULL_JOULES))));
      stage.pass(REPORT_INTERVAL);
    }
    stage.pass(PROMPT);

    assertThat(stage.nextSolve().cause()).isEqualTo(Cause.NODE_SILENT);
    assertThat(stage.nextSent(sent -> sent.node().value().equals("c")).schedule().parents())
        .containsExactly(new Parent(new NodeId("b"), 1));
  }

  @Test
  void aStormIsOneSolveAndCannotPutItOff() {
    site.apply(List.of(leaving("a")));
    stage.pass(PROMPT.minusMillis(1));
    site.apply(List.of(leaving("c")));
    stage.pass(Duration.ofMillis(1));

    assertThat(stage.nextSolve().result()).isEqualTo(Notice.Result.ADOPTED);
    assertThat(site.view().decisions().get(1).text()).startsWith("a and c left");
    assertThat(stage.solves).hasValue(2);
  }

  @Test
  void anUrgentEventDoesNotWaitBehindARoutineOne() {
    site.apply(List.of(report("b", FULL_JOULES / 2)));
    stage.pass(PROMPT);
    site.apply(List.of(leaving("a")));
    stage.pass(PROMPT);

    assertThat(stage.nextSolve().cause()).isEqualTo(Cause.NODE_LEFT);
    assertThat(stage.solves).hasValue(2);
  }

  @Test
  void aQuietSiteIsPlannedOnTheTimer() {
    stage.pass(Duration.ofHours(6));
    stage.pass(SECOND.multipliedBy(25));

    assertThat(stage.nextSolve().cause()).isEqualTo(Cause.TIMER);
  }

  @Test
  void reportsAreAppliedDuringASolveAndAStaleAnswerIsSolvedAgain() {
    Gate gate = new Gate();
    stage.inSolver = question -> gate.pass();
    var reply = site.replan();
    gate.awaitArrival();

    assertThat(await(site.apply(List.of(leaving("a")))).accepted()).isOne();
    gate.open();

    Plan plan = ((ReplanResult.Adopted) await(reply)).plan();
    assertThat(plan.nodes()).map(part -> part.id().value()).containsOnly("b", "c");
    assertThat(stage.nextSolve().result()).isEqualTo(Notice.Result.STALE);
  }

  @Test
  void operatorsWhoAskDuringASolveShareTheNextOne() {
    Gate gate = new Gate();
    stage.inSolver = question -> gate.pass();
    var first = site.replan();
    gate.awaitArrival();
    var second = site.replan();
    var third = site.replan();
    stage.settle();
    gate.open();

    assertThat(List.of(first, second, third))
        .map(reply -> ((ReplanResult.Adopted) await(reply)).plan().epoch())
        .containsExactly(2L, 3L, 3L);
  }

  @Test
  void aPlannerThatThrowsLeavesTheLastGoodPlanAndIsRetried() {
    Plan held = site.view().adopted();
    stage.inSolver = question -> fail();

    assertThat(await(site.replan())).isInstanceOf(ReplanResult.NoPlan.class);
    assertThat(stage.nextSolve().result()).isEqualTo(Notice.Result.FAILED);
    assertThat(site.view().adopted()).isEqualTo(held);
    assertThat(site.view().problem()).contains("on purpose");

    stage.inSolver = question -> {};
    stage.pass(SECOND.multipliedBy(5));
    assertThat(stage.nextSolve().cause()).isEqualTo(Cause.RETRY);
    assertThat(site.view().problem()).isNull();
  }

  @Test
  void aSolveThatOverrunsItsDeadlineIsGivenUpAndTheNextOneWorks() {
    Gate gate = new Gate();
    stage.inSolver = question -> gate.pass();
    var reply = site.replan();
    gate.awaitArrival();
    stage.inSolver = question -> {};

    stage.pass(SECOND.multipliedBy(29));
    assertThat(site.view().problem()).isNull();
    stage.pass(SECOND.multipliedBy(2));
    assertThat(((ReplanResult.NoPlan) await(reply)).reason()).contains("no answer in 30 s");

    assertThat(((ReplanResult.Adopted) await(site.replan())).plan().epoch()).isEqualTo(2);
    gate.open();
  }

  @Test
  void aListenerThatThrowsStopsNothing() {
    stage.inListener = notice -> fail();
    site.apply(List.of(leaving("a")));

    assertThat(await(site.replan())).isInstanceOf(ReplanResult.Adopted.class);
    assertThat(stage.nextSent(sent -> sent.node().value().equals("c")).schedule().epoch())
        .isEqualTo(2);
  }

  @Test
  void aMessageThatCrashesANodesActorCostsOnlyThatMessage() {
    var batch = List.of(report("a", 900), report("a", null, null, null), report("a", 800));

    assertThat(await(site.apply(batch)).rejected())
        .map(BatchResult.Rejected::index)
        .containsExactly(1);
    assertThat(site.view().nodes().get(1).energyJoules()).isEqualTo(800);
  }

  @Test
  void aCoordinatorThatCrashesResumesWithItsPlanAndBeliefs() {
    await(site.apply(List.of(leaving("a"))));
    Thread test = Thread.currentThread();
    CompletableFuture<Void> crashed = new CompletableFuture<>();
    stage.inClock =
        () -> {
          if (Thread.currentThread() != test && crashed.complete(null)) {
            fail();
          }
        };
    site.apply(List.of(report("b", FULL_JOULES)));
    await(crashed);
    stage.passTimersOnly(SECOND);

    Plan plan = ((ReplanResult.Adopted) await(site.replan())).plan();
    assertThat(stage.notices).contains(new Notice.Crashed(Notice.Actor.SITE));
    assertThat(plan.epoch()).isGreaterThan(1);
    assertThat(plan.nodes()).map(part -> part.id().value()).containsOnly("b", "c");
  }

  private static void fail() {
    throw new IllegalStateException("on purpose");
  }
}
