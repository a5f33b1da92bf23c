package io.perennial.daemon.reproduce.yetgin;

import static io.perennial.model.Policies.Stream.EXHAUSTIVE;
import static io.perennial.model.Policies.Stream.TIME_SHARE;

import io.perennial.daemon.reproduce.Effort;
import io.perennial.daemon.reproduce.Estimate;
import io.perennial.daemon.reproduce.Finding;
import io.perennial.daemon.reproduce.Finding.Case;
import io.perennial.daemon.reproduce.Finding.Claim;
import io.perennial.daemon.reproduce.Finding.Row;
import io.perennial.daemon.reproduce.Paper;
import io.perennial.model.Coding;
import io.perennial.model.Labels;
import io.perennial.model.NodeId;
import io.perennial.model.StreamOutcome;
import io.perennial.model.Tuning.TieBreak;
import io.perennial.radio.ErrorRates;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's worked example, its table, and its curves against SINR and error rate. */
public final class Yetgin implements Paper {
  static final String HOURS = "hours of streaming";

  private static final List<String> EXAMPLE_PATHS = List.of("0-1-2-3-5", "0-4-3-5", "0-2-3-5");
  private static final List<Double> EXAMPLE_HOURS = List.of(81_292.4, 77_985.3, 25_595.2);
  private static final double EXAMPLE_TOTAL_HOURS = 184_873;
  private static final int CURVE_NODES = 6;

  @Override
  public String name() {
    return "yetgin";
  }

  @Override
  public String citation() {
    return "Yetgin, Cheung, El-Hajjar and Hanzo, Network-Lifetime Maximization of Wireless Sensor"
        + " Networks, IEEE Access 3, 2015.";
  }

  @Override
  public List<String> notRerun() {
    return List.of();
  }

  @Override
  public List<Supplier<Finding>> experiments(Effort effort) {
    Table table = new Table(effort);
    int runs = effort.pick(60, 1_000);
    return List.of(
        Yetgin::example,
        table::lifetimes,
        table::evaluations,
        () -> againstSinr(runs),
        () -> againstErrors(runs),
        () -> codingGains(runs));
  }

  static boolean defaultLeads(Case setting) {
    double hours = Objects.requireNonNull(setting.byDefault()).mean();
    return setting.rows().stream().allMatch(row -> hours >= row.ours().mean());
  }

  private static Finding example() {
    StreamOutcome.Routed greedy = Square.EXAMPLE.stream(EXHAUSTIVE, TieBreak.LEAST_ENERGY, 0);
    StreamOutcome.Routed shared = Square.EXAMPLE.stream(TIME_SHARE, TieBreak.LEAST_ENERGY, 0);
    List<Case> cases = new ArrayList<>();
    for (StreamOutcome.Route route : greedy.routes()) {
      String path = route.path().stream().map(NodeId::value).collect(Collectors.joining("-"));
      int printed = EXAMPLE_PATHS.indexOf(path);
      Double paper = printed < 0 ? null : EXAMPLE_HOURS.get(printed);
      Row row = new Row(Labels.of(EXHAUSTIVE), paper, hours(route.durationSeconds()));
      cases.add(Case.named(path, List.of(row), null));
    }
    boolean inOrder = cases.stream().map(Case::label).toList().equals(EXAMPLE_PATHS);
    Row total =
        new Row(Labels.of(EXHAUSTIVE), EXAMPLE_TOTAL_HOURS, hours(greedy.lifetimeSeconds()));
    cases.add(Case.named("all", List.of(total), hours(shared.lifetimeSeconds())));
    return new Finding(
        "The six-node example",
        "A 40 m square, with source and sink at opposite corners and 5,000 J a node. Exponent 3,"
            + " noise of -60 dBm, an SINR of 0 dB, at most 10 dBm, and an amplifier efficiency of"
            + " 0.6. Positions are fitted to the paper's rounded distances.",
        HOURS,
        "route",
        Labels.of(TIME_SHARE),
        cases,
        List.of(
            new Claim("exhaustive takes the paper's three routes, in order.", inOrder),
            new Claim(
                "they last within 0.1% of the paper's total.",
                total.ours().agreesWith(EXAMPLE_TOTAL_HOURS, 0.001))));
  }

