package io.perennial.daemon.sources;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.wire.Topic;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a source's messages keep each part of a report. Of several paths, the first with a value
 * counts.
 *
 * @param node looked at before the topic
 * @param counterOmitsZero whether a message with no counter has the count 0
 * @param messageId what the copies of one message share
 * @param only messages that fail it come from no node
 * @param ignore messages that meet it come from no node
 * @param leaving messages that meet it say that the node is gone
 */
public record Mapping(
    List<FieldPath> node,
    IdStyle idStyle,
    List<FieldPath> time,
    List<FieldPath> counter,
    boolean counterOmitsZero,
    List<FieldPath> messageId,
    List<Probe> battery,
    List<Probe> temperature,
    @Nullable Neighbours neighbours,
    Condition only,
    Condition ignore,
    Condition leaving) {

  /** How an id in a message becomes the id in the site file. */
  public enum IdStyle {
    AS_WRITTEN,
    LOWER_CASE,
    /** A 32-bit number as {@code !a1b2c3d4}, whether it was sent with a sign or without. */
    MESHTASTIC;

    /** Null unless the value is fit to be an id. */
    @Nullable NodeId apply(@Nullable JsonNode value) {
      if (value == null || !(value.isTextual() || value.isIntegralNumber())) {
        return null;
      }
      String id = Spelling.trim(value.asText());
      if (this == MESHTASTIC && value.isIntegralNumber()) {
        id = "!" + HexFormat.of().toHexDigits(value.intValue());
      } else if (this != AS_WRITTEN) {
        id = id.toLowerCase(Locale.ROOT);
      }
      return id.isEmpty() || id.length() > Topic.MAX_ID_CHARS ? null : new NodeId(id);
    }
  }

  /**
   * A list of the node's links. The other paths start at an item of the list.
   *
   * @param delivery a ratio; without one, it is worked out from attempts and failures
   */
  public record Neighbours(
      FieldPath list,
      FieldPath id,
      List<FieldPath> delivery,
      List<FieldPath> attempts,
      List<FieldPath> failures) {

    /** Items with no id or no ratio, such as links that carried nothing, are left out. */
    List<Report.Neighbour> in(JsonNode message, IdStyle style) {
      List<Report.Neighbour> links = new ArrayList<>();
      for (JsonNode item : Objects.requireNonNullElse(list.in(message), NullNode.getInstance())) {
        NodeId to = style.apply(id.in(item));
        double ratio =
            delivery.isEmpty()
                ? 1 - number(failures, item) / number(attempts, item)
                : number(delivery, item);
        if (to != null && ratio >= 0 && ratio <= 1) {
          links.add(new Report.Neighbour(to, ratio));
        }
      }
      return links;
    }

    private static double number(List<FieldPath> paths, JsonNode item) {
      return Values.number(FieldPath.first(paths, item));
    }
  }

  /** Whether a top-level field of this name could matter to a report. */
  boolean reads(String name) {
    if (Vocabulary.BATTERY.knows(name) || Vocabulary.TEMPERATURE.knows(name)) {
      return true;
    }
    JsonNode sample = JsonNodeFactory.instance.objectNode().put(name, 0);
    return Stream.of(
            Stream.of(node, time, counter, messageId).flatMap(List::stream),
            Stream.of(battery, temperature).flatMap(List::stream).flatMap(Probe::fields),
            Stream.of(only, ignore, leaving).flatMap(Condition::fields))
        .flatMap(paths -> paths)
        .anyMatch(path -> !path.keys().isEmpty() && path.in(sample) != null);
  }
}
