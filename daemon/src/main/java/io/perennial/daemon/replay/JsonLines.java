package io.perennial.daemon.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.node.TextNode;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.text.Words;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.ReportJson;
import io.perennial.model.Report;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads a message as one JSON object. A payload passes through byte for byte and is
 * never rebuilt from a tree, so a decoder finds the same faults in a replay as it did live.
 */
final class JsonLines {
  /** How every line that is written here starts. */
  static final String START = "{\"topic\":";

  private static final int MAX_DEPTH = 64;

  private static final JsonFactory READING = nesting(MAX_DEPTH);

  /** A payload that is written as it is must leave room for the object around it. */
  private static final JsonFactory EMBEDDING = nesting(MAX_DEPTH / 2);

  /** What one object has said so far. */
  private static final class Envelope {
    private @Nullable String topic;
    private byte @Nullable [] payload;
    private @Nullable String time;
    private boolean retained;
    private boolean namesNode;
  }

  private final Stamps stamps;
  private final Entries entries;

  JsonLines(Stamps stamps, Entries entries) {
    this.stamps = stamps;
    this.entries = entries;
  }

  static String write(String topic, byte[] payload, @Nullable Instant received, boolean retained) {
    StringBuilder line = new StringBuilder(START).append(new TextNode(topic));
    if (received != null) {
      line.append(",\"time\":\"").append(received).append('"');
    }
    if (retained) {
      line.append(",\"retained\":true");
    }
    String text = new String(payload, UTF_8);
    if (Arrays.equals(text.getBytes(UTF_8), payload)) {
      line.append(",\"payload\":").append(fitsOnALine(text) ? text : new TextNode(text));
    } else {
      line.append(",\"payload_base64\":\"").append(Base64.getEncoder().encodeToString(payload));
      line.append('"');
    }
    return line.append('}').toString();
  }

  /** Reads an object, an array of them, or either with the comma that follows it in an array. */
  void read(Place place, String record) {
    String text = record.endsWith(",") ? record.substring(0, record.length() - 1) : record;
    try (JsonParser json = READING.createParser(text)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.START_OBJECT) {
          int start = offset(json);
          Envelope envelope = envelope(json, text);
          hand(place, envelope, text.substring(start, offset(json) + 1));
        } else if (token.isScalarValue()) {
          entries.unreadable(place, "This is not a JSON object with a topic and a payload.");
        }
      }
    } catch (IOException e) {
      entries.unreadable(
          place,
          "The JSON is damaged, cut short, or nested more than %d deep: %s"
              .formatted(MAX_DEPTH, Words.quoted(text)));
    }
  }

  private static Envelope envelope(JsonParser json, String text) throws IOException {
    Envelope envelope = new Envelope();
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      JsonToken value = json.nextToken();
      switch (Spelling.bare(key)) {
        case "topic" -> envelope.topic = json.getValueAsString();
        case "payload" -> envelope.payload = payload(json, text);
        case "payloadbase64" -> envelope.payload = json.getBinaryValue();
        case "time", "tst", "timestamp", "ts", "received", "receivedat" ->
            envelope.time = json.getValueAsString();
        case "retain", "retained" -> envelope.retained = json.getValueAsBoolean();
        case "node" -> envelope.namesNode = value != JsonToken.VALUE_NULL;
        default -> {}
      }
      json.skipChildren();
    }
    return envelope;
  }

  private static byte[] payload(JsonParser json, String text) throws IOException {
    if (json.currentToken().isScalarValue()) {
      return json.getValueAsString("").getBytes(UTF_8);
    }
    int start = offset(json);
    return text.substring(start, offset(json.skipChildren()) + 1).getBytes(UTF_8);
  }

  private void hand(Place place, Envelope envelope, String object) {
    if (envelope.topic != null && envelope.payload != null) {
      try {
        Instant received = envelope.time == null ? null : stamps.parse(place, envelope.time);
        entries.message(place, envelope.topic, envelope.payload, received, envelope.retained);
      } catch (Unreadable e) {
        entries.unreadable(e);
      }
    } else if (envelope.namesNode) {
      report(place, object);
    } else {
      entries.unreadable(
          place,
          "The object needs \"topic\" and \"payload\". mosquitto_sub writes both with -F %j.");
    }
  }

  /** One of the array that {@code POST /reports} takes. */
  private void report(Place place, String object) {
    Decoded<Report> report =
        ReportJson.decodeBatch(("[" + object + "]").getBytes(UTF_8))
            .then((List<Decoded<Report>> batch) -> batch.get(0));
    if (report instanceof Decoded.Valid<Report> valid) {
      entries.report(place, valid.value());
    } else if (report instanceof Decoded.Rejected<Report> rejected) {
      entries.unreadable(place, rejected.detail());
    }
  }

  private static boolean fitsOnALine(String text) {
    if (!(text.startsWith("{") || text.startsWith("[")) || text.chars().anyMatch(c -> c < ' ')) {
      return false;
    }
    try (JsonParser json = EMBEDDING.createParser(text)) {
      json.nextToken();
      return offset(json.skipChildren()) == text.length() - 1;
    } catch (IOException notJson) {
      return false;
    }
  }

  private static int offset(JsonParser json) {
    return (int) json.currentTokenLocation().getCharOffset();
  }

  private static JsonFactory nesting(int depth) {
    return JsonFactory.builder()
        .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(depth).build())
        .build();
  }
}
