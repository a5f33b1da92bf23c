package io.perennial.daemon.reproduce.yetgin;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.reproduce.Estimate;
import io.perennial.model.Policies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrialsTest {
  /** Three standard errors, in half-widths of a 95% interval. */
  private static final double WIDTHS = 1.5;

  @ParameterizedTest
  @CsvSource({"4, 1000, 117683", "5, 600, 181886", "6, 300, 256745", "7, 150, 338474"})
  void exhaustiveMeetsThePapersTableWithinSamplingError(int nodes, int runs, double paperHours) {
    Estimate hours = Trials.of(Policies.Stream.EXHAUSTIVE, nodes, 0, runs).hours();

    assertThat(hours.margin()).isLessThan(0.1 * paperHours);
    assertThat(Math.abs(hours.mean() - paperHours)).isLessThan(WIDTHS * hours.margin());
  }
}
