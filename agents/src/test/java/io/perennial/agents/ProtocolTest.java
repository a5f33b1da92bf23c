package io.perennial.agents;

import static io.perennial.agents.Samples.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.control.Answer;
import io.perennial.control.ClockMode;
import io.perennial.control.NodeTracker;
import io.perennial.control.Settings;
import io.perennial.estimation.Arrival;
import io.perennial.model.NodeId;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.pekko.actor.UnhandledMessage;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Java 17 does not check that each message of a sealed protocol has a handler. */
class ProtocolTest {
  private final ActorTestKit kit = ActorTestKit.create();
  private final Site site = Samples.diamond("north");
  private final Wiring wiring =
      new Wiring(
          new Settings(ClockMode.WALL, false),
          Clock.fixed(START, ZoneOffset.UTC),
          (name, node, schedule) -> {},
          (name, transfer) -> {},
          (name, notice) -> {},
          Wiring.realPlanners());

  @AfterEach
  void stop() {
    kit.shutdownTestKit();
  }

  @Test
  void aNodesActorHandlesEveryMessage() {
    NodeId node = new NodeId("a");
    Arrival arrival = new Arrival(Samples.report("a", 1), false, START, false);

    assertAllHandled(
        NodeMirror.create("north", node, NodeTracker.forSite(site).get(node), wiring),
        NodeMirror.Command.class,
        List.of(
            new NodeMirror.Observe(
                arrival, 0, false, kit.<Coordinator.Command>createTestProbe().ref()),
            new NodeMirror.Remember(kit.<Coordinator.Command>createTestProbe().ref()),
            new NodeMirror.Relist(site, site.nodes().get(1), Set.of(node)),
            new NodeMirror.Want(new Schedule(1, START, 30, 1, List.of(), null, List.of()))));
  }

  @Test
  void aCoordinatorHandlesEveryMessage() {
    // Plain commands meet an exhaustive switch, so one stands for all.
    assertAllHandled(
        Coordinator.create(new SiteState(site, wiring)),
        Coordinator.Command.class,
        List.of(
            Coordinator.Plain.TICK,
            new Coordinator.Observed(0, null),
            new Coordinator.Remembered(new NodeId("a"), null),
            new Coordinator.Saved(null),
            new Coordinator.Granted(() -> {}),
            new Coordinator.Began(-1, Duration.ofMinutes(1)),
            new Coordinator.Answered(-1, new Answer.Failed("late"), Duration.ZERO)));
  }

  private <T> void assertAllHandled(Behavior<T> behavior, Class<T> protocol, List<T> samples) {
    List<Class<?>> sampled = new ArrayList<>();
    samples.forEach(sample -> sampled.add(sample.getClass()));
    assertThat(sampled).containsExactlyInAnyOrder(protocol.getPermittedSubclasses());

    TestProbe<UnhandledMessage> unhandled = kit.createUnhandledMessageProbe();
    ActorRef<T> actor = kit.spawn(behavior);
    samples.forEach(actor::tell);
    actor.unsafeUpcast().tell("the first message without a handler");

    assertThat(unhandled.receiveMessage(Duration.ofSeconds(30)).message())
        .isEqualTo("the first message without a handler");
  }
}
