package io.perennial.daemon.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.control.Decision;
import io.perennial.daemon.page.Forecast;
import io.perennial.daemon.page.Reading;
import io.perennial.daemon.page.Standing;
import io.perennial.daemon.page.Survey;
import io.perennial.daemon.page.Verdict;
import io.perennial.daemon.text.Gauges;
import io.perennial.estimation.Endurance;
import io.perennial.model.Labels;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Position;
import io.perennial.model.Store;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the page draws, as JSON. A node's figures have a float's digits, which halves the text. */
final class PageJson {
  /** A node that outlives the first by no more than this factor runs out with it. */
  private static final double AMONG_FIRST = 1.05;

  private PageJson() {}

  static ObjectNode overview(Survey survey, Verdict verdict) {
    ObjectNode json =
        Answers.object()
            .put("level", Labels.of(verdict.level()))
            .put("headline", verdict.headline());
    json.set("concerns", ViewJson.array(verdict.concerns(), PageJson::concern));
    json.set(
        "first_out",
        survey.firstOut().map(node -> named(node).put("in_s", node.secondsLeft())).orElse(null));
    json.set(
        "lowest",
        survey.lowest().map(node -> named(node).put("charge", node.charge())).orElse(null));
    json.put("lives_on_harvest", survey.livesOnHarvest());
    json.put("watched", survey.site().watched());
    json.put("slot_s", survey.site().cycle().slotSeconds());
    List<Decision> log = survey.view().decisions();
    json.set("last_decision", log.isEmpty() ? null : ViewJson.decision(log.get(log.size() - 1)));
    return json.set("summary", ViewJson.summary(survey.view()));
  }

  static ArrayNode nodes(Survey survey, Set<NodeId> droppable) {
    double soonSeconds = AMONG_FIRST * survey.firstOut().map(Standing::secondsLeft).orElse(0.0);
    return ViewJson.array(
        survey.nodes(),
        node ->
            node(node)
                .put("among_first", node.secondsLeft() <= soonSeconds)
                .put("droppable", droppable.contains(node.id())));
  }

  static ObjectNode history(Standing node, List<Reading> readings, @Nullable Forecast forecast) {
    Store store = node.listed().store();
    ObjectNode json =
        named(node)
            .put("capacity_j", store == null ? null : store.capacityJoules())
            .put("cutoff_j", store == null ? null : store.cutoffJoules())
            .put("forecast_kind", forecast == null ? null : Labels.of(forecast.kind()));
    json.set("readings", ViewJson.array(readings, PageJson::reading));
    List<Reading> ahead = forecast == null ? List.of() : forecast.readings();
    return json.set("forecast", ViewJson.array(ahead, PageJson::reading));
  }

  private static ObjectNode node(Standing node) {
    Store store = node.listed().store();
    ObjectNode json =
        Answers.object()
            .put("id", node.id().value())
            .put("role", Labels.of(node.listed().role()))
            .put("group", node.listed().group())
            .put("state", Labels.of(node.view().state()))
            .put("last_report", Objects.toString(node.view().lastReport(), null))
            .put("prospect", Labels.of(node.prospect()))
            .put("time_left_s", brief(node.secondsLeft()))
            .put("energy_j", brief(node.view().energyJoules()))
            .put("capacity_j", store == null ? null : brief(store.capacityJoules()))
            .put("harvest_w", brief(node.harvestWatts()));
    Endurance forecast = node.forecast();
    json.put("forecast", forecast == null ? null : Gauges.forecast(forecast));
    ArrayNode notes = json.putArray("gauge_notes");
    if (node.view().endurance() != null) {
      Gauges.notes(node.view().endurance()).forEach(notes::add);
    }
    Position at = node.listed().position();
    json.set(
        "position_m", at == null ? null : json.arrayNode().add(at.x()).add(at.y()).add(at.z()));
    return withOrders(json, node.part());
  }

  private static ObjectNode withOrders(ObjectNode json, @Nullable NodePlan part) {
    ArrayNode parents = json.putArray("parents");
    if (part == null) {
      return json.putNull("backup").putNull("draw_w").putNull("activity").putNull("price");
    }
    double packets = part.ownPackets() + part.forwardedPackets();
    part.parents()
        .forEach(
            parent ->
                parents
                    .addObject()
                    .put("id", parent.id().value())
                    .put("packets", brief(parent.share() * packets)));
    return json.put("backup", Objects.toString(part.backup(), null))
        .put("draw_w", brief(part.draw().watts()))
        .put("activity", brief(part.activity()))
        .put("price", brief(part.price()));
  }

  private static ObjectNode named(Standing node) {
    return Answers.object().put("node", node.id().value());
  }

  private static ObjectNode concern(Verdict.Concern concern) {
    return Answers.object().put("level", Labels.of(concern.level())).put("text", concern.text());
  }

  private static ObjectNode reading(Reading reading) {
    return Answers.object()
        .put("time", reading.time().toString())
        .put("energy_j", brief(reading.energyJoules()));
  }

  private static @Nullable Float brief(@Nullable Double value) {
    return value == null || !Float.isFinite(value.floatValue()) ? null : value.floatValue();
  }
}
