package io.perennial.daemon.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Percent-encodes the few characters that cannot travel in a topic. All others stay as written. */
public final class TopicText {
  /** Paho, which many gateways use, refuses this character and many above it, emoji included. */
  private static final int FIRST_REFUSED = 0xFDD0;

  private static final HexFormat HEX = HexFormat.of().withPrefix("%").withUpperCase();
  private static final Pattern ESCAPES = Pattern.compile("(?:%[0-9A-F]{2})++");

  /** A percent sign that would be read as the start of an escape. */
  private static final Pattern FALSE_ESCAPE = Pattern.compile("%(?=[0-9A-F]{2})");

  private TopicText() {}

  /** Makes a whole topic one that any MQTT client can read, and a log can show. */
  public static String readable(String topic) {
    return escape(topic, TopicText::refused);
  }

  /** Makes any text one level of a topic. Different texts give different levels. */
  static String escapeLevel(String text) {
    return escape(
        FALSE_ESCAPE.matcher(text).replaceAll("%25"),
        c -> refused(c) || c == '/' || c == '+' || c == '#');
  }

  static String unescapeLevel(String level) {
    if (level.indexOf('%') < 0) {
      return level;
    }
    return ESCAPES
        .matcher(level)
        .replaceAll(run -> Matcher.quoteReplacement(new String(HEX.parseHex(run.group()), UTF_8)));
  }

  private static boolean refused(int codePoint) {
    return Character.isISOControl(codePoint)
        || Character.getType(codePoint) == Character.SURROGATE
        || codePoint >= FIRST_REFUSED;
  }

  private static String escape(String text, IntPredicate unfit) {
    if (isPlain(text, unfit)) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c -> {
              if (unfit.test(c)) {
                HEX.formatHex(out, Character.toString(c).getBytes(UTF_8));
              } else {
                out.appendCodePoint(c);
              }
            });
    return out.toString();
  }

  private static boolean isPlain(String text, IntPredicate unfit) {
    for (int i = 0; i < text.length(); i++) {
      if (unfit.test(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }
}
