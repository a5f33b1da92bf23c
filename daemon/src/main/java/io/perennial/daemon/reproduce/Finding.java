package io.perennial.daemon.reproduce;

import io.perennial.daemon.text.Amounts;
import io.perennial.model.Labels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one experiment gave.
 *
 * @param setup its parameters, and where they are ours because the paper gives none
 * @param quantity what every figure measures, with its unit
 * @param varied what sets the cases apart, with its unit
 * @param defaultPolicy the name of the policy that Perennial uses for this decision
 */
public record Finding(
    String title,
    String setup,
    String quantity,
    String varied,
    String defaultPolicy,
    List<Case> cases,
    List<Claim> claims) {

  public Finding {
    cases = List.copyOf(cases);
    claims = List.copyOf(claims);
  }

  /**
   * One setting of the experiment.
   *
   * @param position where it lies along the varied quantity; absent if that is no number
   * @param byDefault what the default policy gives; absent where the quantity does not apply to it
   */
  public record Case(
      String label, @Nullable Double position, List<Row> rows, @Nullable Estimate byDefault) {
    public Case {
      rows = List.copyOf(rows);
    }

    public static Case named(String label, List<Row> rows, @Nullable Estimate byDefault) {
      return new Case(label, null, rows, byDefault);
    }

    /** Three or more of these make a curve. */
    public static Case at(double position, List<Row> rows, @Nullable Estimate byDefault) {
      return new Case(Amounts.exact(position), position, rows, byDefault);
    }

    /** Our figure for a method. */
    public Estimate of(String method) {
      return rows.stream().filter(row -> row.method.equals(method)).findAny().orElseThrow().ours;
    }

    /** Our mean for the row that bears this method's label. */
    public double mean(Enum<?> method) {
      return of(Labels.of(method)).mean();
    }
  }

  /**
   * One method's figures.
   *
   * @param paper absent where the paper prints none
   */
  public record Row(String method, @Nullable Double paper, Estimate ours) {
    public Row(String method, Estimate ours) {
      this(method, null, ours);
    }
  }

  /**
   * An ordering, a trend or an agreement that the paper leads us to expect.
   *
   * @param holds worked out from this run's figures
   */
  public record Claim(String text, boolean holds) {}
}
