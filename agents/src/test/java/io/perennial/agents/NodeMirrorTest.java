package io.perennial.agents;

import static io.perennial.agents.Samples.START;
import static io.perennial.agents.Samples.report;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.control.ClockMode;
import io.perennial.control.NodeTracker;
import io.perennial.control.Notice;
import io.perennial.control.Rejection;
import io.perennial.control.Settings;
import io.perennial.estimation.Arrival;
import io.perennial.estimation.Observation;
import io.perennial.model.Level;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import io.perennial.model.Schedule;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.apache.pekko.actor.testkit.typed.javadsl.BehaviorTestKit;
import org.apache.pekko.actor.testkit.typed.javadsl.TestInbox;
import org.junit.jupiter.api.Test;

class NodeMirrorTest {
  private static final NodeId A = new NodeId("a");
  private static final Level LEVEL = new Level.Joules(40);
  private static final Schedule SCHEDULE =
      new Schedule(5, START, 30, 1, List.of(), null, List.of());

  private final List<Schedule> sent = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();
  private final TestInbox<Coordinator.Command> coordinator = TestInbox.create();
  private final BehaviorTestKit<NodeMirror.Command> mirror =
      BehaviorTestKit.create(
          NodeMirror.create(
              "north",
              A,
              NodeTracker.forSite(Samples.diamond("north")).get(A),
              new Wiring(
                  new Settings(ClockMode.WALL, false),
                  Clock.fixed(START, ZoneOffset.UTC),
                  (site, node, schedule) -> sent.add(schedule),
                  (site, transfer) -> {},
                  (site, notice) -> notices.add(notice),
                  Wiring.realPlanners())));

  @Test
  void aReportIsAnsweredWithTheNewBelief() {
    assertThat(observe(report("a", 40), false).belief().energyJoules()).isEqualTo(40);
  }

  @Test
  void aScheduleIsSentUntilTheNodesEpochAgrees() {
    mirror.run(new NodeMirror.Want(SCHEDULE));
    observe(report("a", LEVEL, 1L, 4L), false);
    observe(report("a", LEVEL, 2L, 5L), false);

    assertThat(sent).containsExactly(SCHEDULE, SCHEDULE);
    assertThat(notices)
        .containsExactly(new Notice.Pushed(A, 5, false), new Notice.Pushed(A, 5, true));
  }

  @Test
  void onlyAFreshReportWithAnEpochCanCauseAResend() {
    observe(report("a", LEVEL, 1L, 4L), false);
    mirror.run(new NodeMirror.Want(SCHEDULE));

    observe(report("a", LEVEL, 1L, 4L), false);
    observe(report("a", LEVEL, 2L, 4L), true);
    observe(report("a", LEVEL, 3L, null), false);

    assertThat(sent).hasSize(1);
  }

  @Test
  void aCrashIsAnsweredAndCountedAndForgetsNothing() {
    observe(report("a", LEVEL, 7L, null), false);

    assertThat(observe(report("a", null, 8L, null), false)).isNull();
    assertThat(notices)
        .containsExactly(
            new Notice.Rejected(A, Rejection.IMPLAUSIBLE), new Notice.Crashed(Notice.Actor.NODE));
    assertThat(observe(report("a", LEVEL, 7L, null), false).verdict())
        .isEqualTo(Observation.Verdict.DUPLICATE);
  }

  private Observation observe(Report report, boolean retained) {
    Arrival arrival = new Arrival(report, retained, START, false);
    mirror.run(new NodeMirror.Observe(arrival, 0, false, coordinator.getRef()));
    return ((Coordinator.Observed) coordinator.receiveMessage()).observation();
  }
}
