package io.perennial.model;

import org.jspecify.annotations.Nullable;

/**
 * What a site knows of a store's volts beyond its chemistry. All are across every cell, as the node
 * reports them.
 *
 * @param curve replaces the chemistry's
 * @param cutoffVolts the voltage at which the node stops
 * @param voltsPerCelsius how far the reading rises with each degree; learned if absent
 */
public record Calibration(
    @Nullable Curve curve, @Nullable Double cutoffVolts, @Nullable Double voltsPerCelsius) {
  public static final Calibration NONE = new Calibration(null, null, null);
}
