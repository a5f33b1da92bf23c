package io.perennial.estimation;

import io.perennial.model.Chemistry;
import io.perennial.model.Curve;
import io.perennial.model.Store;
import org.jspecify.annotations.Nullable;

/**
 * How one kind of reading tells a level, and how far it can be trusted. A level is a share of the
 * capacity; every other quantity is in the reading's own unit.
 *
 * @param curve absent for percent
 * @param tolerance how far a reading may be off for good, through its converter and its load
 * @param wander the standard deviation of the errors that come and go over days
 * @param step a move that is not believed until it is repeated
 * @param swapStep the least rise that a new battery brings
 * @param perCelsius how far the reading is expected to rise with each degree
 * @param learnsTemperature whether {@code perCelsius} is only a first guess
 * @param buffer whether it is a capacitor, which is refilled and never changed
 */
record Scale(
    @Nullable Curve curve,
    double tolerance,
    double wander,
    double step,
    double swapStep,
    double perCelsius,
    boolean learnsTemperature,
    boolean buffer) {

  static final Scale PERCENT = new Scale(null, 4, 3, 15, 15, 0, false, false);

  /** A reading that fits more than this share of the capacity says next to nothing. */
  private static final double FLAT_WIDTH = 0.4;

  // These five are shares of the full voltage.
  private static final double CONVERTER_ERROR = 0.02;
  private static final double STEP = 0.03;
  private static final double SWAP_STEP = 0.06;
  private static final double USUAL_PER_CELSIUS = 3e-4;
  private static final double MOST_PER_CELSIUS = 3e-3;

  /** The levels that a reading allows. */
  record Band(double least, double most) {
    boolean isFlat() {
      return most - least > FLAT_WIDTH;
    }

    double clamp(double level) {
      return Math.max(least, Math.min(most, level));
    }
  }

  /** The scale of a store's volts, if it has a curve. */
  static @Nullable Scale ofVolts(Store store) {
    Curve curve = store.curve();
    if (curve == null) {
      return null;
    }
    double full = curve.fullVolts();
    // A site's own curve was measured under the node's own load.
    double sag = store.calibration().curve() == null ? sag(store.chemistry()) : 0;
    double tolerance = Math.max(CONVERTER_ERROR, sag) * full;
    Double stated = store.calibration().voltsPerCelsius();
    boolean buffer = store.chemistry() == Chemistry.SUPERCAP;
    return new Scale(
        curve,
        tolerance,
        tolerance / 3,
        Math.max(tolerance, STEP * full),
        Math.max(tolerance, SWAP_STEP * full),
        stated != null ? stated : buffer ? 0 : USUAL_PER_CELSIUS * full,
        stated == null && !buffer,
        buffer);
  }

  /**
   * These two have tens of ohms inside, so a radio's pulse pulls a full cell down by this share.
   */
  private static double sag(@Nullable Chemistry chemistry) {
    return chemistry == Chemistry.LITHIUM_THIONYL ? 0.085 : chemistry == Chemistry.COIN ? 0.05 : 0;
  }

  boolean isVolts() {
    return curve != null;
  }

  /** How far a reading may flicker without having moved. */
  double jitter() {
    return isVolts() ? 0 : 1;
  }

  /** Whether the cells could give this reading at all, on a charger or nearly dead. */
  boolean admits(double reading) {
    return curve == null
        || (reading > 0.6 * curve.emptyVolts() && reading < 1.15 * curve.fullVolts());
  }

  double level(double reading) {
    return curve == null ? Math.max(0, Math.min(1, reading / 100)) : curve.share(reading);
  }

  double reading(double level) {
    return curve == null ? 100 * level : curve.volts(level);
  }

  Band band(double reading) {
    return new Band(level(reading - tolerance), level(reading + tolerance));
  }

  /** The wander near a reading, as a level. Beyond an end of the curve it is that at the end. */
  double levelWander(double reading) {
    double inside = Math.max(reading(0) + wander, Math.min(reading(1) - wander, reading));
    return Math.max(1e-3, (level(inside + wander) - level(inside - wander)) / 2);
  }

  /** The most that a degree can move the reading, through the cell and the converter together. */
  double mostPerCelsius() {
    return learnsTemperature ? MOST_PER_CELSIUS * reading(1) : 0;
  }
}
