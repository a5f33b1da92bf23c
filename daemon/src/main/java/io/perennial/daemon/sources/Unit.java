package io.perennial.daemon.sources;

import io.perennial.model.Level;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A unit in which a message or a log gives a battery's level or a temperature. */
public enum Unit {
  VOLTS(Standard.VOLTS, 1, 0, "V", "volt", "volts", "VDC"),
  MILLIVOLTS(Standard.VOLTS, 1000, 0, "mV", "millivolt", "millivolts"),
  PERCENT(Standard.PERCENT, 1, 0, "percent", "percentage", "%", "pct", "%EL", "/100"),
  RATIO(Standard.PERCENT, 0.01, 0, "ratio", "/"),
  JOULES(Standard.JOULES, 1, 0, "J", "joule", "joules"),
  CELSIUS(
      Standard.CELSIUS,
      1,
      0,
      "C",
      "°C",
      "℃",
      "Cel",
      "degC",
      "celsius",
      "degrees C",
      "degrees celsius"),
  FAHRENHEIT(
      Standard.CELSIUS,
      1.8,
      32,
      "F",
      "°F",
      "℉",
      "degF",
      "fahrenheit",
      "degrees F",
      "degrees fahrenheit"),
  KELVIN(Standard.CELSIUS, 1, 273.15, "K", "kelvin");

  /** What a unit is converted to. */
  enum Standard {
    JOULES,
    VOLTS,
    PERCENT,
    CELSIUS
  }

  private final Standard standard;
  private final double perStandard;
  private final double atStandardZero;

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
  private final List<String> spellings;

  Unit(Standard standard, double perStandard, double atStandardZero, String... spellings) {
    this.standard = standard;
    this.perStandard = perStandard;
    this.atStandardZero = atStandardZero;
    this.spellings = List.of(spellings);
  }

  public static Optional<Unit> spelt(String text) {
    return Arrays.stream(values())
        .filter(unit -> unit.spellings.stream().anyMatch(text::equalsIgnoreCase))
        .findFirst();
  }

  public String symbol() {
    return spellings.get(0);
  }

  public List<String> spellings() {
    return spellings;
  }

  public boolean isTemperature() {
    return standard == Standard.CELSIUS;
  }

  Standard standard() {
    return standard;
  }

  /** Only for a battery's unit. */
  public Level level(double value) {
    double amount = toStandard(value);
    return switch (standard) {
      case JOULES -> new Level.Joules(amount);
      case PERCENT -> new Level.Percent(amount);
      case VOLTS -> new Level.Volts(amount);
      case CELSIUS -> throw new IllegalStateException(this + " is no battery's unit.");
    };
  }

  /** In joules, volts, percent or degrees Celsius. */
  public double toStandard(double value) {
    return (value - atStandardZero) / perStandard;
  }
}
