package io.perennial.daemon.weather;

import io.perennial.daemon.input.Csv;
import io.perennial.daemon.input.Numerals;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.Table;
import io.perennial.daemon.input.Timestamps;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.input.Value;
import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Words;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns a file's rows into readings. */
final class Readings {
  /** Above the brightest flash at the edge of a cloud. */
  private static final double MAX_WATTS_PER_M2 = 2000;

  /** A pyranometer reads a little below zero at night. */
  private static final double MIN_WATTS_PER_M2 = -50;

  private static final Set<String> BLANKS =
      Set.of("", "-", "na", "n/a", "#n/a", "nan", "null", "none", "\\n");
  private static final Pattern MARK = Pattern.compile("(-99|-?9999+|-999|-9900)([.,][09]*)?");

  /** PVGIS ends with lines such as "T2m: 2-m air temperature", and its copyright. */
  private static final Pattern LEGEND = Pattern.compile("PVGIS|[A-Za-z][\\w()]*: ");

  private final Format format;
  private final Numerals numerals;
  private final Problems problems;

  private Readings(Format format, Numerals numerals, Problems problems) {
    this.format = format;
    this.numerals = numerals;
    this.problems = problems;
  }

  /** In the order written. */
  static List<Reading> of(Table table, Format format, Problems problems) throws Unreadable {
    Optional<Place> excess = table.rowAfter(Series.MAX_STEPS);
    if (excess.isPresent()) {
      throw Series.tooLong(excess.get());
    }
    Numerals numerals = table.numerals();
    Readings reader = new Readings(format, numerals, problems);
    List<Reading> readings = new ArrayList<>();
    table.read(
        row -> {
          if (!isProse(row)) {
            readings.add(reader.read(row));
          }
        });
    numerals.finish(problems);
    warnIfFaint(readings, problems);
    return readings;
  }

  /** Indoors such light is real, but more often the column is in another unit. */
  private static void warnIfFaint(List<Reading> readings, Problems problems) {
    readings.stream()
        .filter(reading -> reading.wattsPerM2() > 0)
        .max(Comparator.comparingDouble(Reading::wattsPerM2))
        .filter(brightest -> brightest.wattsPerM2() < MAX_WATTS_PER_M2 / 1000)
        .ifPresent(
            brightest ->
                problems.warn(
                    "faint",
                    brightest.place(),
                    "the brightest irradiance is only %s W/m2. If the column is in kW/m2, multiply it by 1000."
                        .formatted(Amounts.exact(brightest.wattsPerM2()))));
  }

  /**
   * Footers, lines of units and repeated headers have no cell that starts like a date or a value.
   */
  private static boolean isProse(Csv.Row row) {
    return LEGEND.matcher(row.cell(0)).lookingAt()
        || row.isSummary()
        || row.cells().stream()
            .noneMatch(
                cell ->
                    (!cell.isEmpty() && Character.isDigit(cell.charAt(0)))
                        || Timestamps.resembles(cell));
  }

  private Reading read(Csv.Row row) throws Unreadable {
    if (row.cells().size() > format.width()) {
      throw new Unreadable(
          row.place(),
          "the row has %s but must have at most %s. Write decimals as 0.9, and each row on its own line."
              .formatted(Words.count(row.cells().size(), "cell"), format.width()));
    }
    LocalDateTime time = format.dating().of(row);
    double sum = 0;
    for (int column : format.columns()) {
      sum += wattsPerM2(new Value.Text(row.place(), row.cell(column)));
    }
    return new Reading(row.place(), time, sum);
  }

  private double wattsPerM2(Value.Text cell) {
    String text = cell.text().replace('−', '-').toLowerCase(Locale.ROOT);
    if (BLANKS.contains(text) || MARK.matcher(text).matches()) {
      return Double.NaN;
    }
    double value = numerals.parse("the irradiance", cell, false);
    if (Double.isNaN(value) || value < MIN_WATTS_PER_M2 || value > MAX_WATTS_PER_M2) {
      problems.error(
          cell.place(),
          "the irradiance is %s but must be a number from 0 to %s, in W/m2. Leave it empty if it is missing."
              .formatted(cell.shown(), Amounts.exact(MAX_WATTS_PER_M2)));
    }
    return Math.max(0, value);
  }
}
