package io.perennial.daemon.results;

import io.perennial.daemon.simulation.Result;
import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Columns;
import io.perennial.daemon.text.Words;
import io.perennial.model.Labels;
import io.perennial.model.Policies;
import io.perennial.simulator.Books;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** Results for a person to read. */
public final class ResultText {
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private record Column(String heading, Function<Result, String> cell) {}

  private static final List<Column> POLICIES =
      List.of(
          new Column("routing", r -> Labels.of(r.policies().routing())),
          new Column("activity", r -> Labels.of(r.policies().activity())),
          new Column("duty cycle", r -> Labels.of(r.policies().dutyCycle())),
          new Column("burst", r -> Labels.of(r.policies().burst())));

  private static final List<Column> FIGURES =
      List.of(
          new Column(
              "first outage",
              r -> r.firstOutage() == null ? "none" : Amounts.time(r.secondsToOutage())),
          new Column("node-hours down", r -> Amounts.plain(r.nodeHoursDown())),
          new Column("lowest charge", r -> percent(r.lowestCharge())),
          new Column("delivered", r -> percent(r.samples().share())),
          new Column("worst served", r -> r.worstServed().map(s -> percent(s.share())).orElse("-")),
          new Column("longest period", ResultText::longestPeriod),
          new Column("overflow", r -> joules(r.books().overflowJoules())),
          new Column("plans", r -> Amounts.plain((double) r.effort().plans())),
          new Column("their cost", r -> joules(r.scheduleJoules())));

  private static final Column BURSTS =
      new Column(
          "burst packets",
          r ->
              "%s of %s"
                  .formatted(
                      Amounts.plain((double) r.burstPacketsDelivered()),
                      Amounts.plain((double) r.burstPacketsWanted())));

  private ResultText() {}

  /** One result, a fact to a line. */
  public static List<String> summary(Result result, String weather) {
    Columns facts =
        new Columns()
            .row("Simulated", heading(result, weather))
            .row("Policies", policies(result.policies()))
            .row("First outage", outage(result))
            .row("Down", down(result))
            .row("Lowest charge", percent(result.lowestCharge()))
            .row("Delivered", delivered(result));
    result.worstServed().ifPresent(source -> facts.row("Worst served", served(source)));
    if (result.burstPacketsWanted() > 0) {
      facts.row("Burst packets", BURSTS.cell.apply(result) + " delivered");
    }
    return facts
        .row("Longest period", longestPeriod(result) + ", where " + wanted(result) + " is wanted")
        .row("Plans pushed", pushes(result))
        .row("Energy", books(result.books()))
        .lines();
  }

  /** Several results of one trial, side by side. */
  public static List<String> table(List<Result> results, String weather) {
    Columns table = new Columns();
    cells(results).forEach(row -> table.row(row.toArray(String[]::new)));
    List<String> lines = new ArrayList<>();
    lines.add(Words.printable("Simulated " + heading(results.get(0), weather)));
    lines.add("");
    lines.addAll(table.lines());
    return lines;
  }

  /** Headings, and a row for each result. */
  static List<List<String>> cells(List<Result> results) {
    List<Column> columns = new ArrayList<>(telling(results));
    columns.addAll(FIGURES);
    if (results.stream().anyMatch(result -> result.burstPacketsWanted() > 0)) {
      columns.add(BURSTS);
    }
    return Stream.concat(
            Stream.of(columns.stream().map(Column::heading).toList()),
            results.stream().map(result -> row(columns, result)))
        .toList();
  }

  /** The policies that tell one result from the others. */
  static String name(Result result, List<Result> results) {
    return String.join(" / ", row(telling(results), result));
  }

  static String heading(Result result, String weather) {
    return "%s for %s from %s, with %s and seed %s"
            .formatted(
                result.site().name(),
                Amounts.time(result.trial().length().toMillis() / 1e3),
                minute(result.trial().scenario().start()),
                weather,
                result.trial().scenario().seed())
        + (result.trial().endsAtOutage() ? ", or until the first outage" : "");
  }

  public static String minute(Instant time) {
    return MINUTE.format(time);
  }

  private static List<Column> telling(List<Result> results) {
    List<Column> varied =
        POLICIES.stream()
            .filter(column -> results.stream().map(column.cell).distinct().count() > 1)
            .toList();
    return varied.isEmpty() ? POLICIES : varied;
  }

  private static List<String> row(List<Column> columns, Result result) {
    return columns.stream().map(column -> column.cell.apply(result)).toList();
  }

  public static String policies(Policies policies) {
    return "%s routing, %s activity, %s duty cycle, %s bursts"
        .formatted(
            Labels.of(policies.routing()),
            Labels.of(policies.activity()),
            Labels.of(policies.dutyCycle()),
            Labels.of(policies.burst()));
  }

  private static String outage(Result result) {
    Result.Outage outage = result.firstOutage();
    return outage == null
        ? "none"
        : "node %s ran flat after %s, on %s"
            .formatted(
                outage.node(), Amounts.time(result.secondsToOutage()), minute(outage.time()));
  }

  private static String down(Result result) {
    double failed = result.nodeHoursFailed();
    return Amounts.plain(result.nodeHoursDown())
        + " node-hours"
        + (failed > 0
            ? " for want of energy, and " + Amounts.plain(failed) + " by scripted failures"
            : "");
  }

  private static String delivered(Result result) {
    Result.Source samples = result.samples();
    return "%s of the %s wanted"
        .formatted(percent(samples.share()), Words.count(Math.round(samples.wanted()), "sample"));
  }

  private static String served(Result.Source source) {
    return "%s, for %s %s"
        .formatted(percent(source.share()), source.isGroup() ? "group" : "node", source.name());
  }

  private static String longestPeriod(Result result) {
    Result.Effort effort = result.effort();
    return effort.plans() == 0 ? "no plan" : Amounts.exact(effort.longestPeriodSeconds()) + " s";
  }

  private static String wanted(Result result) {
    return Amounts.exact(result.site().cycle().periodSeconds()) + " s";
  }

  private static String pushes(Result result) {
    Result.Effort effort = result.effort();
    return "%s, from %s; %s cost the nodes %s"
        .formatted(
            Amounts.plain((double) effort.plans()),
            Words.count(effort.solves(), "solve"),
            Words.count(effort.schedules(), "schedule"),
            joules(result.scheduleJoules()));
  }

  private static String books(Books books) {
    return "%s at the start + %s harvested%s - %s spent - %s overflow = %s"
        .formatted(
            joules(books.startJoules()),
            joules(books.harvestedJoules()),
            books.refilledJoules() > 0 ? " + " + joules(books.refilledJoules()) + " refilled" : "",
            joules(books.spentJoules()),
            joules(books.overflowJoules()),
            joules(books.endJoules()));
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  private static String joules(double joules) {
    return Amounts.plain(joules) + " J";
  }
}
