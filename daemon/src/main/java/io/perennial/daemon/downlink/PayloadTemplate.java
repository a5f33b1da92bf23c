package io.perennial.daemon.downlink;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A device's command to set its interval: fixed bytes around one unsigned number.
 *
 * @param before in hexadecimal, as is {@code after}
 * @param unit what the number counts
 */
public record PayloadTemplate(
    String before, Duration unit, int widthBytes, boolean littleEndian, String after) {
  /** As a site file writes one. */
  public static final String EXAMPLE = "\"01 {seconds:u24}\"";

  /** What the slowest data rate carries in the EU868 band. */
  private static final int MAX_BYTES = 51;

  private static final Pattern SHAPE =
      Pattern.compile(
          "(?<before>(?:[0-9A-F]{2})*+)"
              + "\\{(?<unit>SECONDS|MINUTES|HOURS):U(?<bits>8|16|24|32)(?<order>LE|BE)?}"
              + "(?<after>(?:[0-9A-F]{2})*+)");

  /**
   * Reads a template, in any letter case and with any spaces.
   *
   * @throws IllegalArgumentException whose message completes "it must be ..."
   */
  public static PayloadTemplate parse(String text) {
    Matcher parts = SHAPE.matcher(text.replaceAll("\\s", "").toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "bytes in hexadecimal around one field of seconds, minutes or hours as u8, u16, u24 or u32");
    }
    PayloadTemplate template =
        new PayloadTemplate(
            parts.group("before"),
            ChronoUnit.valueOf(parts.group("unit")).getDuration(),
            Integer.parseInt(parts.group("bits")) / Byte.SIZE,
            "LE".equals(parts.group("order")),
            parts.group("after"));
    if (template.fill(Duration.ZERO).length > MAX_BYTES) {
      throw new IllegalArgumentException("at most " + MAX_BYTES + " bytes long");
    }
    return template;
  }

  /** The longest interval that the number can hold. */
  public Duration longest() {
    return unit.multipliedBy((1L << (Byte.SIZE * widthBytes)) - 1);
  }

  /** The shortest interval that the number can say and that is no shorter than the one given. */
  Duration roundedUp(Duration interval) {
    return unit.multipliedBy(interval.plus(unit).minusNanos(1).dividedBy(unit));
  }

  byte[] fill(Duration interval) {
    long count = interval.dividedBy(unit);
    byte[] bytes = HexFormat.of().parseHex(before + "00".repeat(widthBytes) + after);
    for (int i = 0; i < widthBytes; i++) {
      int place = before.length() / 2 + (littleEndian ? i : widthBytes - 1 - i);
      bytes[place] = (byte) (count >> (Byte.SIZE * i));
    }
    return bytes;
  }
}
