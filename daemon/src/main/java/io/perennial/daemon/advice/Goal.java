package io.perennial.daemon.advice;

import io.perennial.advice.Advisor;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.text.Measure;
import io.perennial.daemon.text.Words;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How long a site must last.
 *
 * @param margin the share by which the plan must outlast it
 */
public record Goal(double seconds, double margin) {
  private static final double LONGEST_SECONDS = 1000 * 365.25 * 86_400;
  private static final int MAX_CHARS = 60;

  /** Nobody asks for 2031 seconds, and a year alone is no date. */
  private static final Pattern YEAR = Pattern.compile("\\d{4}");

  /**
   * Reads a goal as a user gives it.
   *
   * @param until a date, a time with its offset, or a length of time
   * @param margin absent for the usual one
   * @throws Refusal if either cannot be used
   */
  public static Goal read(String until, @Nullable String margin, Instant now) {
    String text = until.strip();
    double seconds =
        secondsUntil(text, now)
            .orElseThrow(
                () ->
                    wrong(
                        "until",
                        text,
                        "a date such as 2031-06-30, or a length of time such as 5y"));
    if (seconds < 1 || seconds > LONGEST_SECONDS) {
      throw wrong("until", text, "after " + Dates.second(now) + ", and within 1,000 years of it");
    }
    return new Goal(seconds, margin == null ? Advisor.USUAL_MARGIN : share(margin));
  }

  private static OptionalDouble secondsUntil(String text, Instant now) {
    if (text.length() > MAX_CHARS || YEAR.matcher(text).matches()) {
      return OptionalDouble.empty();
    }
    try {
      Instant end =
          text.contains("T")
              ? OffsetDateTime.parse(text).toInstant()
              : LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
      return OptionalDouble.of((double) (end.getEpochSecond() - now.getEpochSecond()));
    } catch (DateTimeParseException e) {
      return Measure.TIME.parse(text);
    }
  }

  private static double share(String text) {
    if (!text.matches("0?\\.\\d{1,20}|[01](\\.0{1,20})?")) {
      throw wrong("margin", text, "a share from 0 to 1, such as 0.1");
    }
    return Double.parseDouble(text);
  }

  private static Refusal wrong(String name, String found, String wanted) {
    return Refusal.badInput(
        Words.printable("%s is %s but must be %s.".formatted(name, Words.quoted(found), wanted)));
  }
}
