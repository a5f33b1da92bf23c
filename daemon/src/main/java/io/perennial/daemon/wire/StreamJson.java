package io.perennial.daemon.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.perennial.model.Labels;
import io.perennial.model.NodeId;
import io.perennial.model.StreamOutcome;
import io.perennial.model.StreamReply;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;

/** A stream's routes, as {@code stream} prints them and as in docs/schemas/stream.schema.json. */
public final class StreamJson {
  private static final String TYPE = "stream";

  /** A mapper would load hundreds of classes, which the command has no time for. */
  private static final JsonFactory FACTORY = new JsonFactory();

  private interface Body {
    void write(JsonGenerator json) throws IOException;
  }

  private StreamJson() {}

  public static byte[] encode(StreamOutcome.Routed routed) {
    return object(json -> write(json, routed));
  }

  public static byte[] encode(StreamReply reply) {
    return object(json -> write(json, reply));
  }

  /** Tells the answer to a stream from that to a burst, with which it shares a topic. */
  public static boolean isReply(byte[] payload) {
    return Json.decode(payload, ScheduleJson.MAX_BYTES, fields -> TYPE.equals(fields.text("type")))
            instanceof Decoded.Valid<Boolean> valid
        && valid.value();
  }

  private static byte[] object(Body body) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
      json.writeStartObject();
      body.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(JsonGenerator json, StreamReply reply) throws IOException {
    json.writeStringField("type", TYPE);
    json.writeStringField("event_time", Objects.toString(reply.request().time(), null));
    json.writeStringField("effective", reply.effective().toString());
    if (reply.outcome() instanceof StreamOutcome.Refused refusal) {
      json.writeStringField("reason", Labels.of(refusal));
      json.writeNumberField("lifetime_s", 0);
      json.writeArrayFieldStart("routes");
      json.writeEndArray();
    } else {
      json.writeNullField("reason");
      write(json, (StreamOutcome.Routed) reply.outcome());
    }
  }

  private static void write(JsonGenerator json, StreamOutcome.Routed routed) throws IOException {
    writeSeconds(json, "lifetime_s", routed.lifetimeSeconds());
    writeSeconds(json, "bound_s", routed.boundSeconds());
    json.writeNumberField("gap", routed.gap());
    json.writeBooleanField("cut_short", routed.cutShort());
    json.writeNumberField("evaluations", routed.evaluations());
    json.writeArrayFieldStart("routes");
    for (StreamOutcome.Route route : routed.routes()) {
      write(json, route);
    }
    json.writeEndArray();
  }

  private static void write(JsonGenerator json, StreamOutcome.Route route) throws IOException {
    json.writeStartObject();
    json.writeArrayFieldStart("path");
    for (NodeId node : route.path()) {
      json.writeString(node.value());
    }
    json.writeEndArray();
    writeSeconds(json, "duration_s", route.durationSeconds());
    Double bitErrorRate = route.bitErrorRate();
    if (bitErrorRate != null) {
      json.writeArrayFieldStart("powers_dbm");
      for (double dbm : route.powersDbm()) {
        json.writeNumber(dbm);
      }
      json.writeEndArray();
      json.writeNumberField("ber", bitErrorRate);
    }
    json.writeEndObject();
  }

  private static void writeSeconds(JsonGenerator json, String key, double seconds)
      throws IOException {
    if (Double.isFinite(seconds)) {
      json.writeNumberField(key, seconds);
    } else {
      json.writeNullField(key);
    }
  }
}