  private static Finding againstSinr(int runs) {
    List<Case> cases = new ArrayList<>();
    for (int sinrDb = 0; sinrDb <= 10; sinrDb += 2) {
      List<Row> rows = new ArrayList<>();
      for (TieBreak tieBreak : TieBreak.values()) {
        Estimate hours = Trials.of(EXHAUSTIVE, tieBreak, CURVE_NODES, sinrDb, runs).hours();
        rows.add(new Row(Labels.of(tieBreak), hours));
      }
      cases.add(Case.at(sinrDb, rows, Trials.of(TIME_SHARE, CURVE_NODES, sinrDb, runs).hours()));
    }
    Case first = cases.get(0);
    return new Finding(
        "Lifetime against SINR",
        "The paper's figure 20, a plot: exhaustive with each tie-break, here on six nodes.",
        HOURS,
        "SINR (dB)",
        Labels.of(TIME_SHARE),
        cases,
        List.of(
            new Claim(
                "lifetime falls as the SINR rises.",
                IntStream.range(1, cases.size())
                    .allMatch(
                        k ->
                            cases.get(k).mean(TieBreak.LEAST_ENERGY)
                                < cases.get(k - 1).mean(TieBreak.LEAST_ENERGY))),
            new Claim(
                "at 0 dB the two tie-breaks that look at energy outlast the other two.",
                Math.min(first.mean(TieBreak.LEAST_ENERGY), first.mean(TieBreak.SOURCE_ENERGY))
                    >= Math.max(first.mean(TieBreak.FEWEST_HOPS), first.mean(TieBreak.RANDOM))),
            new Claim(
                "time-share outlasts them all.", cases.stream().allMatch(Yetgin::defaultLeads))));
  }

  private static Finding againstErrors(int runs) {
    List<Case> cases = new ArrayList<>();
    for (int exponent = -6; exponent <= -2; exponent++) {
      double rate = Math.pow(10, exponent);
      List<Row> rows =
          Stream.of(Coding.values())
              .map(code -> new Row(Labels.of(code), coded(code, rate, CURVE_NODES, runs).hours()))
              .toList();
      double softDb = sinrDb(Coding.CONVOLUTIONAL_SOFT, rate, CURVE_NODES);
      cases.add(Case.at(exponent, rows, Trials.of(TIME_SHARE, CURVE_NODES, softDb, runs).hours()));
    }
    return new Finding(
        "Lifetime against error rate",
        "The paper's figure 26c, a plot: exhaustive on six nodes, at the SINR that holds a route"
            + " of five hops to the rate. The code is ours: constraint length 7, generators 171"
            + " and 133. time-share decodes it softly.",
        HOURS,
        "log10 of the end-to-end bit error rate",
        Labels.of(TIME_SHARE),
        cases,
        List.of(
            new Claim(
                "soft decoding outlasts hard, and hard outlasts no code, at every rate.",
                cases.stream()
                    .allMatch(
                        c ->
                            c.mean(Coding.CONVOLUTIONAL_SOFT) > c.mean(Coding.CONVOLUTIONAL_HARD)
                                && c.mean(Coding.CONVOLUTIONAL_HARD) > c.mean(Coding.UNCODED)))));
  }

  private static Finding codingGains(int runs) {
    List<Case> cases =
        List.of(
            gains(4, 40_000, 24_000, runs),
            gains(5, 60_000, 40_000, runs),
            gains(6, 80_000, 50_000, runs),
            gains(7, 100_000, 70_000, runs));
    return new Finding(
        "What soft decoding gains",
        "exhaustive at an end-to-end bit error rate of 0.001. The paper's figures are rough, and"
            + " for a code that it does not name.",
        "more " + HOURS,
        "nodes",
        Labels.of(TIME_SHARE),
        cases,
        List.of(
            new Claim(
                "the gain over no code grows with every node.",
                IntStream.range(1, cases.size())
                    .allMatch(
                        k ->
                            cases.get(k).rows().get(0).ours().mean()
                                > cases.get(k - 1).rows().get(0).ours().mean()))));
  }

  private static Case gains(int nodes, double overUncoded, double overHard, int runs) {
    double rate = 1e-3;
    Trials soft = coded(Coding.CONVOLUTIONAL_SOFT, rate, nodes, runs);
    Trials hard = coded(Coding.CONVOLUTIONAL_HARD, rate, nodes, runs);
    Trials uncoded = coded(Coding.UNCODED, rate, nodes, runs);
    return Case.at(
        nodes,
        List.of(
            new Row("over no code", overUncoded, soft.hoursOver(uncoded)),
            new Row("over hard decoding", overHard, soft.hoursOver(hard))),
        null);
  }

  private static Trials coded(Coding coding, double routeRate, int nodes, int runs) {
    return Trials.of(EXHAUSTIVE, nodes, sinrDb(coding, routeRate, nodes), runs);
  }

  /** The SINR at which even a route through every node meets an end-to-end rate. */
  private static double sinrDb(Coding coding, double routeRate, int nodes) {
    return ErrorRates.sinrDbFor(coding, -Math.expm1(Math.log1p(-routeRate) / (nodes - 1)));
  }

  private static Estimate hours(double seconds) {
    return Estimate.exact(seconds / Trials.HOUR_SECONDS);
  }
}
