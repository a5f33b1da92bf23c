package io.perennial.daemon.http;

import static io.perennial.daemon.wire.JsonNumbers.finite;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.control.Decision;
import io.perennial.control.NodeState;
import io.perennial.control.NodeView;
import io.perennial.control.SiteView;
import io.perennial.estimation.Endurance;
import io.perennial.model.Labels;
import io.perennial.model.Plan;
import io.perennial.model.Report;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A site's view as the API shows it. A field that is not known is null, never left out. */
final class ViewJson {
  private static final List<String> FORECAST_FIELDS =
      List.of(
          "battery_v",
          "drain_w",
          "forecast_at",
          "forecast_basis",
          "empty_at",
          "time_left_s",
          "time_left_range_s");

  private ViewJson() {}

  static ObjectNode summary(SiteView view) {
    Plan adopted = view.adopted();
    Plan now = view.appraised();
    ObjectNode json =
        Answers.object()
            .put("site", view.site())
            .put("time", view.time().toString())
            .put("mode", Labels.of(view.mode()))
            .put("proposal", view.proposal())
            .put("maintenance", view.nodes().stream().filter(NodeView::maintenance).count())
            .put("epoch", adopted == null ? null : adopted.epoch())
            .put("period_s", figure(now, Plan::periodSeconds))
            .put("lifetime_s", figure(now, Plan::lifetimeSeconds))
            .put("bound_s", figure(now, Plan::boundSeconds))
            .put("baseline_lifetime_s", figure(now, Plan::baselineLifetimeSeconds))
            .put("problem", view.problem())
            .put("gateway_suspected", view.gatewaySuspected())
            .put("unlisted", view.unlisted().size());
    ObjectNode states = json.putObject("nodes");
    for (NodeState state : NodeState.values()) {
      states.put(Labels.of(state), view.nodes().stream().filter(n -> n.state() == state).count());
    }
    return json;
  }

  static ArrayNode nodes(SiteView view) {
    return array(view.nodes(), ViewJson::node);
  }

  static ArrayNode unlisted(SiteView view) {
    return array(
        view.unlisted(),
        node ->
            Answers.object()
                .put("id", node.id().value())
                .put("messages", node.messages())
                .put("last_heard", node.lastHeard().toString())
                .set("neighbours", array(node.neighbours(), ViewJson::neighbour)));
  }

  static ArrayNode decisions(SiteView view) {
    return array(view.decisions(), ViewJson::decision);
  }

  static <T> ArrayNode array(List<T> items, Function<T, ObjectNode> writer) {
    return JsonNodeFactory.instance.arrayNode().addAll(items.stream().map(writer).toList());
  }

  static ObjectNode node(NodeView node) {
    ObjectNode json =
        Answers.object()
            .put("id", node.id().value())
            .put("role", Labels.of(node.role()))
            .put("state", Labels.of(node.state()))
            .put("maintenance", node.maintenance())
            .put("energy_j", node.energyJoules())
            .put("harvest_w", node.harvestWatts())
            .put("last_report", Objects.toString(node.lastReport(), null))
            .put("wanted_epoch", node.wantedEpoch())
            .put("held_epoch", node.heldEpoch());
    ArrayNode swaps = json.putArray("battery_swaps");
    node.batterySwaps().forEach(time -> swaps.add(time.toString()));
    return withForecast(json, node.endurance());
  }

  private static ObjectNode withForecast(ObjectNode json, @Nullable Endurance forecast) {
    ArrayNode flags = json.putArray("gauge_flags");
    if (forecast == null) {
      FORECAST_FIELDS.forEach(json::putNull);
      return json;
    }
    forecast.flags().stream().sorted().map(Labels::of).forEach(flags::add);
    json.put("battery_v", forecast.volts())
        .put("drain_w", forecast.drainWatts())
        .put("forecast_at", forecast.asOf().toString())
        .put("forecast_basis", Labels.of(forecast.basis()))
        .put("empty_at", Objects.toString(forecast.emptyAt(), null))
        .put("time_left_s", finite(forecast.seconds()))
        .putArray("time_left_range_s")
        .add(finite(forecast.leastSeconds()))
        .add(finite(forecast.mostSeconds()));
    return json;
  }

  private static ObjectNode neighbour(Report.Neighbour neighbour) {
    return Answers.object()
        .put("id", neighbour.id().value())
        .put("delivery", neighbour.deliveryRatio());
  }

  static ObjectNode decision(Decision decision) {
    return Answers.object()
        .put("time", decision.time().toString())
        .put("kind", Labels.of(decision.kind()))
        .put("cause", decision.cause() == null ? null : Labels.of(decision.cause()))
        .put("epoch", decision.epoch())
        .put("text", decision.text());
  }

  private static @Nullable Double figure(@Nullable Plan plan, ToDoubleFunction<Plan> figure) {
    return plan == null ? null : finite(figure.applyAsDouble(plan));
  }
}
