package io.perennial.daemon.weather;

import io.perennial.daemon.input.Csv;
import io.perennial.daemon.input.Numerals;
import io.perennial.daemon.input.Timestamps;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.input.Value;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the dates, times and zones in a row's cells. */
final class Times {
  private static final Pattern MONTH_FIRST = Pattern.compile("(\\d{1,2})/(\\d{1,2})/(\\d{4})");
  private static final int LEAP_YEAR = 2000;

  private Times() {}

  /** A date and time; in UTC if the text has a zone. */
  static LocalDateTime stamp(Timestamps timestamps, Csv.Row row, String text) throws Unreadable {
    return LocalDateTime.ofInstant(
        timestamps.parse(new Value.Text(row.place(), text)), ZoneOffset.UTC);
  }

  /** A date in three columns. */
  static LocalDate date(Csv.Row row, int year, int month, int day) throws Unreadable {
    return inCalendar(
        row,
        whole(row, year, "year", 0, 9999),
        whole(row, month, "month", 1, 12),
        whole(row, day, "day", 1, 31));
  }

  static LocalDate monthFirst(Csv.Row row, int column) throws Unreadable {
    Matcher date = MONTH_FIRST.matcher(row.cell(column));
    if (!date.matches()) {
      throw wrong(row, "date", row.cell(column), "MM/DD/YYYY, such as 01/31/1988");
    }
    return inCalendar(
        row,
        Integer.parseInt(date.group(3)),
        Integer.parseInt(date.group(1)),
        Integer.parseInt(date.group(2)));
  }

  /** Hours ahead of UTC. */
  static Duration zone(Csv.Row row, int column) throws Unreadable {
    String text = row.cell(column);
    double hours =
        new Numerals(false).parse("the time zone", new Value.Text(row.place(), text), false);
    if (Double.isNaN(hours) || hours < -12 || hours > 14) {
      throw wrong(row, "time zone", text, "the hours ahead of UTC, from -12 to 14");
    }
    return hours(hours);
  }

  static Duration hours(double hours) {
    return Duration.ofSeconds(Math.round(hours * 3600));
  }

  static int whole(Csv.Row row, int column, String what, int least, int most) throws Unreadable {
    String text = row.cell(column);
    double number = new Numerals(false).parse(what, new Value.Text(row.place(), text), false);
    if (number != Math.rint(number) || number < least || number > most) {
      throw wrong(row, what, text, "a whole number from " + least + " to " + most);
    }
    return (int) number;
  }

  private static LocalDate inCalendar(Csv.Row row, int year, int month, int day) throws Unreadable {
    try {
      // A typical year's February is labelled with the year that it came from, leap day or not.
      return LocalDate.of(
          month == 2 && day == 29 && !Year.isLeap(year) ? LEAP_YEAR : year, month, day);
    } catch (DateTimeException e) {
      throw wrong(row, "date", "month " + month + ", day " + day, "one that the calendar has");
    }
  }

  private static Unreadable wrong(Csv.Row row, String what, String text, String wanted) {
    return new Unreadable(
        row.place(),
        "the %s is %s but must be %s."
            .formatted(what, new Value.Text(row.place(), text).shown(), wanted));
  }
}
