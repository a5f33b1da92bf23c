package io.perennial.daemon.wire;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual spelling of a time, {@code 2027-01-01T06:00:00Z} with or without a fraction. The
 * JDK's formatter, which reads all the others, takes as long as the rest of a report.
 */
final class UtcTime {
  private static final String SHAPE = "0000-00-00T00:00:00.000000000";
  private static final int WHOLE_SECONDS = SHAPE.indexOf('.');

  private UtcTime() {}

  /**
   * Absent for any other spelling.
   *
   * @throws DateTimeException if there is no such day or time of day
   */
  static @Nullable Instant parse(String text) {
    int end = text.length() - 1;
    if (end < WHOLE_SECONDS || end > SHAPE.length() || text.charAt(end) != 'Z') {
      return null;
    }
    for (int i = 0; i < end; i++) {
      char found = text.charAt(i);
      if (SHAPE.charAt(i) != (found >= '0' && found <= '9' ? '0' : found)) {
        return null;
      }
    }
    return LocalDateTime.of(
            number(text, 0, 4),
            number(text, 5, 7),
            number(text, 8, 10),
            number(text, 11, 13),
            number(text, 14, 16),
            number(text, 17, WHOLE_SECONDS),
            number(text, WHOLE_SECONDS + 1, SHAPE.length()))
        .toInstant(ZoneOffset.UTC);
  }

  /** Digits from the closing Z onwards count as zeros. */
  private static int number(String text, int from, int to) {
    int number = 0;
    for (int i = from; i < to; i++) {
      number = 10 * number + (i < text.length() - 1 ? text.charAt(i) - '0' : 0);
    }
    return number;
  }
}
