package io.perennial.daemon.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Writes quantities in the unit that a person would choose. */
public final class Amounts {
  private record Unit(String name, double size, double usedFrom) {}

  private static final double DAY_SECONDS = 86_400;
  private static final double YEAR_SECONDS = 365.25 * DAY_SECONDS;

  private static final List<Unit> TIMES =
      List.of(
          new Unit("years", YEAR_SECONDS, YEAR_SECONDS),
          new Unit("days", DAY_SECONDS, 2 * DAY_SECONDS),
          new Unit("hours", 3600, 2 * 3600),
          new Unit("minutes", 60, 2 * 60),
          new Unit("s", 1, 0));

  private static final List<Unit> POWERS =
      List.of(new Unit("W", 1, 1), new Unit("mW", 1e-3, 1e-3), new Unit("µW", 1e-6, 0));

  private static final List<Unit> ENERGIES =
      List.of(new Unit("J", 1, 1), new Unit("mJ", 1e-3, 1e-3), new Unit("µJ", 1e-6, 0));

  private Amounts() {}

  /** "6.44 years", "12 days", or "unlimited" for a time without end. */
  public static String time(double seconds) {
    return Double.isInfinite(seconds)
        ? "unlimited"
        : scaled(seconds, TIMES).replaceFirst("^1 years", "1 year");
  }

  static String power(double watts) {
    return scaled(watts, POWERS);
  }

  static String energy(double joules) {
    return scaled(joules, ENERGIES);
  }

  /** To three significant digits. */
  public static String rough(double value) {
    return digits(value, 3);
  }

  /** Whole from 100 on, with commas, and otherwise to three significant digits. */
  public static String plain(double value) {
    return Math.abs(value) >= 100 ? String.format(Locale.ROOT, "%,.0f", value) : rough(value);
  }

  /** A ratio as a percentage, to two significant digits. */
  static String share(double ratio) {
    String percent = digits(ratio * 100, 2);
    return (ratio < 1 && percent.equals("100") ? ">99" : percent) + "%";
  }

  static String hundredths(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  /** As it would be typed, without the noise of binary fractions. */
  public static String exact(double value) {
    return digits(value, 12);
  }

  private static String scaled(double value, List<Unit> units) {
    Unit unit =
        units.stream().filter(u -> Math.abs(value) >= u.usedFrom()).findFirst().orElseThrow();
    return rough(value / unit.size()) + " " + unit.name();
  }

  /** To so many significant digits, without trailing zeros. */
  public static String digits(double value, int significant) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(significant)).stripTrailingZeros();
    return Math.abs(value) < 1e9 && Math.abs(value) >= 1e-6
        ? rounded.toPlainString()
        : rounded.toString().replace("E+", "e").replace('E', 'e');
  }
}
