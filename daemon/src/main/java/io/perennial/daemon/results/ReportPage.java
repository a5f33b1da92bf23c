package io.perennial.daemon.results;

import io.perennial.daemon.plot.Axis;
import io.perennial.daemon.plot.Page;
import io.perennial.daemon.plot.Plot;
import io.perennial.daemon.simulation.Result;
import io.perennial.daemon.simulation.Result.Spell;
import io.perennial.model.Cycle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One page of plots, with no script and nothing to fetch. */
public final class ReportPage {
  private final List<Result> results;
  private final Result longest;
  private final Page page = new Page();

  private ReportPage(List<Result> results) {
    this.results = results;
    longest = results.stream().max(Comparator.comparing(Result::elapsed)).orElseThrow();
  }

  /** The page for one or more results of one trial. */
  public static String of(List<Result> results, String weather) {
    return new ReportPage(results).write(weather);
  }

  private String write(String weather) {
    IntStream.range(0, results.size()).forEach(this::style);

    page.element("title", longest.site().name() + ", simulated");
    page.element("h1", longest.site().name());
    page.element("p", "Simulated " + ResultText.heading(longest, weather) + ".");
    page.table(ResultText.cells(results));
    legend();
    plots();
    return page.html();
  }

  private void style(int k) {
    page.ink(k);
    page.style("body:has(#run%s:not(:checked)) polyline.run%s { display: none }".formatted(k, k));
  }

  private void legend() {
    page.markup("<nav>\n");
    for (int k = 0; k < results.size(); k++) {
      page.markup(
          "<label class=\"run%s\"><input type=\"checkbox\" id=\"run%s\" checked> %s</label>\n"
              .formatted(k, k, ResultText.name(results.get(k), results)));
    }
    page.markup("</nav>\n");
  }

  private void plots() {
    Instant start = longest.trial().scenario().start();
    Axis time = Axis.between(start, start.plus(longest.elapsed()));
    if (longest.site().nodes().stream().anyMatch(node -> node.panelSquareMetres() > 0)) {
      Plot.Line sun = new Plot.Line("sun", over(longest, Spell::meanWattsPerM2));
      page.markup(Plot.figure("Mean irradiance, W/m²", time, List.of(sun)));
    }
    plot(
        "Samples delivered, % of those wanted",
        time, r -> over(r, s -> percent(s.deliveredShare())));
    plotPeriods(time);
    plot("Charge of the emptiest store, %", time, r -> over(r, s -> percent(s.lowestCharge())));
    plot("Mean charge, %", time, r -> over(r, s -> percent(s.meanCharge())));
    plot("Nodes down", time, r -> over(r, Spell::mostDown));
    plot(
        "Samples delivered by each source, % of those wanted, worst served first",
        Axis.upTo(longest.sources().size()), ReportPage::ranked);
  }

  /** On a logarithmic scale, or one policy's longest period would flatten all the others. */
  private void plotPeriods(Axis time) {
    Cycle cycle = longest.site().cycle();
    double wanted = cycle.periodSeconds();
    Axis up = Axis.decades(wanted, cycle.maxPeriodSeconds());
    ToDoubleFunction<Spell> height = s -> Math.log10(Math.max(wanted, s.periodSeconds()));
    page.markup(Plot.figure("Period, s", time, up, lines(result -> over(result, height))));
  }

  private void plot(String title, Axis across, Function<Result, List<Plot.Point>> points) {
    page.markup(Plot.figure(title, across, lines(points)));
  }

  private List<Plot.Line> lines(Function<Result, List<Plot.Point>> points) {
    return IntStream.range(0, results.size())
        .mapToObj(k -> new Plot.Line("run" + k, points.apply(results.get(k))))
        .toList();
  }

  private static List<Plot.Point> over(Result result, ToDoubleFunction<Spell> value) {
    return result.timeline().stream()
        .map(s -> new Plot.Point((double) s.end().getEpochSecond(), value.applyAsDouble(s)))
        .toList();
  }

  private static List<Plot.Point> ranked(Result result) {
    double[] shares =
        result.sources().stream().mapToDouble(Result.Source::share).sorted().toArray();
    List<Plot.Point> steps = new ArrayList<>();
    for (int k = 0; k < shares.length; k++) {
      steps.add(new Plot.Point(k, percent(shares[k])));
      steps.add(new Plot.Point(k + 1, percent(shares[k])));
    }
    return steps;
  }

  /** A cycle that ends just after a spell can lift the next one a hair above the whole. */
  private static double percent(double share) {
    return 100 * Math.min(1, share);
  }
}
