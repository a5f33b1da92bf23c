package io.perennial.agents;

import static io.perennial.agents.Samples.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.control.ClockMode;
import io.perennial.control.NodeState;
import io.perennial.control.NodeTracker;
import io.perennial.control.Settings;
import io.perennial.control.SiteController;
import io.perennial.estimation.Arrival;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class EarsTest {
  private final Site site = Samples.diamond("north");
  private final SiteController controller =
      new SiteController(
          site, new Settings(ClockMode.WALL, false), START, notice -> {}, (node, schedule) -> {});
  private Instant stopwatch = Instant.EPOCH;
  private final Ears ears = new Ears(controller, false, START, () -> stopwatch);

  @Test
  void aFrozenProcessBlamesNoNodeEvenWithMessagesQueuedFromBefore() {
    Duration frozen = Duration.ofHours(1);
    Instant thawed = START.plus(frozen);
    stopwatch = stopwatch.plus(frozen);

    assertThat(ears.wakesFromStall(thawed)).isTrue();
    Arrival queued = controller.admit(Samples.report("a", 900), false, START).orElseThrow();
    controller.apply(NodeTracker.forSite(site).get(new NodeId("a")).observe(queued));
    ears.review(START);
    ears.take(Ears.News.CAUGHT_UP, thawed);
    ears.review(thawed);

    assertThat(controller.view(thawed).nodes().get(1).state()).isEqualTo(NodeState.ALIVE);
  }
}
