package io.perennial.daemon.cli;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.results.ReportPage;
import io.perennial.daemon.results.ResultCsv;
import io.perennial.daemon.simulation.Result;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say in what form a simulation's results are wanted. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ResultOptions {
  @Option(names = "--json", description = "Print JSON, with every node's books and a timeline.")
  private boolean json;

  @Option(names = "--csv", description = "Print CSV, with a row for each run.")
  private boolean csv;

  @Mixin private ReportOption report;

  /** Refuses now what would otherwise fail after a long run. */
  void check() {
    if (json && csv) {
      throw Refusal.badInput("--json and --csv both print the results. Give one of them.");
    }
    report.check();
  }

  void print(
      List<Result> results,
      PrintWriter out,
      Supplier<String> asJson,
      Supplier<List<String>> asText) {
    if (json) {
      out.println(asJson.get());
    } else {
      (csv ? ResultCsv.lines(results) : asText.get()).forEach(out::println);
    }
  }

  void writeReport(List<Result> results, String weather) {
    report.write(() -> ReportPage.of(results, weather));
  }
}
