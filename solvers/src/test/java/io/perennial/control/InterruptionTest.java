package io.perennial.control;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.model.NodeId;
import io.perennial.planning.Planner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A run that is saved and restored at random moments is the run that was never interrupted. */
class InterruptionTest {
  private static final int HOURS = 100;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 5));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anInterruptedRunDecidesSendsAndLearnsTheSame(int seed) {
    Life life = new Life(seed);
    Random random = new Random(seed);
    Settings settings =
        new Settings(seed % 3 == 1 ? ClockMode.REPORTS : ClockMode.WALL, seed % 5 == 4);
    Loop steady = new Loop(life.site(), settings);
    Loop broken = new Loop(life.site(), settings);
    List<Consumer<Loop>> steps = new ArrayList<>();
    for (int hour = 0; hour < HOURS; hour++) {
      steps.add(InterruptionTest::solve);
      steps.add(InterruptionTest::answerRequests);
      for (Consumer<Loop> step : steps) {
        step.accept(steady);
        step.accept(broken);
        broken.save();
        if (random.nextInt(12) == 0) {
          broken.restart();
        }
      }
      assertSame(broken, steady, "seed %s, hour %s".formatted(seed, hour));
      steps = life.nextHour(steady);
    }
    assertThat(steady.plan().epoch()).isGreaterThan(5);
  }

  /** Unlike a comparison of memories, this finds a field that was added and never saved. */
  @Test
  void noFieldOfAnEstimatorIsForgotten() {
    Life life = new Life(1);
    Loop loop = new Loop(life.site(), Loop.WALL);
    for (int hour = 0; hour < HOURS; hour++) {
      solve(loop);
      life.nextHour(loop).forEach(step -> step.accept(loop));
    }
    loop.allReportBut("q", "r");
    Map<NodeId, NodeTracker> before = loop.trackers;

    loop.restart();

    assertThat(loop.trackers)
        .usingRecursiveComparison()
        .ignoringFieldsMatchingRegexes(".*isReceiver", ".*disagreements")
        .isEqualTo(before);
  }

  /** A planner's warm start is not saved, and may pick another of two equal optima. */
  private static void solve(Loop loop) {
    if (loop.controller.pace().isPresent()) {
      loop.settle(loop.controller.ask().answer(new Planner(Loop.STOPWATCH)));
    }
  }

  private static void answerRequests(Loop loop) {
    answer(loop.controller.bursts());
    answer(loop.controller.streams());
  }

  private static <A> void answer(Desk<A> desk) {
    desk.ask().ifPresent(question -> desk.settle(question.answer(Loop.STOPWATCH)));
  }

  private static void assertSame(Loop broken, Loop steady, String where) {
    assertThat(broken.notices).as(where).containsExactlyElementsOf(steady.notices);
    assertThat(broken.pushed).as(where).isEqualTo(steady.pushed);
    assertThat(broken.view().nodes()).as(where).containsExactlyElementsOf(steady.view().nodes());
    assertThat(broken.view().proposal()).as(where).isEqualTo(steady.view().proposal());
    assertThat(broken.controller.memory().ofSite())
        .as(where)
        .isEqualTo(steady.controller.memory().ofSite());
    steady.trackers.forEach(
        (node, tracker) ->
            assertThat(broken.save().get(node))
                .as(where)
                .isEqualTo(steady.controller.memory().ofNode(node, tracker.remember())));
    broken.notices.clear();
    steady.notices.clear();
  }
}
