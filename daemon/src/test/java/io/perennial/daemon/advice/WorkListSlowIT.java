package io.perennial.daemon.advice;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.advice.Advisor;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Prints the figures of docs/advice.md. */
class WorkListSlowIT {
  private static final int SITES = Integer.getInteger("sites", 6);

  /** Lives of only a week or two fall short of their plans by up to about half of this. */
  private static final double PLAN_ERROR = 0.02;

  @Test
  void simulatedLivesBearOutTheLists() {
    double margin = Advisor.USUAL_MARGIN;
    List<VisitTrial> trials =
        IntStream.range(0, SITES).mapToObj(seed -> VisitTrial.run(seed, margin)).toList();
    List<Double> without = trials.stream().flatMap(trial -> trial.withoutOne().stream()).toList();
    long reached = trials.stream().filter(trial -> trial.withAll() >= 1).count();
    System.out.printf(
        Locale.ROOT,
        "margin %s: %d of %d lists reach the date; %d of %d shortened lists miss it, the longest at %.3f of the goal; simulated over planned life %s%n",
        margin,
        reached,
        SITES,
        without.stream().filter(share -> share < 1).count(),
        without.size(),
        Collections.max(without),
        trials.stream().mapToDouble(VisitTrial::overPlanned).summaryStatistics());

    assertThat(trials).allMatch(trial -> Math.abs(trial.overPlanned() - 1) < PLAN_ERROR);
    assertThat(without).allMatch(share -> share < 1);
    assertThat(reached).isEqualTo(SITES);
  }
}
