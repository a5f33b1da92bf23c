package io.perennial.daemon.replay;

import io.perennial.daemon.sources.Unit;
import java.util.Arrays;
import java.util.Optional;

/** Tells a column's unit from the size of its values. This is a heuristic. */
final class ColumnGuess {
  /** Faulty readings are left out: this share of the values, at each end. */
  private static final double TAIL = 0.02;

  private static final double HOTTEST_CELSIUS = 60;
  private static final double COLDEST_KELVIN = 200;
  private static final double MOST_VOLTS = 15;
  private static final double MOST_PACK_VOLTS = 60;
  private static final double LEAST_MILLIVOLTS = 800;

  /** A 24 V or 48 V battery swings less than this; a percentage with decimals must swing more. */
  private static final double WIDEST_SWING_VOLTS = 15;

  private final double low;
  private final double median;
  private final double high;
  private final boolean whole;

  /** Takes one value or more, in rising order. */
  ColumnGuess(double[] sorted) {
    int tail = (int) (TAIL * sorted.length);
    low = sorted[tail];
    median = sorted[sorted.length / 2];
    high = sorted[sorted.length - 1 - tail];
    whole = Arrays.stream(sorted).allMatch(value -> value == Math.rint(value));
  }

  double low() {
    return low;
  }

  double high() {
    return high;
  }

  /** Empty if the values fit several units of a battery, or none. */
  Optional<Unit> of(Heading heading) {
    if (heading.subject() == Heading.Subject.TEMPERATURE) {
      return Optional.of(ofTemperature());
    }
    if (heading.electrical()) {
      return median >= LEAST_MILLIVOLTS
          ? Optional.of(Unit.MILLIVOLTS)
          : Optional.of(Unit.VOLTS).filter(volts -> median < 100);
    }
    // What is named only "energy" or "state of charge" is no voltage.
    boolean mayBeVolts = heading.rank() == 0;
    if (median >= LEAST_MILLIVOLTS && median <= 1000 * MOST_VOLTS && low > median / 2) {
      return Optional.of(Unit.MILLIVOLTS).filter(millivolts -> mayBeVolts);
    }
    if (high > 1 && high <= MOST_VOLTS && !whole) {
      return Optional.of(Unit.VOLTS).filter(volts -> mayBeVolts);
    }
    return isPercent() ? Optional.of(Unit.PERCENT) : Optional.empty();
  }

  private Unit ofTemperature() {
    if (median > COLDEST_KELVIN) {
      return Unit.KELVIN;
    }
    return high > HOTTEST_CELSIUS ? Unit.FAHRENHEIT : Unit.CELSIUS;
  }

  private boolean isPercent() {
    boolean mayBePack = !whole && high <= MOST_PACK_VOLTS && high - low <= WIDEST_SWING_VOLTS;
    return high > MOST_VOLTS && high <= 100 && !mayBePack;
  }
}
