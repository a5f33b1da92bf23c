package io.perennial.daemon.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.perennial.model.NodeId;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the fields of one JSON object. A null is absent, and a wrong value is a fault. */
final class Fields {
  private static final int MAX_QUOTED_CHARS = 60;

  /** ISO 8601 with a four-digit year and any spelling of the offset; without one, UTC. */
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendValue(ChronoField.YEAR, 4)
          .appendPattern("-MM-dd'T'")
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .appendPattern("[XXX][XX][X]")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT)
          .withZone(ZoneOffset.UTC);

  /** The finite values that a number may take. */
  enum Range {
    NOT_NEGATIVE(0, Double.MAX_VALUE, "a number, 0 or more"),
    POSITIVE(Double.MIN_VALUE, Double.MAX_VALUE, "a number above 0"),
    RATIO(0, 1, "a number from 0 to 1"),
    PERCENT(0, 100, "a number from 0 to 100"),
    DBM(-1000, 1000, "a number from -1000 to 1000"),
    CELSIUS(-273.15, Double.MAX_VALUE, "a number, -273.15 or more");

    private final double least;
    private final double most;
    private final String words;

    Range(double least, double most, String words) {
      this.least = least;
      this.most = most;
      this.words = words;
    }
  }

  private final JsonNode object;
  private final String prefix;

  private Fields(JsonNode object, String prefix) {
    this.object = object;
    this.prefix = prefix;
  }

  static Fields of(JsonNode json) {
    if (!json.isObject()) {
      throw new Json.Fault(
          Rejection.MALFORMED, "The message is " + quote(json) + " but must be a JSON object.");
    }
    return new Fields(json, "");
  }

  /** Reads a field that must be there, as in {@code required("id", fields::id)}. */
  <T> T required(String name, Function<String, @Nullable T> reader) {
    T value = reader.apply(name);
    if (value == null) {
      throw new Json.Fault(Rejection.INVALID_VALUE, prefix + name + " is missing.");
    }
    return value;
  }

  double required(String name, Range range) {
    return required(name, field -> number(field, range));
  }

  @Nullable Double number(String name, Range range) {
    JsonNode value = present(name);
    if (value == null) {
      return null;
    }
    double number = value.doubleValue();
    if (!value.isNumber() || number < range.least || number > range.most) {
      throw wrong(name, range.words);
    }
    return number;
  }

  @Nullable Long count(String name) {
    JsonNode value = present(name);
    if (value == null) {
      return null;
    }
    if (!value.canConvertToExactIntegral() || !value.canConvertToLong() || value.longValue() < 0) {
      throw wrong(name, "a whole number, 0 or more");
    }
    return value.longValue();
  }

  @Nullable Integer smallCount(String name) {
    Long count = count(name);
    if (count != null && count > Integer.MAX_VALUE) {
      throw wrong(name, "at most " + Integer.MAX_VALUE);
    }
    return count == null ? null : count.intValue();
  }

  @Nullable Boolean flag(String name) {
    JsonNode value = present(name);
    if (value != null && !value.isBoolean()) {
      throw wrong(name, "true or false");
    }
    return value == null ? null : value.booleanValue();
  }

  @Nullable String text(String name) {
    JsonNode value = present(name);
    if (value != null && !value.isTextual()) {
      throw wrong(name, "a string");
    }
    return value == null ? null : value.textValue();
  }

  @Nullable NodeId id(String name) {
    JsonNode value = present(name);
    if (value == null) {
      return null;
    }
    String id = value.isTextual() || value.isNumber() ? value.asText() : "";
    if (id.isEmpty() || id.length() > Topic.MAX_ID_CHARS) {
      throw wrong(name, "an id of 1 to " + Topic.MAX_ID_CHARS + " characters");
    }
    return new NodeId(id);
  }

  @Nullable Instant time(String name) {
    JsonNode value = present(name);
    if (value == null) {
      return null;
    }
    try {
      Instant usual = UtcTime.parse(value.asText());
      return usual != null ? usual : TIME.parse(value.asText().replace(' ', 'T'), Instant::from);
    } catch (DateTimeException e) {
      throw wrong(name, "an ISO 8601 time, such as \"2027-01-01T06:00:00Z\"");
    }
  }

  /** Reads an array of objects; an absent one is empty. */
  <T> List<T> list(String name, Function<Fields, T> reader) {
    JsonNode array = present(name);
    List<T> items = new ArrayList<>();
    if (array == null) {
      return items;
    }
    if (!array.isArray()) {
      throw wrong(name, "an array of objects");
    }
    for (JsonNode item : array) {
      if (!item.isObject()) {
        throw wrong(name, "an array of objects");
      }
      items.add(reader.apply(new Fields(item, prefix + name + "[" + items.size() + "].")));
    }
    return items;
  }

  /** Reads a nested object. */
  <T> @Nullable T object(String name, Function<Fields, T> reader) {
    JsonNode value = present(name);
    if (value != null && !value.isObject()) {
      throw wrong(name, "an object");
    }
    return value == null ? null : reader.apply(new Fields(value, prefix + name + "."));
  }

  /** Reads every field but some, each a single value, as text. */
  Map<String, String> others(Set<String> known) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      String name = field.getKey();
      if (!known.contains(name) && present(name) != null) {
        if (field.getValue().isContainerNode()) {
          throw wrong(name, "a single value");
        }
        texts.put(name, field.getValue().asText());
      }
    }
    return texts;
  }

  /** Reads an array of one or more ids. */
  List<NodeId> ids(String name) {
    JsonNode array = object.path(name);
    if (!array.isArray()
        || array.isEmpty()
        || !array.valueStream().allMatch(id -> id.isTextual() && !id.textValue().isEmpty())) {
      throw wrong(name, "an array of one or more ids");
    }
    return array.valueStream().map(id -> new NodeId(id.textValue())).toList();
  }

  /** Reads an array of ids that may be absent or empty. */
  List<NodeId> anyIds(String name) {
    JsonNode array = present(name);
    return array == null || (array.isArray() && array.isEmpty()) ? List.of() : ids(name);
  }

  /** Refuses any other key. */
  void allowOnly(List<String> names) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (!names.contains(field.getKey())) {
        throw new Json.Fault(
            Rejection.INVALID_VALUE,
            "%s is no known key. Use %s."
                .formatted(
                    quote(TextNode.valueOf(prefix + field.getKey())), String.join(", ", names)));
      }
    }
  }

  /** The start of a value, as JSON, so that a long one cannot flood a log. */
  static String quote(JsonNode value) {
    String json = value.isMissingNode() ? "empty" : value.toString();
    return json.length() <= MAX_QUOTED_CHARS ? json : json.substring(0, MAX_QUOTED_CHARS) + "...";
  }

  Json.Fault wrong(String name, String wanted) {
    return wrong(Rejection.INVALID_VALUE, name, wanted);
  }

  Json.Fault wrong(Rejection reason, String name, String wanted) {
    return new Json.Fault(
        reason, prefix + name + " is " + quote(object.path(name)) + " but must be " + wanted + ".");
  }

  private @Nullable JsonNode present(String name) {
    JsonNode value = object.get(name);
    return value == null || value.isNull() ? null : value;
  }
}
