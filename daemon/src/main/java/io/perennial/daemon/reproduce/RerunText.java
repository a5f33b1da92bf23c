package io.perennial.daemon.reproduce;

import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;

/** Reruns for a terminal. */
public final class RerunText {
  /** What every figure is, for whoever sees only the output. */
  public static final String PREFACE =
      "All figures of ours are simulated or computed. Each ± is a 95% confidence interval over"
          + " seeded runs.";

  private static final int WIDTH = 100;

  private RerunText() {}

  public static List<String> heading(Paper paper) {
    List<String> lines = new ArrayList<>(List.of("", "== " + paper.name() + " =="));
    lines.addAll(wrapped(paper.citation(), ""));
    notRerun(paper).ifPresent(text -> lines.addAll(wrapped(text, "")));
    return lines;
  }

  public static List<String> of(Finding finding) {
    List<String> lines = new ArrayList<>(List.of("", finding.title() + ": " + finding.quantity()));
    lines.addAll(wrapped(finding.setup(), "  "));
    lines.add("");
    Columns columns = new Columns();
    cells(finding).forEach(row -> columns.row(row.toArray(String[]::new)));
    columns.lines().forEach(line -> lines.add("  " + line));
    if (!finding.claims().isEmpty()) {
      lines.add("");
    }
    finding.claims().forEach(claim -> lines.addAll(wrapped(verdict(claim), "  ")));
    return lines;
  }

  static Optional<String> notRerun(Paper paper) {
    return paper.notRerun().isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Not rerun, as the paper only cites them: "
                + String.join(", ", paper.notRerun())
                + ".");
  }

  static String verdict(Finding.Claim claim) {
    return (claim.holds() ? "Holds: " : "DOES NOT HOLD: ") + claim.text();
  }

  /** A heading, then a row for each method of each case. */
  static List<List<String>> cells(Finding finding) {
    List<List<String>> cells = new ArrayList<>();
    String byDefault = "default (" + finding.defaultPolicy() + ")";
    cells.add(List.of(finding.varied(), "method", "paper", "ours", byDefault, "runs"));
    for (Finding.Case setting : finding.cases()) {
      boolean first = true;
      for (Finding.Row row : setting.rows()) {
        Double paper = row.paper();
        cells.add(
            List.of(
                first ? setting.label() : "",
                row.method(),
                paper == null ? "-" : figure(paper),
                estimate(row.ours()),
                first ? estimate(setting.byDefault()) : "",
                String.valueOf(row.ours().runs())));
        first = false;
      }
    }
    return cells;
  }

  private static String estimate(@Nullable Estimate estimate) {
    if (estimate == null) {
      return "-";
    }
    double margin = estimate.margin();
    return figure(estimate.mean()) + (margin > 0 ? " ± " + Amounts.plain(margin) : "");
  }

  /** One digit more than a margin, so that a small gain still shows. */
  private static String figure(double value) {
    if (Double.isInfinite(value)) {
      return "unlimited";
    }
    return Math.abs(value) >= 1000 ? Amounts.plain(value) : Amounts.digits(value, 4);
  }

  private static List<String> wrapped(String text, String indent) {
    return WordUtils.wrap(text, WIDTH - indent.length()).lines().map(indent::concat).toList();
  }
}
