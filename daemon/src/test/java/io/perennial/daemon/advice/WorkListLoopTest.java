package io.perennial.daemon.advice;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.advice.Advisor;
import org.junit.jupiter.api.Test;

class WorkListLoopTest {
  @Test
  void theSimulatedSiteReachesTheDateWithTheListAndNotWithOneLeftOut() {
    VisitTrial trial = VisitTrial.run(1, Advisor.USUAL_MARGIN);

    assertThat(trial.withAll()).isGreaterThanOrEqualTo(1);
    assertThat(trial.withoutOne()).isNotEmpty().allMatch(share -> share < 1);
  }
}
