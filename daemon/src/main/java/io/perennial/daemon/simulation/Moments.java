package io.perennial.daemon.simulation;

import io.perennial.daemon.text.Measure;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the times that flags give. */
public final class Moments {
  /** What {@link #parse} takes, for the end of an error message. */
  public static final String FORMS = "30d, 12h, 06-01, 2027-06-01 or 2027-06-01T12:00Z";

  private static final double MAX_SECONDS = 1e14;
  private static final Pattern DAY_OF_ANY_YEAR = Pattern.compile("\\d\\d-\\d\\d");
  private static final Pattern DATED = Pattern.compile("\\d{4}-.*");

  private Moments() {}

  /** A span after an origin, the next such day from the origin on, a date in UTC, or a time. */
  public static Optional<Instant> parse(String text, Instant origin) {
    try {
      if (DAY_OF_ANY_YEAR.matcher(text).matches()) {
        return Optional.of(next(MonthDay.parse("--" + text), origin));
      }
      if (!DATED.matcher(text).matches()) {
        return span(text).map(origin::plus);
      }
      return Optional.of(
          text.contains("T")
              ? OffsetDateTime.parse(text).toInstant()
              : midnight(LocalDate.parse(text), origin));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** A length of time with its unit, such as {@code 1.5h}. Here a bare "m" is minutes. */
  static Optional<Duration> span(String text) {
    return Measure.TIME.parse(text.replaceFirst("(?<=\\d)m$", "min")).stream()
        .filter(seconds -> seconds <= MAX_SECONDS && !Measure.Written.of(text).unit().isEmpty())
        .mapToObj(seconds -> Duration.ofMillis(Math.round(seconds * 1e3)))
        .findFirst();
  }

  private static Instant next(MonthDay day, Instant origin) {
    LocalDate today = LocalDate.ofInstant(origin, ZoneOffset.UTC);
    int year = today.getYear() + (day.isBefore(MonthDay.from(today)) ? 1 : 0);
    return midnight(day.atYear(year), origin);
  }

  /** Weather starts at a local midnight, so its own first day means that moment. */
  private static Instant midnight(LocalDate date, Instant origin) {
    return date.equals(LocalDate.ofInstant(origin, ZoneOffset.UTC))
        ? origin
        : date.atStartOfDay().toInstant(ZoneOffset.UTC);
  }
}
