package io.perennial.estimation;

import org.jspecify.annotations.Nullable;

/**
 * A gauge's recent mean, and how its readings follow the temperature.
 *
 * <p>A store drains over weeks and the temperature swings within a day, so what a reading and its
 * temperature do about their own means belongs to the temperature. The slope of one on the other is
 * a ridge regression that starts at the scale's guess, and forgets over two months.
 *
 * @param reading as reported, not corrected
 * @param celsius the mean over the same span as the reading
 * @param usualCelsius the mean over a week
 * @param thermometer whether any temperature has been reported
 * @param spread the sum of squared swings of the temperature, in °C² × days
 * @param response the sum of those swings times the reading's
 */
public record Smoothed(
    double reading,
    double celsius,
    double usualCelsius,
    boolean thermometer,
    double spread,
    double response) {

  /** The temperature at which curves hold. */
  static final double ROOM_CELSIUS = 20;

  private static final double DAY_SECONDS = 86_400;
  private static final double USUAL_SECONDS = 7 * DAY_SECONDS;
  private static final double MEMORY_SECONDS = 60 * DAY_SECONDS;

  /** The guess weighs as much as one day that swings by 5 °C either way. */
  private static final double GUESS_SPREAD = 12.5;

  static Smoothed of(double reading) {
    return new Smoothed(reading, ROOM_CELSIUS, ROOM_CELSIUS, false, 0, 0);
  }

  /** Takes the first temperature as the mean so far. */
  Smoothed seeded(@Nullable Double first) {
    return thermometer || first == null ? this : new Smoothed(reading, first, first, true, 0, 0);
  }

  /** Starts the mean again after a step, and keeps what is known of the temperature's effect. */
  Smoothed restarted(double value, double atCelsius) {
    return new Smoothed(value, atCelsius, usualCelsius, thermometer, spread, response);
  }

  /**
   * Takes a reading that stands for some seconds.
   *
   * @param meanSeconds the span of the mean; at 0 it is the reading, and nothing is learned
   */
  Smoothed with(double value, double atCelsius, double seconds, double meanSeconds) {
    double gain = meanSeconds == 0 ? 1 : -Math.expm1(-seconds / meanSeconds);
    double kept = Math.exp(-seconds / MEMORY_SECONDS);
    double swing = atCelsius - celsius;
    // After a gap the means are stale, and the drain since would pass for temperature.
    double days = (1 - gain) * seconds / DAY_SECONDS;
    return new Smoothed(
        reading + gain * (value - reading),
        celsius + gain * swing,
        usualCelsius - Math.expm1(-seconds / USUAL_SECONDS) * (atCelsius - usualCelsius),
        thermometer,
        kept * spread + days * swing * swing,
        kept * response + days * swing * (value - reading));
  }

  /** What a reading would have been at room temperature. */
  double corrected(Scale scale, double value, double atCelsius) {
    return value - perCelsius(scale) * (atCelsius - ROOM_CELSIUS);
  }

  /** The mean, at room temperature. */
  double corrected(Scale scale) {
    return corrected(scale, reading, celsius);
  }

  private double perCelsius(Scale scale) {
    if (!scale.learnsTemperature()) {
      return scale.perCelsius();
    }
    double slope = (response + GUESS_SPREAD * scale.perCelsius()) / (spread + GUESS_SPREAD);
    return Math.max(-scale.mostPerCelsius(), Math.min(scale.mostPerCelsius(), slope));
  }
}
