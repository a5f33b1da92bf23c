package io.perennial.daemon.sources;

import org.jspecify.annotations.Nullable;

/**
 * Works out the unit of a battery field that states none, from the numbers that it has held.
 *
 * <p>This is a heuristic. It would rather give no answer than take volts for percent, since a sound
 * cell's 3.6 would then read as nearly empty.
 */
final class UnitGuess {
  /** Three alkaline cells, or a USB supply. */
  private static final double MOST_CELL_VOLTS = 5.5;

  /** Up to here, a fraction could be a lead-acid battery's volts as well as a percentage. */
  private static final double MOST_PACK_VOLTS = 30;

  private static final double LEAST_MILLIVOLTS = 500;
  private static final double MOST_MILLIVOLTS = 30_000;

  private @Nullable Unit settled;
  private boolean mayBePack;

  static Unit ofVoltage(double number) {
    return number >= LEAST_MILLIVOLTS ? Unit.MILLIVOLTS : Unit.VOLTS;
  }

  static UnitGuess recalled(DeviceMemory.Guess memory) {
    UnitGuess guess = new UnitGuess();
    guess.settled = memory.settled();
    guess.mayBePack = memory.mayBePack();
    return guess;
  }

  DeviceMemory.Guess memory(int field) {
    return new DeviceMemory.Guess(field, settled, mayBePack);
  }

  /** The first number that can mean only one thing settles the unit of all later ones. */
  @Nullable Unit of(double number) {
    if (settled != null) {
      return settled;
    }
    boolean whole = number == Math.rint(number);
    if (number >= LEAST_MILLIVOLTS && number <= MOST_MILLIVOLTS) {
      settled = Unit.MILLIVOLTS;
    } else if (number > MOST_PACK_VOLTS && number <= 100) {
      settled = Unit.PERCENT;
    } else if (number > MOST_CELL_VOLTS && number <= MOST_PACK_VOLTS) {
      mayBePack |= !whole;
      settled = mayBePack ? null : Unit.PERCENT;
    } else if (number > 1 && number <= MOST_CELL_VOLTS && !whole) {
      settled = Unit.VOLTS;
    }
    return settled;
  }
}
