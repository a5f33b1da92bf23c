package io.perennial.daemon.reproduce.guimaraes;

import io.perennial.daemon.reproduce.Effort;
import io.perennial.daemon.reproduce.Estimate;
import io.perennial.daemon.reproduce.Finding;
import io.perennial.daemon.reproduce.Finding.Case;
import io.perennial.daemon.reproduce.Finding.Claim;
import io.perennial.daemon.reproduce.Finding.Row;
import io.perennial.daemon.reproduce.Paper;
import io.perennial.daemon.reproduce.guimaraes.Group.Told;
import io.perennial.model.Labels;
import io.perennial.model.Policies;
import io.perennial.model.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** The paper's table of lifetimes, the same with less information, and its curve. */
public final class Guimaraes implements Paper {
  private static final double AGREEMENT = 0.05;
  private static final double PRICED_GAIN = 1.5;
  private static final String QUANTITY = "frames to the first death";

  private static final Method LEVEL = equalize(1, 0, 1);
  private static final Method DISCOUNTED = equalize(0, 1, 1);
  private static final Method GREEDY = plain(Policies.Activity.GREEDY);
  private static final Method UNIFORM = plain(Policies.Activity.UNIFORM);

  /** The columns of the paper's table. */
  private static final List<Method> PUBLISHED =
      List.of(LEVEL, DISCOUNTED, equalize(1, 0, 5), equalize(0, 1, 5), GREEDY);

  private static final Group TEN = new Group(10, 10, 0.1, 1, Told.EVERY_NODE);
  private static final Group HUNDRED = new Group(100, 1, 0.1, 1, Told.EVERY_NODE);

  private record Method(String name, Policies policies) {}

  @Override
  public String name() {
    return "guimaraes";
  }

  @Override
  public String citation() {
    return "Guimarães, Sakai, Alberti and de Souza, Increasing the Lifetime of Mobile WSNs via"
        + " Dynamic Optimization of Sensor Node Communication Activity, 2016.";
  }

  @Override
  public List<String> notRerun() {
    return List.of();
  }

  @Override
  public List<Supplier<Finding>> experiments(Effort effort) {
    return List.of(() -> table(effort), () -> withheld(effort), () -> curve(effort));
  }

  private static Finding table(Effort effort) {
    List<Case> cases =
        List.of(
            tableRow(TEN, effort.pick(12, 60), 236, 242, 230, 240, 238),
            tableRow(HUNDRED, effort.pick(3, 20), 243, 331, 239, 315, 289));
    List<Row> printed =
        cases.stream().flatMap(c -> c.rows().stream()).filter(r -> r.paper() != null).toList();
    return new Finding(
        "The activity table",
        "One group beside a sink. The cost of a frame's samples wanders in [0.1, 1] J with a"
            + " correlation of 0.98, and every node reports it. Ten nodes have 10 J each, and a"
            + " hundred have 1 J. A node dies at 5%.",
        QUANTITY,
        "nodes",
        "priced",
        cases,
        List.of(
            new Claim(
                "every figure of the paper's is within 5% of our interval.",
                printed.stream()
                    .allMatch(
                        r -> r.ours().agreesWith(Objects.requireNonNull(r.paper()), AGREEMENT))),
            new Claim(
                "priced lasts at least 1.5 times as long as the best published method.",
                cases.stream().allMatch(c -> gain(c) >= PRICED_GAIN))));
  }

  private static Case tableRow(Group group, int runs, double... paper) {
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < paper.length; k++) {
      Method method = PUBLISHED.get(k);
      rows.add(new Row(method.name, paper[k], frames(group, method.policies, runs)));
    }
    rows.addAll(rows(group, List.of(UNIFORM), runs));
    return Case.at(group.nodes(), rows, frames(group, Policies.DEFAULT, runs));
  }

  private static Finding withheld(Effort effort) {
    List<Case> cases = new ArrayList<>();
    for (Group full : effort.pick(List.of(TEN), List.of(TEN, HUNDRED))) {
      int runs = effort.pick(6, full.equals(TEN) ? 60 : 20);
      for (Told told : List.of(Told.ACTIVE_NODES, Told.NOBODY)) {
        Group group = full.with(told);
        cases.add(
            Case.named(
                group.nodes() + ", " + Labels.of(told).replace('-', ' '),
                rows(group, List.of(LEVEL, DISCOUNTED, GREEDY), runs),
                frames(group, Policies.DEFAULT, runs)));
      }
    }
    return new Finding(
        "The same, without idle nodes' costs",
        "Not in the paper, whose simulation in effect knows every node's last cost. Here only the"
            + " nodes that sampled report theirs, or nobody does.",
        QUANTITY,
        "nodes, costs from",
        "priced",
        cases,
        List.of(
            new Claim(
                "priced still outlasts every published method.",
                cases.stream().allMatch(c -> gain(c) > 1))));
  }

  private static Finding curve(Effort effort) {
    List<Case> cases = new ArrayList<>();
    for (int nodes : effort.pick(List.of(10, 25, 40), List.of(10, 25, 40, 55, 70, 85, 100))) {
      Group group = new Group(nodes, 5, 0.01, 5, Told.EVERY_NODE);
      int runs = effort.pick(4, 20);
      List<Row> rows = rows(group, List.of(LEVEL, DISCOUNTED, GREEDY, UNIFORM), runs);
      cases.add(Case.at(nodes, rows, frames(group, Policies.DEFAULT, runs)));
    }
    Case most = cases.get(cases.size() - 1);
    return new Finding(
        "Lifetime against node count",
        "The paper's figure 13, which it gives only as a plot: stores of 5 J, and a frame's cost in"
            + " [0.01, 5] J.",
        QUANTITY,
        "nodes",
        "priced",
        cases,
        List.of(
            new Claim(
                "with many nodes, weights (0,1) outlast greedy.",
                most.of(DISCOUNTED.name).mean() > most.of(GREEDY.name).mean()),
            new Claim(
                "with many nodes, greedy outlasts weights (1,0).",
                most.of(GREEDY.name).mean() > most.of(LEVEL.name).mean()),
            new Claim(
                "both weights outlast equal shares at every size.",
                cases.stream()
                    .allMatch(
                        c ->
                            Math.min(c.of(LEVEL.name).mean(), c.of(DISCOUNTED.name).mean())
                                > c.of(UNIFORM.name).mean()))));
  }

  /** The default policy's mean over the best other's. */
  private static double gain(Case setting) {
    return Objects.requireNonNull(setting.byDefault()).mean()
        / setting.rows().stream().mapToDouble(row -> row.ours().mean()).max().orElseThrow();
  }

  private static List<Row> rows(Group group, List<Method> methods, int runs) {
    return methods.stream().map(m -> new Row(m.name, frames(group, m.policies, runs))).toList();
  }

  private static Estimate frames(Group group, Policies policies, int runs) {
    return Estimate.over(runs, seed -> group.frames(policies, seed));
  }

  private static Method plain(Policies.Activity activity) {
    return new Method(Labels.of(activity), Policies.DEFAULT.withActivity(activity));
  }

  private static Method equalize(int w1, int w2, int span) {
    return new Method(
        "equalize (%s,%s)%s".formatted(w1, w2, span == 1 ? "" : ", span " + span),
        Policies.DEFAULT
            .withActivity(Policies.Activity.EQUALIZE)
            .withTuning(Tuning.DEFAULT.with(new Tuning.Equalize(w1, w2, span))));
  }
}
