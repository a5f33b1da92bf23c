package io.perennial.daemon.advice;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.advice.WhatIf;
import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Columns;
import io.perennial.daemon.text.Words;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Site;
import io.perennial.planning.Outcome;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The site with some changes, beside the site as it is. */
public final class WhatIfBriefing extends Briefing {
  private static final int MAX_IN_CELL = 3;

  private final WhatIf.Answer answer;

  public WhatIfBriefing(Site site, Instant now, WhatIf.Answer answer) {
    super(site, now);
    this.answer = answer;
  }

  /** Why a site has no plan. */
  public static String explain(Outcome.Overloaded overload) {
    return "One cycle's traffic takes %s s and does not fit in %s s; %s is the busiest node."
        .formatted(
            Amounts.exact(overload.neededSeconds()),
            Amounts.exact(overload.allowedSeconds()),
            overload.busiest());
  }

  @Override
  public List<String> verdict() {
    if (!(answer.changed() instanceof Outcome.Planned changed)) {
      return List.of(
          site.name() + " would have no plan.", explain((Outcome.Overloaded) answer.changed()));
    }
    Plan plan = changed.plan();
    if (plan.nodes().isEmpty()) {
      return List.of("No node of %s would reach a sink.".formatted(site.name()));
    }
    List<String> verdict = new ArrayList<>();
    verdict.add(
        "%s would last %s at a period of %s s."
            .formatted(
                site.name(),
                Dates.lasting(now, plan.lifetimeSeconds()),
                Amounts.exact(plan.periodSeconds())));
    List<NodeId> cutOff = cutOff();
    if (!cutOff.isEmpty()) {
      verdict.add(
          "That is without %s, which would be cut off: %s."
              .formatted(Words.count(cutOff.size(), "node"), Words.some(cutOff, MAX_NAMED)));
    }
    return verdict;
  }

  @Override
  public List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    darkPanels().ifPresent(caveats::add);
    if (answer.cutShort()) {
      caveats.add(CUT_SHORT);
    }
    return caveats;
  }

  @Override
  List<String> table() {
    Columns table = new Columns().row("", "as it is", "what if");
    row(
        table,
        "lifetime",
        plan -> plan.nodes().isEmpty() ? "-" : Amounts.time(plan.lifetimeSeconds()));
    row(table, "period", plan -> Amounts.exact(plan.periodSeconds()) + " s");
    row(table, "first to fail", plan -> some(plan.critical()));
    row(table, "without a route", plan -> some(plan.unreachable()));
    row(table, "starving", plan -> some(plan.shortage().starving()));
    return table.lines();
  }

  @Override
  void write(ObjectNode json) {
    write(json, "present", answer.present());
    write(json, "what_if", answer.changed());
    putIds(json, "cut_off", cutOff());
    json.put("cut_short", answer.cutShort());
  }

  private void write(ObjectNode json, String name, Outcome outcome) {
    if (outcome instanceof Outcome.Planned planned) {
      ObjectNode figures = json.putObject(name);
      putPlan(figures, planned.plan());
      if (planned.plan().nodes().isEmpty()) {
        // Nobody is left to run out, but null would say that the site lasts for ever.
        putLife(figures, 0);
        figures.put("bound_s", 0.0);
      }
    } else {
      json.putNull(name);
    }
  }

  /** The nodes that would lose their last route. */
  private List<NodeId> cutOff() {
    Set<NodeId> already = Set.copyOf(unreachable(answer.present()));
    return unreachable(answer.changed()).stream().filter(id -> !already.contains(id)).toList();
  }

  private static List<NodeId> unreachable(Outcome outcome) {
    return outcome instanceof Outcome.Planned planned ? planned.plan().unreachable() : List.of();
  }

  private void row(Columns table, String name, Function<Plan, String> figure) {
    table.row(name, cell(answer.present(), figure), cell(answer.changed(), figure));
  }

  private static String cell(Outcome outcome, Function<Plan, String> figure) {
    return outcome instanceof Outcome.Planned planned ? figure.apply(planned.plan()) : "no plan";
  }

  private static String some(List<NodeId> ids) {
    return ids.isEmpty() ? "none" : Words.some(ids, MAX_IN_CELL);
  }
}
