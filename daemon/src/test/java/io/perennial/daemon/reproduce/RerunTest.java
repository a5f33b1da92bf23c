package io.perennial.daemon.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class RerunTest {
  @Test
  void anIntervalIsStudents() {
    // s = √2.5, and t = 2.776 for four degrees of freedom.
    Estimate estimate = Estimate.of(1, 2, 3, 4, 5);

    assertThat(estimate.mean()).isEqualTo(3);
    assertThat(estimate.margin()).isCloseTo(2.776 * Math.sqrt(2.5 / 5), within(1e-3));
    assertThat(estimate.agreesWith(4.9, 0)).isTrue();
    assertThat(estimate.agreesWith(5.1, 0)).isFalse();
    assertThat(estimate.agreesWith(5.1, 0.05)).isTrue();
  }

  @Test
  void aFigureWithoutEndIsNamedInTheTableAndLeftOutOfThePlot() {
    Estimate endless = Estimate.of(Double.POSITIVE_INFINITY, 3);
    List<Finding.Row> rows = List.of(new Finding.Row("a<b", 1234.0, Estimate.of(1200, 1300)));
    List<Finding.Case> cases = List.of(Finding.Case.named("sunny", rows, endless));
    List<Finding.Claim> claims = List.of(new Finding.Claim("it is so.", false));
    Finding finding = new Finding("Life", "Set up.", "days", "sky", "priced", cases, claims);

    assertThat(RerunText.of(finding))
        .anyMatch(line -> line.matches(" +sunny +a<b +1,234 +1,250 ± 635 +unlimited +2"))
        .contains("  DOES NOT HOLD: it is so.");
    assertThat(FindingPlot.of(finding))
        .contains("a&lt;b", "<circle")
        .doesNotContain("NaN", "Infinity");
  }
}
