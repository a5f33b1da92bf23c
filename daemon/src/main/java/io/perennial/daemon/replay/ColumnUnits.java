package io.perennial.daemon.replay;

import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.sources.Unit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds {@link Unit}s in the names of columns, where case and punctuation count for nothing. */
final class ColumnUnits {
  /** Of two columns with one subject, that with the earlier unit is read. */
  static final List<Unit> BEST_FIRST =
      List.of(
          Unit.JOULES,
          Unit.PERCENT,
          Unit.VOLTS,
          Unit.MILLIVOLTS,
          Unit.CELSIUS,
          Unit.FAHRENHEIT,
          Unit.KELVIN);

  private static final Map<String, Unit> BY_SPELLING =
      BEST_FIRST.stream()
          .flatMap(unit -> spellings(unit).map(spelling -> Map.entry(spelling, unit)))
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  private ColumnUnits() {}

  static Optional<Unit> named(String text) {
    return Optional.ofNullable(BY_SPELLING.get(bare(text)));
  }

  /** A regular expression for the {@link #bare} name of any unit. */
  static String anySpelling() {
    return BY_SPELLING.keySet().stream().sorted().collect(Collectors.joining("|"));
  }

  /** Letters and digits only, with the percent sign spelled out. */
  static String bare(String text) {
    return Spelling.bare(text.replace("%", "pct").replace("º", ""));
  }

  static String symbol(Unit unit) {
    return (unit == Unit.CELSIUS || unit == Unit.FAHRENHEIT ? "°" : "") + unit.symbol();
  }

  /** The name of a column in a unit. */
  static String heading(Unit unit) {
    String ending = unit == Unit.PERCENT ? "pct" : bare(unit.symbol());
    return (unit.isTemperature() ? "temperature_" : unit == Unit.JOULES ? "energy_" : "battery_")
        + ending;
  }

  private static Stream<String> spellings(Unit unit) {
    return unit.spellings().stream()
        .map(ColumnUnits::bare)
        .filter(bare -> bare.matches("[a-z]+"))
        .distinct();
  }
}
