package io.perennial.daemon.sources;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.perennial.daemon.input.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The way to a value in a message, such as {@code object.Bat} or {@code readings.0.volts}. A key
 * that is not there as written is looked for again without regard to case and punctuation.
 *
 * @param keys none for the whole message
 */
public record FieldPath(List<String> keys) {
  private static final Pattern DOT = Pattern.compile("(?<!\\\\)\\.");
  private static final Pattern INDEX = Pattern.compile("\\d{1,6}");
  private static final Pattern BRACKETS = Pattern.compile("\\[(\\d+)]");

  public FieldPath {
    keys = List.copyOf(keys);
  }

  /** Reads keys joined by dots, in which {@code \.} is a dot. JSONPath's spelling serves too. */
  public static FieldPath of(String text) {
    String dotted = BRACKETS.matcher(text.replaceFirst("^\\$(?=[.\\[]|$)", "")).replaceAll(".$1");
    return new FieldPath(
        DOT.splitAsStream(dotted)
            .filter(key -> !key.isEmpty())
            .map(key -> key.replace("\\.", "."))
            .toList());
  }

  /** The value at the first of several paths that has one. */
  static @Nullable JsonNode first(List<FieldPath> paths, JsonNode message) {
    return paths.stream()
        .map(path -> path.in(message))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** The value, unless it is absent or null. */
  @Nullable JsonNode in(JsonNode message) {
    JsonNode value = message;
    for (String key : keys) {
      value = child(value, key);
    }
    return value.isMissingNode() || value.isNull() ? null : value;
  }

  @Override
  public String toString() {
    return keys.isEmpty() ? "." : String.join(".", keys);
  }

  private static JsonNode child(JsonNode parent, String key) {
    if (parent.isArray() && INDEX.matcher(key).matches()) {
      return parent.path(Integer.parseInt(key));
    }
    if (parent.has(key) || !parent.isObject()) {
      return parent.path(key);
    }
    String bare = Spelling.bare(key);
    return parent
        .propertyStream()
        .filter(field -> Spelling.bare(field.getKey()).equals(bare))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(MissingNode.getInstance());
  }
}
