package io.perennial.daemon.site;

import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Measure;
import io.perennial.model.Calibration;
import io.perennial.model.Chemistry;
import io.perennial.model.Store;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a node, or the defaults, say about a store.
 *
 * @param capacity in joules, or in milliampere-hours if {@code rated}
 */
record Battery(
    OptionalDouble capacity,
    boolean rated,
    OptionalDouble energyJoules,
    double cutoffJoules,
    double reserveJoules,
    Optional<Chemistry> chemistry,
    int cells,
    Calibration calibration) {

  static final Battery UNSAID =
      new Battery(
          OptionalDouble.empty(),
          false,
          OptionalDouble.empty(),
          0,
          0,
          Optional.empty(),
          1,
          Calibration.NONE);

  /** Lets a node give, as its energy, the joules that its mAh come to. */
  private static final double ROUNDING = 1 + 1e-9;

  /** This, with whatever the fields say instead. */
  Battery overriddenBy(Fields fields) {
    boolean charge = fields.isIn(Measure.CHARGE, "capacity_j");
    OptionalDouble own =
        fields.number(
            "capacity_j", Range.positive("27000"), charge ? Measure.CHARGE : Measure.ENERGY);
    OptionalDouble mah = fields.number("capacity_mah", Range.positive("2500"));
    if (own.isPresent() && mah.isPresent()) {
      fields.error("capacity_mah", "is given beside capacity_j. Keep one.");
    }
    Optional<Chemistry> kind = fields.choice("chemistry", Chemistry.class);
    if (kind.isEmpty() && fields.has("chemistry")) {
      // Already reported. Any stand-in keeps capacity_mah from being reported too.
      kind = Optional.of(Chemistry.LI_ION);
    }
    kind = kind.or(() -> chemistry);
    int series = Math.max(1, (int) fields.number("cells", Range.count(1000, "2")).orElse(cells));
    return new Battery(
        either(own, either(mah, capacity)),
        own.isPresent() ? charge : mah.isPresent() || rated,
        either(level(fields, "energy_j", "9000", kind, series), energyJoules),
        level(fields, "cutoff_j", "500", kind, series).orElse(cutoffJoules),
        level(fields, "reserve_j", "20", kind, series).orElse(reserveJoules),
        kind,
        series,
        Voltages.read(fields, calibration, chemistry.isPresent() && !kind.equals(chemistry)));
  }

  /** The store of a node that needs one. */
  Store store(Fields node) {
    double full = capacityJoules(node);
    double energy = energyJoules.orElse(full);
    Store listed =
        new Store(
            full, Math.min(energy, full), cutoffJoules, chemistry.orElse(null), cells, calibration);
    double cutoff = Voltages.cutoffJoules(listed, node);
    if (energy > full * ROUNDING) {
      node.error(
          "energy_j",
          "is %s but must be at most its capacity, %s J. Leave it out for a full store."
              .formatted(Amounts.exact(energy), Amounts.exact(full)));
    }
    if (cutoff >= full) {
      node.error(
          "cutoff_j",
          "is %s but must be below its capacity, %s J. Give the level at which the node stops."
              .formatted(Amounts.exact(cutoff), Amounts.exact(full)));
    } else if (reserveJoules >= full - cutoff) {
      node.error(
          "reserve_j",
          "is %s but must be below the %s J between its cutoff and its capacity. Give what a burst needs."
              .formatted(Amounts.exact(reserveJoules), Amounts.exact(full - cutoff)));
    } else if (energy <= cutoff) {
      node.warn("energy_j", "is at or below its cutoff, so the node starts with nothing to spend.");
    }
    return new Store(full, listed.energyJoules(), cutoff, listed.chemistry(), cells, calibration);
  }

  private double capacityJoules(Fields node) {
    if (capacity.isEmpty()) {
      node.error(
          "capacity_j",
          "is missing. Give the full charge, such as 27000, here or under defaults; or set mains: true.");
      return Double.NaN;
    }
    if (!rated) {
      return capacity.getAsDouble();
    }
    if (Double.isNaN(Ratings.joules(1, chemistry.orElse(null), cells))) {
      node.error(
          node.has("capacity_j") ? "capacity_j" : "capacity_mah",
          chemistry.isEmpty()
              ? "needs a chemistry to become joules. Add one, such as chemistry: alkaline."
              : "does not suit a supercap. Give capacity_j: half the farads times the volts squared.");
    }
    return Ratings.joules(capacity.getAsDouble(), chemistry.orElse(null), cells);
  }

  /** A level of the store, which may be written as a charge if the chemistry is known by now. */
  private static OptionalDouble level(
      Fields fields, String key, String example, Optional<Chemistry> chemistry, int cells) {
    if (!fields.isIn(Measure.CHARGE, key)) {
      return fields.number(key, Range.zeroOrMore(example));
    }
    double mah = fields.number(key, Range.zeroOrMore("800mAh"), Measure.CHARGE).orElseThrow();
    double joules = Ratings.joules(mah, chemistry.orElse(null), cells);
    if (Double.isNaN(joules) && !Double.isNaN(mah)) {
      fields.error(key, "is a charge, which needs a battery's chemistry beside it or in defaults.");
    }
    return OptionalDouble.of(joules);
  }

  private static OptionalDouble either(OptionalDouble first, OptionalDouble second) {
    return first.isPresent() ? first : second;
  }
}
