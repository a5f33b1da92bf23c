package io.perennial.daemon.site;

import io.perennial.daemon.text.Amounts;
import io.perennial.model.Calibration;
import io.perennial.model.Curve;
import io.perennial.model.Store;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The keys that say how a store's volts are read. */
final class Voltages {
  private Voltages() {}

  /**
   * What was inherited, with whatever the fields say instead.
   *
   * @param otherCells whether the fields change the chemistry, which the old curve described
   */
  static Calibration read(Fields fields, Calibration inherited, boolean otherCells) {
    if (fields.has("cutoff_v") && fields.has("cutoff_j")) {
      fields.error("cutoff_v", "is given beside cutoff_j. Keep one.");
    }
    Calibration kept = otherCells ? Calibration.NONE : inherited;
    return new Calibration(
        CurveText.read(fields, "curve").orElse(kept.curve()),
        either(
            fields.number("cutoff_v", Range.positive("2.2")),
            fields.has("cutoff_j") ? null : inherited.cutoffVolts()),
        either(
            fields.number("temperature_v_per_c", Range.between(-0.1, 0.1, "0.002")),
            kept.voltsPerCelsius()));
  }

  /** The level at which a node stops: the store's own, unless that is given in volts. */
  static double cutoffJoules(Store store, Fields node) {
    Double volts = store.calibration().cutoffVolts();
    Curve curve = store.curve();
    if (volts == null) {
      return store.cutoffJoules();
    }
    if (curve == null) {
      // A bad curve has been reported already.
      if (!node.has("curve")) {
        node.error(
            "cutoff_v", "needs a chemistry or a curve. Add one, such as chemistry: alkaline.");
      }
      return Double.NaN;
    }
    if (volts >= curve.fullVolts()) {
      node.error(
          "cutoff_v",
          "is %s but must be below the %s V of a full store. Check cells: volts are across them all."
              .formatted(Amounts.exact(volts), Amounts.digits(curve.fullVolts(), 4)));
      return Double.NaN;
    }
    return store.capacityJoules() * curve.share(volts);
  }

  private static @Nullable Double either(OptionalDouble own, @Nullable Double inherited) {
    return own.isPresent() ? Double.valueOf(own.getAsDouble()) : inherited;
  }
}
