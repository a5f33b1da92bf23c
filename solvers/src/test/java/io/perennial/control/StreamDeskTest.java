package io.perennial.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.estimation.Said;
import io.perennial.model.Event;
import io.perennial.model.NodeId;
import io.perennial.model.StreamOutcome;
import io.perennial.model.StreamOutcome.Refused;
import io.perennial.model.StreamReply;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StreamDeskTest {
  /** What a full relay lasts, at 0.3 mJ in every three slots of 10 ms. */
  private static final double RELAY_SECONDS = Sketch.FULL_JOULES / 0.01;

  /** What a full source lasts, which only sends. */
  private static final double SOURCE_SECONDS = 1.5 * RELAY_SECONDS;

  private final Loop loop = Loop.running(Sketch.diamond());
  private final StreamDesk desk = loop.controller.streams();

  @Test
  void aStreamIsAnsweredOnce() {
    assertThat(begin("c").lifetimeSeconds()).isCloseTo(SOURCE_SECONDS, withinPercentage(1));
    assertThat(loop.lastDecision().text()).startsWith("c streams; 2 routes, lifetime 34.");

    loop.announce("p", Event.Kind.LEAVING);
    loop.solve();
    assertThat(answers()).isEmpty();
  }

  @Test
  void aRelayThatLeavesIsRoutedAroundBeforeThePlanIs() {
    begin("c");

    loop.announce("a", Event.Kind.LEAVING);

    assertThat(only().routes())
        .flatMap(StreamOutcome.Route::path)
        .map(NodeId::value)
        .containsExactly("c", "b", "gw");
    assertThat(loop.controller.pace()).isPresent();
  }

  @Test
  void aRelayThatFallsSilentIsRoutedAround() {
    begin("c");

    loop.hoursWithout(6, "b");

    assertThat(only().routes())
        .flatMap(StreamOutcome.Route::path)
        .map(NodeId::value)
        .containsExactly("c", "a", "gw");
  }

  @Test
  void anAnswerThatEventsOvertakeIsNotSent() {
    loop.announce("c", Event.Kind.STREAM);
    List<StreamOutcome> stale = desk.ask().orElseThrow().answer(Loop.STOPWATCH);
    loop.announce("a", Event.Kind.LEAVING);
    assertThat(desk.settle(stale)).isEmpty();

    List<StreamOutcome> unwanted = desk.ask().orElseThrow().answer(Loop.STOPWATCH);
    loop.announce("c", Event.Kind.STREAM_END);
    assertThat(desk.settle(unwanted)).isEmpty();
    assertThat(desk.ask()).isEmpty();
  }

  @Test
  void anEndIsHeardAlthoughAReportOvertookIt() {
    begin("c");
    loop.hear(new Event(new NodeId("c"), Event.Kind.BATTERY_REPLACED, loop.now));

    loop.hear(new Event(new NodeId("c"), Event.Kind.STREAM_END, loop.now.minusSeconds(20)));

    loop.announce("a", Event.Kind.LEAVING);
    assertThat(answers()).isEmpty();
  }

  @Test
  void whatWasSpentSinceTheLastReportIsNotSpentAgain() {
    double first = begin("p").lifetimeSeconds();
    loop.pass(Duration.ofMinutes(30));

    assertThat(first - begin("p").lifetimeSeconds()).isCloseTo(1_800, withinPercentage(1));
  }

  @Test
  void aRelayThatReportsTooLittleIsRelieved() {
    begin("c");
    loop.pass(Sketch.HOUR);
    loop.hear(Said.joules(Sketch.FULL_JOULES / 10).by("a"));
    loop.solve();

    assertThat(only().lifetimeSeconds()).isCloseTo(1.1 * RELAY_SECONDS, withinPercentage(2));
  }

  @Test
  void streamsShareTheRelaysUntilOneEnds() {
    begin("c");
    loop.announce("d", Event.Kind.STREAM);
    assertThat(answers())
        .hasSize(2)
        .allSatisfy(
            reply ->
                assertThat(((StreamOutcome.Routed) reply.outcome()).lifetimeSeconds())
                    .isCloseTo(SOURCE_SECONDS / 2, withinPercentage(1)));

    loop.announce("d", Event.Kind.STREAM_END);
    assertThat(only().lifetimeSeconds()).isCloseTo(SOURCE_SECONDS, withinPercentage(1));
  }

  @Test
  void aStreamThatIsCutOffIsToldOnceAndResumesWhenARelayReturns() {
    begin("c");
    loop.announce("a", Event.Kind.LEAVING);
    loop.announce("b", Event.Kind.LEAVING);
    assertThat(answers()).map(StreamReply::outcome).containsExactly(Refused.UNREACHABLE);
    loop.solve();
    assertThat(answers()).isEmpty();

    loop.pass(Duration.ofMinutes(5));
    loop.hear(Said.joules(Sketch.FULL_JOULES).by("a"));
    loop.solve();
    assertThat(only().routes()).hasSize(1);
  }

  @Test
  void aSourceThatLeavesIsForgotten() {
    begin("c");
    loop.announce("c", Event.Kind.LEAVING);
    assertThat(answers()).map(StreamReply::outcome).containsExactly(Refused.UNREACHABLE);

    loop.pass(Duration.ofMinutes(5));
    loop.allReportBut();
    loop.solve();
    assertThat(answers()).isEmpty();
  }

  @Test
  void aFailedSolveIsOwnedUpTo() {
    loop.announce("c", Event.Kind.STREAM);
    assertThat(desk.ask()).isPresent();

    assertThat(desk.settle(List.of())).map(StreamReply::outcome).containsExactly(Refused.UNPLANNED);
  }

  private StreamOutcome.Routed begin(String source) {
    loop.announce(source, Event.Kind.STREAM);
    return only();
  }

  private StreamOutcome.Routed only() {
    List<StreamReply> replies = answers();
    assertThat(replies).hasSize(1);
    return (StreamOutcome.Routed) replies.get(0).outcome();
  }

  private List<StreamReply> answers() {
    List<StreamReply> replies = new ArrayList<>();
    for (var next = desk.ask(); next.isPresent(); next = desk.ask()) {
      replies.addAll(desk.settle(next.get().answer(Loop.STOPWATCH)));
    }
    return replies;
  }
}
