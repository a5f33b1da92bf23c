package io.perennial.model;

import org.jspecify.annotations.Nullable;

/**
 * A battery or capacitor.
 *
 * @param cutoffJoules the level at which the node stops
 * @param cells how many cells are in series
 */
public record Store(
    double capacityJoules,
    double energyJoules,
    double cutoffJoules,
    @Nullable Chemistry chemistry,
    int cells,
    Calibration calibration) {

  /** A store whose volts, if it reports any, are read by its chemistry alone. */
  public Store(
      double capacityJoules,
      double energyJoules,
      double cutoffJoules,
      @Nullable Chemistry chemistry,
      int cells) {
    this(capacityJoules, energyJoules, cutoffJoules, chemistry, cells, Calibration.NONE);
  }

  /** A full store that can be drained to nothing. */
  public static Store full(double capacityJoules) {
    return new Store(capacityJoules, capacityJoules, 0, null, 1);
  }

  public Store withEnergy(double joules) {
    return new Store(capacityJoules, joules, cutoffJoules, chemistry, cells, calibration);
  }

  public double usableJoules() {
    return Math.max(0, energyJoules - cutoffJoules);
  }

  /** Whether volts can be turned into joules. */
  public boolean hasCurve() {
    return chemistry != null || calibration.curve() != null;
  }

  /** The discharge curve across all cells; absent with neither a chemistry nor one of its own. */
  public @Nullable Curve curve() {
    if (calibration.curve() != null || chemistry == null) {
      return calibration.curve();
    }
    Curve cell = Curves.of(chemistry);
    return cells == 1
        ? cell
        : new Curve(
            cell.points().stream()
                .map(point -> new Curve.Point(cells * point.volts(), point.share()))
                .toList());
  }
}
