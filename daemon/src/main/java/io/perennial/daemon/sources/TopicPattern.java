package io.perennial.daemon.sources;

import io.perennial.daemon.wire.TopicText;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An MQTT filter that can also say where the node's id is.
 *
 * <p>{@code +} and {@code {anything}} match one level. {@code {node}} is one level that holds the
 * id, and {@code {node...}} one or more. {@code #} matches any number of levels, even in the
 * middle.
 */
public record TopicPattern(List<String> levels) {
  /** A topic that fits, with the id that it holds. */
  record Match(@Nullable String node) {}

  private static final String NODE = "{node}";
  private static final String LONG_NODE = "{node...}";
  private static final Pattern LEVEL = Pattern.compile("[+#]|\\{\\w+}|[^+#{}\\p{Cc}]*");
  private static final int MAX_CHARS = 1024;

  public TopicPattern {
    levels = List.copyOf(levels);
  }

  /** Takes text for which {@link #unmetRule} is empty. */
  public static TopicPattern of(String text) {
    return new TopicPattern(split(text));
  }

  /** Completes "must be ..." if the text is no pattern. */
  public static Optional<String> unmetRule(String text) {
    List<String> levels = split(text);
    if (text.length() > MAX_CHARS || !TopicText.readable(text).equals(text)) {
      return Optional.of(
          "at most " + MAX_CHARS + " characters, with no control character or emoji");
    }
    if (!levels.stream().allMatch(l -> l.equals(LONG_NODE) || LEVEL.matcher(l).matches())) {
      return Optional.of("a topic in which +, #, {node} and {node...} each fill a whole level");
    }
    if (levels.stream().filter(TopicPattern::stretches).count() > 1) {
      return Optional.of("a topic with at most one # or {node...}");
    }
    if (levels.stream().filter(TopicPattern::isNode).count() > 1) {
      return Optional.of("a topic with at most one {node}");
    }
    return Optional.empty();
  }

  public boolean namesNode() {
    return levels.stream().anyMatch(TopicPattern::isNode);
  }

  /** The narrowest filter that a broker accepts and that covers the pattern. */
  String filter() {
    StringJoiner filter = new StringJoiner("/");
    for (String level : levels) {
      if (stretches(level)) {
        return filter.add("#").toString();
      }
      filter.add(isWild(level) ? "+" : level);
    }
    return filter.toString();
  }

  /** Whether a subscription to this pattern brings in a topic, or all that another filter does. */
  boolean covers(String topicOrFilter) {
    List<String> others = split(topicOrFilter);
    for (int i = 0; i < levels.size(); i++) {
      if (stretches(levels.get(i))) {
        return true;
      }
      if (i == others.size() || others.get(i).equals("#") || !fits(levels.get(i), others.get(i))) {
        return false;
      }
    }
    return others.size() == levels.size();
  }

  Optional<Match> match(String topic) {
    List<String> given = split(topic);
    int spare = given.size() - levels.size();
    int least = levels.contains("#") ? -1 : 0;
    if (spare < least || (spare > 0 && levels.stream().noneMatch(TopicPattern::stretches))) {
      return Optional.empty();
    }
    String node = null;
    int next = 0;
    for (String level : levels) {
      int width = stretches(level) ? spare + 1 : 1;
      String text = String.join("/", given.subList(next, next + width));
      if (!fits(level, text)) {
        return Optional.empty();
      }
      node = isNode(level) ? text : node;
      next += width;
    }
    return Optional.of(new Match(node));
  }

  @Override
  public String toString() {
    return String.join("/", levels);
  }

  private static List<String> split(String topic) {
    return List.of(topic.split("/", -1));
  }

  private static boolean fits(String level, String text) {
    return isWild(level) || level.equals(text);
  }

  private static boolean isWild(String level) {
    return level.equals("+") || level.equals("#") || level.startsWith("{");
  }

  private static boolean stretches(String level) {
    return level.equals("#") || level.equals(LONG_NODE);
  }

  private static boolean isNode(String level) {
    return level.equals(NODE) || level.equals(LONG_NODE);
  }
}
