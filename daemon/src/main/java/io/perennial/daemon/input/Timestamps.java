package io.perennial.daemon.input;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads one column's dates and times: ISO 8601 and its everyday spellings, dates with the year last
 * or the month in letters, Unix time in seconds or finer, and a spreadsheet's count of days.
 */
public final class Timestamps {
  /** All the times of a file, some of which may settle how the others are read. */
  @FunctionalInterface
  public interface Column {
    /** For a time that stands alone. */
    Column NONE = test -> Optional.empty();

    Optional<String> first(Predicate<String> test) throws Unreadable;
  }

  private static final int MAX_CHARS = 64;

  private static final String CLOCK =
      "(?<hour>\\d{1,2})(?:[:.]?(?<minute>\\d{2})|(?= ?[ap]))"
          + "(?:[:.]?(?<second>\\d{2})(?<fraction>[.,]\\d+)?)?(?: ?(?<half>[ap])\\.?m\\.?)?";
  private static final Pattern OF_DAY = Pattern.compile(CLOCK);
  private static final Pattern STAMP =
      Pattern.compile(
          "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?<date>"
              + Days.SHAPE
              + ")(?:(?:[t:_ ]|, | at )"
              + CLOCK
              + ")?(?<zone> ?(?:z|utc|gmt)?(?<offset>[-+]\\d{1,2}(?::?\\d{2})?)?(?: utc)?)");

  /** Seconds, or their thousandths, millionths or billionths, from 1973 to 2286. */
  private static final Pattern UNIX =
      Pattern.compile("(\\d{9,10})((?:\\d{3}){0,3})(?:[.,](\\d+))?");

  private static final Pattern SERIAL = Pattern.compile(Days.SERIAL + "[.,]\\d+");
  private static final Pattern SPACES = Pattern.compile("\\h+");

  private final ZoneId zone;
  private final Days days;
  private Instant last = Instant.MIN;
  private boolean zoneAssumed;

  /**
   * Starts on a column.
   *
   * @param zone that of the times which name none
   */
  public Timestamps(ZoneId zone, Column column) {
    this.zone = zone;
    this.days = new Days(column);
  }

  /** The moment that a cell names. A failure leaves this fit to read the next cell. */
  public Instant parse(Value.Text cell) throws Unreadable {
    String text = normal(cell.text());
    Matcher unix = UNIX.matcher(text);
    if (unix.matches()) {
      String fraction = unix.group(2) + (unix.group(3) == null ? "" : unix.group(3));
      return Instant.ofEpochSecond(Long.parseLong(unix.group(1)), nanos(fraction));
    }
    if (SERIAL.matcher(text).matches()) {
      double count = Double.parseDouble(text.replace(',', '.'));
      return inZone(Days.SERIAL_ZERO.atStartOfDay().plusSeconds(Math.round(count * 86_400)));
    }
    Matcher stamp = STAMP.matcher(text);
    if (!stamp.matches()) {
      throw wrong(cell, "a date and time, such as 2027-01-31T06:00:00Z");
    }
    try {
      LocalDateTime local =
          days.parse(stamp.group("date"), cell).atStartOfDay().plus(sinceMidnight(stamp, cell));
      if (stamp.group("zone").isBlank()) {
        return inZone(local);
      }
      String offset = stamp.group("offset");
      return local.toInstant(
          offset == null
              ? ZoneOffset.UTC
              : ZoneOffset.of(offset.replaceFirst("^(.)(\\d:)", "$10$2")));
    } catch (DateTimeException e) {
      throw wrong(cell, "one that the calendar has");
    }
  }

  /** Whether any time so far has named no zone. */
  public boolean zoneAssumed() {
    return zoneAssumed;
  }

  /** A time of day, up to 24:00. */
  public static Duration ofDay(Value.Text cell) throws Unreadable {
    Matcher clock = OF_DAY.matcher(normal(cell.text()));
    if (!clock.matches()) {
      throw wrong(cell, "hours and minutes, such as 13:00");
    }
    return sinceMidnight(clock, cell);
  }

  /**
   * Whether the text has the shape of a time, whether or not the calendar has it. A count of days
   * has not, since it could be any number.
   */
  public static boolean resembles(String written) {
    String text = normal(written);
    return UNIX.matcher(text).matches()
        || (STAMP.matcher(text).matches() && !text.matches(Days.SERIAL));
  }

  /** When clocks go back an hour comes twice, and the rows' order tells which is meant. */
  private Instant inZone(LocalDateTime local) {
    zoneAssumed = true;
    ZonedDateTime zoned = local.atZone(zone);
    last =
        (zoned.toInstant().isBefore(last) ? zoned.withLaterOffsetAtOverlap() : zoned).toInstant();
    return last;
  }

  private static Duration sinceMidnight(Matcher clock, Value.Text cell) throws Unreadable {
    int hour = number(clock, "hour");
    int minute = number(clock, "minute");
    int second = number(clock, "second");
    String half = clock.group("half");
    String fraction = clock.group("fraction");
    Duration time =
        Duration.ofHours(half == null ? hour : hour % 12 + (half.equals("p") ? 12 : 0))
            .plusMinutes(minute)
            .plusSeconds(second)
            .plusNanos(fraction == null ? 0 : nanos(fraction.substring(1)));
    if (minute > 59
        || second > 60
        || (half != null && hour > 12)
        || time.compareTo(Duration.ofDays(1)) > 0) {
      throw wrong(cell, "from 00:00 to 24:00");
    }
    return time;
  }

  private static String normal(String text) {
    return text.length() > MAX_CHARS
        ? ""
        : SPACES.matcher(text.toLowerCase(Locale.ROOT).replace('−', '-')).replaceAll(" ");
  }

  private static int nanos(String decimals) {
    return Integer.parseInt((decimals + "000000000").substring(0, 9));
  }

  private static int number(Matcher matched, String group) {
    String digits = matched.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  static Unreadable wrong(Value.Text cell, String wanted) {
    return new Unreadable(
        cell.place(), "the time is %s but must be %s.".formatted(cell.shown(), wanted));
  }
}
