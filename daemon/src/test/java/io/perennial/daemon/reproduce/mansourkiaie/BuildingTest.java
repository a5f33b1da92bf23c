package io.perennial.daemon.reproduce.mansourkiaie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.daemon.reproduce.Finding;
import io.perennial.model.Policies;
import org.junit.jupiter.api.Test;

class BuildingTest {
  /** The busiest node's load at a reach of four floors. */
  private static final double BUSIEST_JOULES = 506.667e-6;

  @Test
  void theBusiestNodeHarvestsInTwelveSlotsOfSeventeen() {
    Building sunny = Building.USUAL.harvesting(3700e-6, 0);

    assertThat(sunny.lifetimeSeconds(Policies.Routing.BALANCED, 0))
        .isCloseTo(0.17 * 12_960 / (BUSIEST_JOULES - 0.12 * 3700e-6), withinPercentage(0.01));
  }

  @Test
  void theRulesStretchByWhatTheBusiestNodeMustHarvest() {
    Finding.Case found = DutyCycles.extensions().cases().get(0);
    double seconds = BUSIEST_JOULES / Building.INDOOR_WATTS - 0.12;

    assertThat(found.of("fixed").mean()).isCloseTo(seconds, withinPercentage(0.1));
    assertThat(found.of("as-required").mean()).isCloseTo(seconds, withinPercentage(0.1));
    assertThat(found.of("threshold").mean())
        .isCloseTo(seconds * (1 - Math.pow(0.9, 19)), withinPercentage(0.1));
  }
}
