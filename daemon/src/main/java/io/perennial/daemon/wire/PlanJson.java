package io.perennial.daemon.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.perennial.model.Balance;
import io.perennial.model.Cell;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Parent;
import io.perennial.model.Plan;
import io.perennial.model.Shortage;
import io.perennial.model.Site;
import io.perennial.radio.WorstRoute;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A plan, as {@code plan --json} prints it and the HTTP API serves it. */
public final class PlanJson {
  private static final JsonFactory FACTORY = new JsonFactory();

  private PlanJson() {}

  /** Writes UTF-8 with no tree in between, since a large site's plan has millions of fields. */
  public static byte[] encode(Site site, Plan plan) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
      write(site, plan, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(Site site, Plan plan, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("site", plan.site());
    json.writeNumberField("epoch", plan.epoch());
    json.writeNumberField("period_s", plan.periodSeconds());
    writeLifetime("lifetime_s", plan.lifetimeSeconds(), json);
    writeLifetime("bound_s", plan.boundSeconds(), json);
    writeLifetime("baseline_lifetime_s", plan.baselineLifetimeSeconds(), json);
    json.writeNumberField("solve_ms", plan.solveTime().toNanos() / 1e6);
    json.writeBooleanField("within_cycle", plan.withinCycle());
    Optional<WorstRoute> worst = WorstRoute.of(site, plan);
    if (worst.isPresent()) {
      json.writeNumberField("worst_route_ber", worst.get().bitErrorRate());
    }
    writeIds("critical", plan.critical(), json);
    writeIds("unreachable", plan.unreachable(), json);
    write(plan.shortage(), json);
    Balance balance = plan.balance();
    if (balance != null) {
      write(balance, json);
    }
    json.writeArrayFieldStart("nodes");
    for (NodePlan node : plan.nodes()) {
      write(node, json);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("cells");
    for (Cell cell : plan.cells()) {
      write(cell, json);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void write(Balance balance, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("balance");
    json.writeNumberField("variance_j2", balance.varianceSquareJoules());
    json.writeNumberField("bound_j2", balance.leastSquareJoules());
    json.writeNumberField("gap", balance.gap());
    json.writeBooleanField("proved", balance.proved());
    json.writeEndObject();
  }

  private static void write(Shortage shortage, JsonGenerator json) throws IOException {
    writeIds("period_set_by", shortage.periodSetBy(), json);
    writeIds("starving", shortage.starving(), json);
    json.writeArrayFieldStart("failing");
    for (Shortage.Failure failure : shortage.failing()) {
      json.writeStartObject();
      json.writeStringField("id", failure.node().value());
      json.writeNumberField("in_s", failure.inSeconds());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void write(NodePlan node, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", node.id().value());
    json.writeNumberField("activity", node.activity());
    json.writeNumberField("draw_w", node.draw().watts());
    writeLifetime("lifetime_s", node.lifetimeSeconds(), json);
    json.writeNumberField("price", node.price());
    json.writeNumberField("forwarded_packets", node.forwardedPackets());
    json.writeArrayFieldStart("parents");
    for (Parent parent : node.parents()) {
      json.writeStartObject();
      json.writeStringField("id", parent.id().value());
      json.writeNumberField("share", parent.share());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeStringField("backup", Objects.toString(node.backup(), null));
    json.writeEndObject();
  }

  private static void write(Cell cell, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("from", cell.from().value());
    json.writeStringField("to", cell.to().value());
    json.writeNumberField("start", cell.start());
    json.writeNumberField("length", cell.length());
    json.writeNumberField("channel", cell.channel());
    if (cell.powerDbm() != null) {
      json.writeNumberField("power_dbm", cell.powerDbm());
    }
    json.writeEndObject();
  }

  private static void writeLifetime(String name, double seconds, JsonGenerator json)
      throws IOException {
    if (Double.isInfinite(seconds)) {
      json.writeNullField(name);
    } else {
      json.writeNumberField(name, seconds);
    }
  }

  private static void writeIds(String name, List<NodeId> ids, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (NodeId id : ids) {
      json.writeString(id.value());
    }
    json.writeEndArray();
  }
}
