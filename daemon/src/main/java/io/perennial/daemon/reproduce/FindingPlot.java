package io.perennial.daemon.reproduce;

import io.perennial.daemon.plot.Axis;
import io.perennial.daemon.plot.Page;
import io.perennial.daemon.plot.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Plots a finding: as curves where its cases lie along a number, and otherwise as a cluster of bars
 * for each case. Figures without end are left to the table.
 */
final class FindingPlot {
  private static final int LEAST_CURVE_CASES = 3;

  /** The share of a case's place that its bars take. */
  private static final double CLUSTER_WIDTH = 0.6;

  private final Finding finding;
  private final boolean curves;
  private final List<String> series;
  private final List<Plot.Line> lines = new ArrayList<>();
  private final List<Plot.Ring> rings = new ArrayList<>();

  private FindingPlot(Finding finding) {
    this.finding = finding;
    List<Finding.Case> cases = finding.cases();
    curves =
        cases.size() >= LEAST_CURVE_CASES && cases.stream().allMatch(c -> c.position() != null);
    series =
        cases.stream()
            .flatMap(c -> rowsOf(c).stream())
            .map(Finding.Row::method)
            .distinct()
            .toList();
  }

  static String of(Finding finding) {
    return new FindingPlot(finding).draw();
  }

  private String draw() {
    StringBuilder legend = new StringBuilder("<p>");
    for (int k = 0; k < series.size(); k++) {
      trace(k);
      legend.append("<label class=\"run%s\">%s</label>".formatted(k, Page.escape(series.get(k))));
    }
    double[] heights =
        Stream.concat(
                lines.stream().flatMap(line -> line.points().stream()),
                rings.stream().map(Plot.Ring::centre))
            .mapToDouble(Plot.Point::y)
            .toArray();
    String title = finding.quantity() + ", by " + finding.varied();
    Axis up = Axis.over(DoubleStream.concat(DoubleStream.of(0), Arrays.stream(heights)).toArray());
    return Plot.figure(title, across(), up, lines, rings) + legend + "</p>\n";
  }

  private List<Finding.Row> rowsOf(Finding.Case setting) {
    List<Finding.Row> rows = new ArrayList<>(setting.rows());
    Estimate byDefault = setting.byDefault();
    if (byDefault != null) {
      rows.add(0, new Finding.Row(finding.defaultPolicy() + " (default)", byDefault));
    }
    return rows;
  }

  private void trace(int k) {
    String ink = "run" + k;
    List<Plot.Point> curve = new ArrayList<>();
    for (int index = 0; index < finding.cases().size(); index++) {
      for (Finding.Row row : rowsOf(finding.cases().get(index))) {
        if (row.method().equals(series.get(k)) && Double.isFinite(row.ours().mean())) {
          double x = place(index, k);
          curve.add(new Plot.Point(x, row.ours().mean()));
          mark(ink, x, row);
        }
      }
    }
    if (curves) {
      lines.add(new Plot.Line(ink, curve));
    }
  }

  private void mark(String ink, double x, Finding.Row row) {
    Estimate ours = row.ours();
    lines.add(upright(ink, x, ours.mean() - ours.margin(), ours.mean() + ours.margin()));
    if (!curves) {
      lines.add(upright(ink + " bar", x, 0, ours.mean()));
    }
    Double paper = row.paper();
    if (paper != null && Double.isFinite(paper)) {
      rings.add(new Plot.Ring(ink, new Plot.Point(x, paper)));
    }
  }

  private static Plot.Line upright(String style, double x, double from, double to) {
    return new Plot.Line(style, List.of(new Plot.Point(x, from), new Plot.Point(x, to)));
  }

  private double place(int index, int k) {
    Double position = finding.cases().get(index).position();
    return curves && position != null
        ? position
        : index + CLUSTER_WIDTH * ((k + 0.5) / series.size() - 0.5);
  }

  private Axis across() {
    int count = finding.cases().size();
    if (curves) {
      return Axis.over(IntStream.range(0, count).mapToDouble(index -> place(index, 0)).toArray());
    }
    return new Axis(
        -0.5,
        count - 0.5,
        IntStream.range(0, count)
            .mapToObj(index -> new Axis.Mark(index, finding.cases().get(index).label()))
            .toList());
  }
}
