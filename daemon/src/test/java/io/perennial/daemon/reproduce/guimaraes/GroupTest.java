package io.perennial.daemon.reproduce.guimaraes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.daemon.reproduce.Estimate;
import io.perennial.model.Policies;
import org.junit.jupiter.api.Test;

class GroupTest {
  private static final Group TEN = new Group(10, 10, 0.1, 1, Group.Told.EVERY_NODE);
  private static final int RUNS = 12;

  @Test
  void equalizeMatchesThePaperAndPricedOutlivesItByHalf() {
    Policies equalize = Policies.DEFAULT.withActivity(Policies.Activity.EQUALIZE);
    double published = Estimate.over(RUNS, seed -> TEN.frames(equalize, seed)).mean();
    double priced = Estimate.over(RUNS, seed -> TEN.frames(Policies.DEFAULT, seed)).mean();

    assertThat(published).isCloseTo(242, withinPercentage(5));
    assertThat(priced).isGreaterThan(1.5 * published);
  }
}
