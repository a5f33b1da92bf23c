package io.perennial.daemon.advice;

import io.perennial.daemon.text.Amounts;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** Turns lifetimes into dates. */
final class Dates {
  /** The last moment that ISO 8601 writes with a four-digit year. */
  private static final Instant LAST = Instant.parse("9999-12-31T23:59:59Z");

  private Dates() {}

  static Instant second(Instant time) {
    return time.truncatedTo(ChronoUnit.SECONDS);
  }

  /** Empty for a lifetime without end, or beyond the calendar. */
  static Optional<Instant> after(Instant now, double seconds) {
    return seconds < (double) (LAST.getEpochSecond() - now.getEpochSecond())
        ? Optional.of(second(now).plusSeconds((long) seconds))
        : Optional.empty();
  }

  static String day(Instant time) {
    return LocalDate.ofInstant(time, ZoneOffset.UTC).toString();
  }

  /** "until 2031-06-30 (4.5 years)", or "for ever". */
  static String lasting(Instant now, double seconds) {
    return after(now, seconds)
        .map(end -> "until %s (%s)".formatted(day(end), Amounts.time(seconds)))
        .orElse(Double.isFinite(seconds) ? "for " + Amounts.time(seconds) : "for ever");
  }
}
