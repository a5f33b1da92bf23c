package io.perennial.agents;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.model.Site;
import java.time.Clock;
import org.apache.pekko.actor.testkit.typed.Effect;
import org.apache.pekko.actor.testkit.typed.javadsl.BehaviorTestKit;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.junit.jupiter.api.Test;

class MirrorsTest {
  @Test
  void onlyAddedNodesGetActorsAndRemovedOnesLoseTheirs() {
    Site whole = Samples.diamond("north");
    Site smaller = whole.withNodes(whole.nodes().subList(0, whole.nodes().size() - 1));
    Mirrors mirrors =
        new Mirrors(
            new Wiring(
                new Settings(ClockMode.WALL, false),
                Clock.systemUTC(),
                (site, node, schedule) -> {},
                (site, reply) -> {},
                (site, notice) -> {},
                Wiring.realPlanners()));
    BehaviorTestKit<Site> parent =
        BehaviorTestKit.create(
            Behaviors.<Site>receive(
                (context, site) -> {
                  mirrors.follow(site, context);
                  return Behaviors.same();
                }));

    parent.run(whole);
    assertThat(parent.getAllEffects()).hasSameSizeAs(whole.nodes());
    parent.run(smaller);
    assertThat(parent.getAllEffects()).singleElement().isInstanceOf(Effect.Stopped.class);
    parent.run(whole);
    assertThat(parent.getAllEffects()).singleElement().isInstanceOf(Effect.Spawned.class);
  }
}
