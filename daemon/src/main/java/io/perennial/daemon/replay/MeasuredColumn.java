package io.perennial.daemon.replay;

import io.perennial.daemon.input.Csv;
import io.perennial.daemon.input.Numerals;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.input.Value;
import io.perennial.daemon.replay.ColumnChoices.Column;
import io.perennial.daemon.replay.Heading.Subject;
import io.perennial.daemon.sources.Unit;
import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Words;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of battery levels or of temperatures. Its unit comes from a cell, the column's
 * name, a row of units or the size of its values, in that order.
 */
final class MeasuredColumn {
  /** A number in its unit. */
  record Amount(double value, Unit unit) {}

  private static final Pattern WITH_UNIT = Pattern.compile("(.{0,64}\\d)\\h*+([^\\d.,]{1,12})");
  private static final Pattern ABSENT =
      Pattern.compile("(?i)|-+|#?n/?a|nan|null|none|unknown|unavailable");
  private static final Pattern THOUSANDS = Pattern.compile("\\d{1,2}[.,]\\d{3}");

  private final Column column;
  private final Numerals numerals;
  private final DoubleStream.Builder bareValues = DoubleStream.builder();
  private @Nullable Unit unit;

  MeasuredColumn(Column column, Numerals numerals) {
    this.column = column;
    this.numerals = numerals;
    unit = column.heading().unit();
  }

  static boolean isAbsent(String cell) {
    return ABSENT.matcher(cell).matches();
  }

  /** Takes a row between the header and the data, where loggers write units. */
  void label(Csv.Row row) {
    unit = unit == null ? named(row.cell(column.index())).orElse(null) : unit;
  }

  /** Takes a row that helps to tell the unit. */
  void sample(Csv.Row row) {
    double value = numerals.parse(column.name(), row.text(column.index()), false);
    if (Double.isFinite(value)) {
      bareValues.add(value);
    }
  }

  /** Ends the sampling. A unit that is told from the values is never taken in silence. */
  void settle(Place header, Problems problems) throws Unreadable {
    double[] sorted = bareValues.build().sorted().toArray();
    if (unit != null || sorted.length == 0) {
      return;
    }
    ColumnGuess values = new ColumnGuess(sorted);
    String found =
        "%s names no unit, and its values run from %s to %s"
            .formatted(
                Words.quoted(column.name()),
                Amounts.digits(values.low(), 4),
                Amounts.digits(values.high(), 4));
    unit = values.of(column.heading()).orElse(null);
    if (unit == null) {
      throw new Unreadable(
          header,
          "%s, which fits several. Add %s, or likewise battery_v, battery_mv or energy_j."
              .formatted(found, flag(Unit.PERCENT)));
    }
    problems.warn(
        header + column.name(),
        header,
        "%s: read as %s. To say so, or otherwise, add %s."
            .formatted(found, ColumnUnits.symbol(unit), flag(unit)));
  }

  /** Empty for a cell that holds no reading. */
  Optional<Amount> read(Csv.Row row) throws Unreadable {
    Value.Text cell = row.text(column.index());
    if (isAbsent(cell.text())) {
      return Optional.empty();
    }
    Matcher suffixed = WITH_UNIT.matcher(cell.text());
    boolean own = suffixed.matches();
    Unit its = own ? named(suffixed.group(2)).orElse(null) : unit;
    String number = own ? suffixed.group(1) : cell.text();
    double value = numerals.parse(column.name(), new Value.Text(row.place(), number), false);
    if (its == null || !Double.isFinite(value)) {
      throw new Unreadable(
          row.place(),
          "the cell under %s is %s but must be a number%s."
              .formatted(
                  Words.quoted(column.name()),
                  cell.shown(),
                  unit == null ? " with a unit" : " in " + ColumnUnits.symbol(unit)));
    }
    // No battery gives 3.384 mV, so that mark sets off thousands.
    boolean grouped = its == Unit.MILLIVOLTS && THOUSANDS.matcher(number).matches();
    return Optional.of(new Amount(value, grouped ? Unit.VOLTS : its));
  }

  /** Only of joules can 20,000 mean either of two things. */
  void finish(Problems problems) {
    if (unit == Unit.JOULES) {
      numerals.finish(problems);
    }
  }

  private Optional<Unit> named(String text) {
    Subject subject = column.heading().subject();
    return ColumnUnits.named(text).filter(named -> Heading.measures(named, subject));
  }

  private String flag(Unit as) {
    String name = column.name();
    return "--column "
        + ColumnUnits.heading(as)
        + "="
        + (name.matches("\\w+") ? name : "'" + name + "'");
  }
}
