package io.perennial.daemon.advice;

import static io.perennial.daemon.wire.JsonNumbers.finite;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.advice.WorkList;
import io.perennial.daemon.results.ResultCsv;
import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Columns;
import io.perennial.daemon.text.Words;
import io.perennial.model.Labels;
import io.perennial.model.Policies;
import io.perennial.model.Position;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The batteries to change. */
public final class WorkListBriefing extends Briefing {
  private static final List<String> CSV_COLUMNS =
      List.of(
          "node",
          "x_m",
          "y_m",
          "z_m",
          "energy_j",
          "capacity_j",
          "chemistry",
          "cells",
          "reason",
          "why",
          "site_lasts_until");

  private final WorkList list;

  public WorkListBriefing(Site site, Instant now, WorkList list) {
    super(site, now);
    this.list = list;
  }

  @Override
  public List<String> verdict() {
    int count = list.changes().size();
    String batteries = count == 1 ? "1 battery" : Amounts.plain(count) + " batteries";
    String goal = lasting(list.goalSeconds());
    String with = lasting(list.lifetimeSeconds());
    List<String> verdict = new ArrayList<>();
    if (!list.reachesGoal()) {
      verdict.add("%s cannot last %s, even with every battery fresh.".formatted(site.name(), goal));
      verdict.add(
          "It would then last %s, limited by %s."
              .formatted(lasting(list.allFreshSeconds()), Words.some(list.limitedBy(), MAX_NAMED)));
      verdict.add(
          count == 0
              ? "No change of batteries gains 1%."
              : "Changing %s makes it last %s.".formatted(batteries, with));
    } else if (count == 0) {
      verdict.add("%s needs no battery changed to last %s.".formatted(site.name(), goal));
      verdict.add("It lasts %s as it is.".formatted(with));
    } else {
      verdict.add("Change %s for %s to last %s.".formatted(batteries, site.name(), goal));
      verdict.add(
          "It lasts %s as it is, and %s after the visit."
              .formatted(lasting(list.present().lifetimeSeconds()), with));
    }
    if (count > 0) {
      verdict.add(proof());
    }
    return verdict;
  }

  private String proof() {
    String aim =
        keepsMargin() && list.margin() > 0
            ? "keep a margin of " + Amounts.exact(100 * list.margin()) + "%"
            : "will do";
    if (list.atLeast() == list.changes().size()) {
      return "Proved: no fewer %s.".formatted(aim);
    }
    return "Proved: no fewer than %d %s.%s"
        .formatted(
            list.atLeast(), aim, list.irreducible() ? " None of these can be left out." : "");
  }

  private boolean keepsMargin() {
    return list.lifetimeSeconds() >= list.goalSeconds() * (1 + list.margin());
  }

