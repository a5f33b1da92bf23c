package io.perennial.daemon.advice;

import static io.perennial.daemon.wire.JsonNumbers.finite;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.daemon.text.Words;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Position;
import io.perennial.model.Site;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One piece of advice, ready to be shown. */
public abstract sealed class Briefing
    permits WorkListBriefing, UpgradesBriefing, WeakPointsBriefing, WhatIfBriefing {
  static final int MAX_NAMED = 8;
  static final String CUT_SHORT =
      "The search stopped at its time limit, so a longer one may find better.";

  final Site site;
  final Instant now;

  Briefing(Site site, Instant now) {
    this.site = site;
    this.now = now;
  }

  /** The answer, in a few sentences. */
  public abstract List<String> verdict();

  /** What the answer does not say by itself. */
  public abstract List<String> caveats();

  abstract List<String> table();

  abstract void write(ObjectNode json);

  /** The verdict, the table and the caveats, safe for a terminal. */
  public final List<String> lines() {
    return Stream.of(verdict(), table(), caveats())
        .filter(part -> !part.isEmpty())
        .flatMap(part -> Stream.concat(Stream.of(""), part.stream()))
        .skip(1)
        .map(Words::printable)
        .toList();
  }

  /** The figures, and the same sentences for a page to show. */
  public final ObjectNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("site", site.name());
    json.put("time", Dates.second(now).toString());
    json.put("text", String.join(" ", verdict()));
    caveats().forEach(json.putArray("caveats")::add);
    write(json);
    return json;
  }

  /** Writes {@code lifetime_s} and {@code lasts_until}. */
  final void putLife(ObjectNode json, double seconds) {
    json.put("lifetime_s", finite(seconds));
    json.put("lasts_until", Dates.after(now, seconds).map(Instant::toString).orElse(null));
  }

  /** Writes the figures by which plans are compared. */
  final void putPlan(ObjectNode json, Plan plan) {
    json.put("period_s", plan.periodSeconds());
    putLife(json, plan.lifetimeSeconds());
    json.put("bound_s", finite(plan.boundSeconds()));
    putIds(json, "critical", plan.critical());
    putIds(json, "unreachable", plan.unreachable());
    putIds(json, "starving", plan.shortage().starving());
  }

  static void putIds(ObjectNode json, String name, List<NodeId> ids) {
    ArrayNode array = json.putArray(name);
    ids.forEach(id -> array.add(id.value()));
  }

  /** Writes which node is meant, and where it is. */
  static void putNode(ObjectNode json, Node node) {
    Position place = node.position();
    json.put("node", node.id().value());
    json.put("x_m", place == null ? null : Double.valueOf(place.x()));
    json.put("y_m", place == null ? null : Double.valueOf(place.y()));
    json.put("z_m", place == null ? null : Double.valueOf(place.z()));
  }

  /** Says so where the site's panels have been given no light. */
  final Optional<String> darkPanels() {
    return site.climate() == null
            && site.nodes().stream()
                .anyMatch(n -> n.panelSquareMetres() > 0 && n.harvestWatts() == 0)
        ? Optional.of(
            "Some panels count for nothing here, because their sunlight is not known. Add weather or latitude_deg.")
        : Optional.empty();
  }
}
