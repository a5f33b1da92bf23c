package io.perennial.daemon.input;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column's dates.
 *
 * <p>A date such as 01/02/2027 reads two ways. The column's first date that does not, such as
 * 13/02/2027, settles all the others; with none, it is an error.
 */
final class Days {
  private enum Order {
    DAY_FIRST,
    MONTH_FIRST,
    UNKNOWN
  }

  /** Days as spreadsheets count them, from 1982 to 2064. */
  static final String SERIAL = "[3-5]\\d{4}";

  static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

  /** A date in lower case. */
  static final String SHAPE =
      String.join(
          "|",
          "\\d{8}",
          SERIAL,
          "\\d{4}[-/.]\\d{1,2}[-/.]\\d{1,2}",
          "\\d{4}[-/ ][a-z]{3,9}[-/ ]\\d{1,2}",
          "\\d{1,2}[-/.]\\d{1,2}[-/.](?:\\d{4}|\\d{2})",
          "\\d{1,2}(?:st|nd|rd|th|\\.)?[-/ ]?[a-z]{3,9}\\.?[-/, ]{0,2}(?:\\d{4}|\\d{2})",
          "[a-z]{3,9}\\.?[-/ ]\\d{1,2}(?:st|nd|rd|th)?[-/, ]{1,2}\\d{4}");

  private static final Pattern PART = Pattern.compile("\\d+|[a-z]{3,}");
  private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})[-/](\\d{1,2})[-/]\\d");

  /** A year of two digits is taken to be from 1970 to 2069. */
  private static final int PIVOT = 70;

  private final Timestamps.Column column;
  private @Nullable Order order;
  private @Nullable Boolean shortYearsAreLast;

  Days(Timestamps.Column column) {
    this.column = column;
  }

  /** Takes text of the {@link #SHAPE}, and the cell that holds it. */
  LocalDate parse(String date, Value.Text cell) throws Unreadable {
    List<String> parts = PART.matcher(date).results().map(MatchResult::group).toList();
    if (date.length() == 5) {
      return SERIAL_ZERO.plusDays(Integer.parseInt(date));
    }
    if (parts.size() == 1) {
      return of(date.substring(0, 4), date.substring(4, 6), date.substring(6));
    }
    return inParts(parts.get(0), parts.get(1), parts.get(2), date, cell);
  }

  private LocalDate inParts(String first, String second, String third, String date, Value.Text cell)
      throws Unreadable {
    if (isName(first)) {
      return of(third, first, second);
    }
    if (first.length() == 4) {
      return of(first, second, third);
    }
    // Those who write points put the day first.
    if (isName(second) || date.contains(".")) {
      return of(third, second, first);
    }
    if (third.length() == 2 && first.length() == 2 && !shortYearsAreLast()) {
      throw Timestamps.wrong(cell, "written with all four digits of its year, as in 2027-01-31");
    }
    Order own = orderOf(date);
    Order settled = order() == Order.UNKNOWN ? own : order();
    if (settled == Order.UNKNOWN && Integer.parseInt(first) != Integer.parseInt(second)) {
      throw new Unreadable(
          cell.place(),
          "the time is %s, which reads two ways, and no other date shows whether the day or the month is first. Write the year first, as in 2027-01-31."
              .formatted(cell.shown()));
    }
    if (own != Order.UNKNOWN && own != settled) {
      throw Timestamps.wrong(
          cell,
          "written with the %s first, as an earlier one is"
              .formatted(settled == Order.DAY_FIRST ? "day" : "month"));
    }
    return settled == Order.DAY_FIRST ? of(third, second, first) : of(third, first, second);
  }

  private Order order() throws Unreadable {
    if (order == null) {
      // Set first, so that a column which cannot be read is not searched again for each cell.
      order = Order.UNKNOWN;
      order = column.first(text -> orderOf(text) != Order.UNKNOWN).map(Days::orderOf).orElse(order);
    }
    return order;
  }

  /** 27/01/02 may start with its year, but 1/2/27 cannot. */
  private boolean shortYearsAreLast() throws Unreadable {
    if (shortYearsAreLast == null) {
      shortYearsAreLast = false;
      shortYearsAreLast = column.first(text -> text.matches("\\d[-/].*")).isPresent();
    }
    return shortYearsAreLast;
  }

  private static Order orderOf(String text) {
    Matcher date = YEAR_LAST.matcher(text);
    if (!date.lookingAt()) {
      return Order.UNKNOWN;
    }
    boolean firstIsDay = Integer.parseInt(date.group(1)) > 12;
    if (firstIsDay == Integer.parseInt(date.group(2)) > 12) {
      return Order.UNKNOWN;
    }
    return firstIsDay ? Order.DAY_FIRST : Order.MONTH_FIRST;
  }

  private static LocalDate of(String year, String month, String day) {
    int number = Integer.parseInt(year);
    int century = year.length() > 2 ? 0 : number < PIVOT ? 2000 : 1900;
    return LocalDate.of(century + number, month(month), Integer.parseInt(day));
  }

  private static Month month(String text) {
    if (!isName(text)) {
      return Month.of(Integer.parseInt(text));
    }
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(() -> new DateTimeException(text));
  }

  private static boolean isName(String part) {
    return Character.isLetter(part.charAt(0));
  }
}
