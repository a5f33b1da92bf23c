package io.perennial.daemon.reproduce.yetgin;

import static io.perennial.model.Policies.Stream.EXHAUSTIVE;
import static io.perennial.model.Policies.Stream.GENETIC;
import static io.perennial.model.Policies.Stream.TIME_SHARE;

import io.perennial.daemon.reproduce.Effort;
import io.perennial.daemon.reproduce.Estimate;
import io.perennial.daemon.reproduce.Finding;
import io.perennial.daemon.reproduce.Finding.Case;
import io.perennial.daemon.reproduce.Finding.Claim;
import io.perennial.daemon.reproduce.Finding.Row;
import io.perennial.model.Labels;
import io.perennial.model.Policies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The paper's Table 13. Its lifetimes and its route evaluations come from the same runs. */
final class Table {
  /** The paper's own means, of 5,000 fields each, are uncertain by about this share. */
  private static final double PAPERS_MARGIN = 0.015;

  private static final double GENETIC_SHORTFALL = 0.05;

  private record Line(
      int nodes, int quickRuns, int fullRuns, Map<Policies.Stream, Printed> printed) {}

  private record Printed(double hours, double evaluations) {}

  private record Entry(int nodes, Policies.Stream policy) {}

  private static final List<Line> LINES =
      List.of(
          line(4, 400, 5_000, new Printed(117_682.52, 9.43), new Printed(117_682.52, 362.05)),
          line(5, 300, 5_000, new Printed(181_886.36, 35.5), new Printed(181_385.35, 425.84)),
          line(6, 200, 5_000, new Printed(256_745.29, 163.63), new Printed(253_381.5, 839.66)),
          line(7, 100, 2_000, new Printed(338_474.14, 892.39), new Printed(327_753.47, 1_328.11)),
          line(8, 60, 1_000, new Printed(419_264.37, 5_765.32), new Printed(406_622.97, 2_256.23)),
          new Line(10, 20, 400, Map.of(GENETIC, new Printed(551_086.69, 3_453.33))));

  private final Effort effort;
  private final Map<Entry, Trials> done = new HashMap<>();

  Table(Effort effort) {
    this.effort = effort;
  }

  Finding lifetimes() {
    List<Case> cases = cases(Printed::hours, Trials::hours);
    List<Case> small = cases.subList(0, cases.size() - 1);
    return new Finding(
        "The lifetime table",
        "The same field and radio, with relays placed at random. Ties go to the least energy, and"
            + " genetic breeds the paper's 3, 3, 6, 9, 15 and 21 generations.",
        Yetgin.HOURS,
        "nodes",
        Labels.of(TIME_SHARE),
        cases,
        List.of(
            new Claim(
                "the paper's exhaustive figures are within our intervals and its own 1.5%.",
                small.stream()
                    .map(c -> c.rows().get(0))
                    .allMatch(
                        r ->
                            r.ours().agreesWith(Objects.requireNonNull(r.paper()), PAPERS_MARGIN))),
            new Claim(
                "genetic is within 5% of exhaustive up to 8 nodes.",
                small.stream()
                    .allMatch(
                        c -> c.mean(GENETIC) >= (1 - GENETIC_SHORTFALL) * c.mean(EXHAUSTIVE))),
            new Claim(
                "time-share outlasts both at every size.",
                cases.stream().allMatch(Yetgin::defaultLeads))));
  }

  Finding evaluations() {
    List<Case> cases = cases(Printed::evaluations, Trials::evaluations);
    Case six = cases.get(2);
    Case eight = cases.get(4);
    return new Finding(
        "The cost of searching",
        "The same runs. The count for time-share leaves out its shortest-path trees, of which it"
            + " grows about one for each route.",
        "route evaluations",
        "nodes",
        Labels.of(TIME_SHARE),
        cases,
        List.of(
            new Claim(
                "exhaustive needs fewer than genetic at 6 nodes, and more at 8.",
                six.mean(EXHAUSTIVE) < six.mean(GENETIC)
                    && eight.mean(EXHAUSTIVE) > eight.mean(GENETIC))));
  }

  private List<Case> cases(Function<Printed, Double> paper, Function<Trials, Estimate> ours) {
    List<Case> cases = new ArrayList<>();
    for (Line line : LINES) {
      List<Row> rows = new ArrayList<>();
      for (Policies.Stream policy : List.of(EXHAUSTIVE, GENETIC)) {
        Printed printed = line.printed.get(policy);
        if (printed != null) {
          rows.add(
              new Row(Labels.of(policy), paper.apply(printed), ours.apply(trials(line, policy))));
        }
      }
      cases.add(Case.at(line.nodes, rows, ours.apply(trials(line, TIME_SHARE))));
    }
    return cases;
  }

  private synchronized Trials trials(Line line, Policies.Stream policy) {
    return done.computeIfAbsent(
        new Entry(line.nodes, policy),
        entry -> Trials.of(policy, line.nodes, 0, effort.pick(line.quickRuns, line.fullRuns)));
  }

  private static Line line(int nodes, int quick, int full, Printed exhaustive, Printed genetic) {
    return new Line(nodes, quick, full, Map.of(EXHAUSTIVE, exhaustive, GENETIC, genetic));
  }
}