  @Override
  public List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    if (!list.reachesGoal()) {
      caveats.add(
          "To go further, plan a second visit, or try larger batteries, a relay or a longer period.");
    } else if (!keepsMargin()) {
      caveats.add(
          "Even fresh batteries leave less than the margin asked for, so the site may fall short.");
    }
    if (!list.leftOut().isEmpty()) {
      caveats.add(
          "Left out, being down or without a route: %s."
              .formatted(Words.some(list.leftOut(), MAX_NAMED)));
    }
    if (!list.slowedFor().isEmpty()) {
      caveats.add(
          "This counts on the period stretching, up to %s, before the stores of %s run out. Batteries are judged at the present %s."
              .formatted(
                  Amounts.time(site.cycle().maxPeriodSeconds()),
                  Words.some(list.slowedFor(), MAX_NAMED),
                  Amounts.time(list.present().periodSeconds())));
    } else if (site.cycle().maxPeriodSeconds() > site.cycle().periodSeconds()
        && site.policies().dutyCycle() != Policies.DutyCycle.NONE) {
      caveats.add(
          "The advice holds the period at %s. The site's duty cycle may change it."
              .formatted(Amounts.time(list.present().periodSeconds())));
    }
    if (site.nodes().stream().anyMatch(node -> node.panelSquareMetres() > 0)) {
      caveats.add("Stores with a panel are never listed, and their harvest counts as steady.");
    }
    darkPanels().ifPresent(caveats::add);
    if (site.reportInterval() == null) {
      caveats.add("The site gives no report_s, so the energy that reports take is not counted.");
    }
    if (list.cutShort()) {
      caveats.add(CUT_SHORT);
    }
    return caveats;
  }

  @Override
  List<String> table() {
    Columns table = new Columns().row("node", "position (m)", "energy now", "why");
    for (WorkList.Change change : list.changes()) {
      Position place = change.node().position();
      table.row(
          change.node().id().value(),
          place == null
              ? "unknown"
              : Stream.of(place.x(), place.y(), place.z())
                  .map(metres -> Amounts.digits(metres, 7))
                  .collect(Collectors.joining(", ")),
          "%s of %s J"
              .formatted(
                  Amounts.plain(change.store().energyJoules()),
                  Amounts.plain(change.store().capacityJoules())),
          why(change));
    }
    return list.changes().isEmpty() ? List.of() : table.lines();
  }

  /**
   * A header and a row for each battery. A sheet travels alone, so rows say what the visit buys.
   */
  public String csv() {
    String end = Dates.after(now, list.lifetimeSeconds()).map(Dates::day).orElse(null);
    List<ObjectNode> rows =
        list.changes().stream().map(change -> row(change).put("site_lasts_until", end)).toList();
    return String.join("\r\n", ResultCsv.lines(CSV_COLUMNS, rows)) + "\r\n";
  }

  @Override
  void write(ObjectNode json) {
    json.put("until", Dates.after(now, list.goalSeconds()).map(Instant::toString).orElse(null));
    json.put("goal_s", list.goalSeconds());
    json.put("margin", list.margin());
    json.put("reachable", list.reachesGoal());
    ArrayNode batteries = json.putArray("batteries");
    list.changes().forEach(change -> batteries.add(row(change)));
    putLife(json, list.lifetimeSeconds());
    json.put("lower_bound", list.atLeast());
    json.put("optimal", list.atLeast() == batteries.size());
    json.put("irreducible", list.irreducible());
    json.put("cut_short", list.cutShort());
    putIds(json, "left_out", list.leftOut());
    putIds(json, "slowed_for", list.slowedFor());
    putPlan(json.putObject("present"), list.present());
    ObjectNode allFresh = json.putObject("all_fresh");
    putLife(allFresh, list.allFreshSeconds());
    putIds(allFresh, "critical", list.limitedBy());
  }

  private ObjectNode row(WorkList.Change change) {
    ObjectNode row = JsonNodeFactory.instance.objectNode();
    Store store = change.store();
    putNode(row, change.node());
    row.put("energy_j", Double.parseDouble(Amounts.digits(store.energyJoules(), 6)));
    row.put("capacity_j", store.capacityJoules());
    row.put("chemistry", store.chemistry() == null ? null : Labels.of(store.chemistry()));
    row.put("cells", store.cells());
    row.put("reason", Labels.of(change.reason()));
    row.put("why", why(change));
    row.put("forwarded_packets", change.forwardedPackets());
    row.put("old_battery_lasts_s", finite(change.leftSeconds()));
    return row;
  }

  private static String why(WorkList.Change change) {
    return switch (change.reason()) {
      case FLAT -> "flat now";
      case OWN_LOAD -> "too low even for its own work";
      case TRAFFIC ->
          change.forwardedPackets() > 0
              ? "must forward %s packets a cycle"
                  .formatted(Amounts.rough(change.forwardedPackets()))
              : "must spend more, to spare other nodes";
    };
  }

  private String lasting(double seconds) {
    return Dates.lasting(now, seconds);
  }
}
