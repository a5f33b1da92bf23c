package io.perennial.control;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.model.Event;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Policies.Routing;
import io.perennial.model.Site;
import io.perennial.model.Tuning;
import io.perennial.sites.Shapes;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The planner's clock stands still here, so only a failover can end an endless search. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HurryTest {
  private static final double ENDLESS_EFFORT = 1e6;

  @ParameterizedTest
  @EnumSource(names = "BALANCED.*", mode = EnumSource.Mode.MATCH_ALL)
  void aSearchStopsForAFailoverAndIsTakenUpAfterIt(Routing routing) {
    Loop loop = new Loop(site(routing), Loop.WALL);
    Question first = loop.controller.ask();
    assertThat(first.failingOver().getAsBoolean()).isFalse();
    NodeId lost = first.snapshot().site().nodes().get(7).id();
    AtomicInteger looks = new AtomicInteger();
    Question interrupted =
        new Question(
            first.snapshot(),
            first.held(),
            first.heldFor(),
            first.limit(),
            () -> {
              if (looks.incrementAndGet() == 5) {
                loop.announce(lost.value(), Event.Kind.LEAVING);
              }
              return first.failingOver().getAsBoolean();
            });

    assertThat(loop.settle(interrupted.answer(loop.planner))).isEmpty();
    assertThat(loop.solve()).containsInstanceOf(ReplanResult.Adopted.class);
    assertThat(loop.plan().nodes()).isNotEmpty().noneMatch(part -> part.id().equals(lost));
    assertThat(loop.controller.pace()).contains(Pace.ROUTINE);
    assertThat(loop.controller.ask().failingOver().getAsBoolean()).isFalse();
  }

  @Test
  void aPolicyWithoutASearchHasNothingToTakeUp() {
    Loop loop = Loop.running(Sketch.diamond());
    loop.announce("a", Event.Kind.LEAVING);
    loop.solve();

    assertThat(loop.controller.pace()).isEmpty();
  }

  private static Site site(Routing routing) {
    Tuning tuning = Tuning.DEFAULT.with(new Tuning.Balanced(0, 1, ENDLESS_EFFORT));
    return Shapes.scattered(60, 1, 1)
        .withPolicies(Policies.DEFAULT.withRouting(routing).withTuning(tuning));
  }
}
