package io.perennial.daemon.wire;

import static io.perennial.daemon.wire.JsonNumbers.finite;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.model.Labels;
import io.perennial.relays.Advice;
import io.perennial.relays.RelayQuestion;

/** Relay advice as JSON. A lifetime without end is null. */
public final class AdviceJson {
  private AdviceJson() {}

  public static byte[] encode(RelayQuestion question, Advice.Placed advice) {
    ObjectNode json = Json.object();
    json.put("site", question.site().name());
    json.put("policy", Labels.of(question.policy()));
    json.put("aggregate", question.aggregates());
    json.put("goal_s", finite(question.goalSeconds()));
    json.put("period_s", advice.periodSeconds());
    ArrayNode relays = json.putArray("relays");
    advice.relays().forEach(relay -> relays.add(relay.node().value()));
    json.put("lower_bound", advice.atLeast());
    json.put("optimal", advice.atLeast() == relays.size());
    json.put("cut_short", advice.cutShort());
    json.put("lifetime_s", finite(advice.lifetimeSeconds()));
    json.put("lifetime_before_s", finite(advice.lifetimeBeforeSeconds()));
    ArrayNode unreachable = json.putArray("unreachable");
    advice.unreachable().forEach(node -> unreachable.add(node.value()));
    ArrayNode benefits = json.putArray("benefits");
    advice.relays().forEach(relay -> write(relay, benefits.addObject()));
    return Json.bytes(json);
  }

  private static void write(Advice.Relay relay, ObjectNode json) {
    json.put("id", relay.node().value());
    json.put("reason", Labels.of(relay.reason()));
    json.put("forwarded_packets", relay.forwardedPackets());
    json.put("draw_w", relay.drawWatts());
    json.put("affordable_w", relay.affordableWatts());
    Advice.Lifetime without = relay.without();
    if (without != null) {
      String name = without.isBound() ? "bound_without_s" : "lifetime_without_s";
      json.put(name, finite(without.seconds()));
    }
  }
}
