package io.perennial.daemon.plot;

import io.perennial.daemon.text.Amounts;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAmount;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A range of a plot, with marks at round values. */
public record Axis(double low, double high, List<Mark> marks) {
  private static final int MOST_STEPS = 5;
  private static final int MOST_DATES = 12;

  /** A labelled place on the axis. */
  public record Mark(double value, String label) {}

  /** From 0 to a round number that is at least 1. Every mark is whole. */
  public static Axis upTo(double most) {
    double top = Math.max(1, most);
    return stepped(0, top, Math.max(1, roundStep(top)));
  }

  /** Between round numbers that enclose some values. */
  public static Axis over(double... values) {
    double least = DoubleStream.of(values).min().orElse(0);
    double most = DoubleStream.of(values).max().orElse(0);
    return most > least ? stepped(least, most, roundStep(most - least)) : upTo(most);
  }

  private static double roundStep(double range) {
    double decade = Math.pow(10, Math.floor(Math.log10(range / MOST_STEPS)));
    return DoubleStream.of(1, 2, 5)
        .map(factor -> factor * decade)
        .filter(size -> size * MOST_STEPS >= range)
        .findFirst()
        .orElse(10 * decade);
  }

  private static Axis stepped(double least, double most, double step) {
    long first = (long) Math.floor(least / step);
    long last = (long) Math.ceil(most / step);
    List<Mark> marks =
        LongStream.rangeClosed(first, last)
            .mapToDouble(k -> (double) k * step)
            .mapToObj(value -> new Mark(value, Amounts.plain(value)))
            .toList();
    return new Axis((double) first * step, (double) last * step, marks);
  }

  /** For the common logarithms of positive values, over whole powers of ten. */
  public static Axis decades(double least, double most) {
    int low = (int) Math.floor(Math.log10(least));
    int high = Math.max(low + 1, (int) Math.ceil(Math.log10(most)));
    return new Axis(
        low,
        high,
        IntStream.rangeClosed(low, high)
            .mapToObj(k -> new Mark(k, Amounts.plain(Math.pow(10, k))))
            .toList());
  }

  /** In seconds since 1970, with marks at whole hours, days, months or years in UTC. */
  public static Axis between(Instant from, Instant to) {
    LocalDateTime day = LocalDateTime.ofInstant(from, ZoneOffset.UTC).truncatedTo(ChronoUnit.DAYS);
    int days = (int) Duration.between(from, to).toDays();
    if (days < 3) {
      return dated(from, to, day, Duration.ofHours(6), "d MMM HH:mm");
    }
    if (days < 80) {
      return dated(from, to, day, Period.ofDays(1 + days / MOST_DATES), "d MMM");
    }
    Period months = Period.ofMonths(1 + days / 31 / MOST_DATES);
    return days < 4 * 365
        ? dated(from, to, day.withDayOfMonth(1), months, "MMM uuuu")
        : dated(
            from, to, day.withDayOfYear(1), Period.ofYears(1 + days / 365 / MOST_DATES), "uuuu");
  }

  /** How far along a value lies, from 0 to 1. */
  double place(double value) {
    return high > low ? (value - low) / (high - low) : 0;
  }

  private static Axis dated(
      Instant from, Instant to, LocalDateTime first, TemporalAmount step, String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    return new Axis(
        (double) from.getEpochSecond(),
        (double) to.getEpochSecond(),
        Stream.iterate(first, time -> time.plus(step))
            .map(time -> new Mark((double) time.toEpochSecond(ZoneOffset.UTC), format.format(time)))
            .takeWhile(mark -> mark.value <= to.getEpochSecond())
            .filter(mark -> mark.value >= from.getEpochSecond())
            .toList());
  }
}
