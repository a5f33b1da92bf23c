package io.perennial.daemon.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.text.Words;
import java.time.Instant;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@code mosquitto_sub -v} prints: a topic, a space and a payload, perhaps after a time.
 * A topic may hold spaces too, so the payload is taken to be the line's JSON, or else its last
 * word.
 */
final class VerboseLines {
  private static final Pattern TIME =
      Pattern.compile(
          "\\[?(\\d{4}-\\d\\d-\\d\\d[T ][\\d:.,]++Z?(?:[-+][\\d:]++)?|\\d{9,13}(?:\\.\\d++)?)]?\\s++");
  private static final Pattern OBJECT = Pattern.compile("\\s\\{\\s*+(?:[\"}]|$)");
  private static final Pattern ARRAY = Pattern.compile("\\s\\[\\s*+(?:[{\"\\]]|$)");
  private static final Pattern TOPIC_START = Pattern.compile("[\\p{L}$/][^\\s,;\"|/]*+/");
  private static final Pattern TOPIC_AND_WORD = Pattern.compile("[^,;\"|\\t]++(?<=\\S)");

  /** Sparkplug's payloads are binary, which only {@code -F %x} prints without damage. */
  private static final String SPARKPLUG = "spBv1.0/";

  private final Stamps stamps;
  private final Entries entries;

  VerboseLines(Stamps stamps, Entries entries) {
    this.stamps = stamps;
    this.entries = entries;
  }

  /** Whether a line is a topic and then JSON, which no table's row is. */
  static boolean carriesJson(String line) {
    String rest = withoutTime(line);
    int json = jsonStart(rest);
    return json > 0 && TOPIC_AND_WORD.matcher(rest.substring(0, json).strip()).matches();
  }

  /** Whether a line could be a topic and a plain value. */
  static boolean carriesWord(String line) {
    String rest = withoutTime(line);
    return TOPIC_START.matcher(rest).lookingAt()
        && rest.contains(" ")
        && TOPIC_AND_WORD.matcher(rest).matches();
  }

  void read(Place place, String line) {
    Matcher time = TIME.matcher(line);
    try {
      read(place, withoutTime(line), time.lookingAt() ? stamps.parse(place, time.group(1)) : null);
    } catch (Unreadable e) {
      entries.unreadable(e);
    }
  }

  private void read(Place place, String rest, @Nullable Instant received) {
    int json = jsonStart(rest);
    int split = json >= 0 ? json : rest.lastIndexOf(' ');
    if (split < 0 && !rest.contains("/")) {
      entries.unreadable(place, Words.quoted(rest) + " is not a topic, a space and a payload.");
    } else if (split < 0) {
      entries.message(place, rest, new byte[0], received, false);
    } else {
      String topic = rest.substring(0, split).strip();
      entries.message(place, topic, bytes(topic, rest.substring(split + 1)), received, false);
    }
  }

  private static byte[] bytes(String topic, String payload) {
    if (payload.equals("(null)")) {
      return new byte[0];
    }
    boolean hex =
        topic.startsWith(SPARKPLUG)
            && payload.length() % 2 == 0
            && payload.chars().allMatch(HexFormat::isHexDigit);
    return hex ? HexFormat.of().parseHex(payload) : payload.getBytes(UTF_8);
  }

  /** Where the space before the JSON is, or -1. */
  private static int jsonStart(String text) {
    Matcher object = OBJECT.matcher(text);
    Matcher array = ARRAY.matcher(text);
    int end = object.find() ? object.start() : -1;
    return array.find() && (end < 0 || array.start() < end) ? array.start() : end;
  }

  private static String withoutTime(String line) {
    Matcher time = TIME.matcher(line);
    return time.lookingAt() ? line.substring(time.end()) : line;
  }
}
