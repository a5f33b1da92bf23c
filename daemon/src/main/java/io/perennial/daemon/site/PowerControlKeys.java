package io.perennial.daemon.site;

import io.perennial.daemon.text.Amounts;
import io.perennial.model.Coding;
import io.perennial.model.Radio;
import io.perennial.radio.ErrorRates;
import java.util.List;

/** The keys of a {@code power-controlled} radio. */
final class PowerControlKeys {
  static final List<String> KEYS =
      List.of(
          "exponent",
          "noise_dbm",
          "sinr_db",
          "target_ber",
          "coding",
          "max_power_dbm",
          "power_levels_dbm",
          "amplifier_efficiency",
          "tx_j",
          "rx_j");

  private static final Range POWER = Range.between(-200, 100, "10");
  private static final int MAX_LEVELS = 1024;

  private PowerControlKeys() {}

  static Radio.PowerControlled read(Fields fields, double slotSeconds) {
    Coding coding = fields.choice("coding", Coding.class).orElse(Coding.UNCODED);
    List<Double> levels = fields.numbers("power_levels_dbm", POWER);
    double maxPowerDbm =
        levels.isEmpty()
            ? fields.requiredNumber("max_power_dbm", POWER)
            : fields.number("max_power_dbm", POWER).orElse(POWER.most());
    Radio.PowerControlled radio =
        new Radio.PowerControlled(
            fields.requiredNumber("exponent", Range.between(1, 10, "3")),
            fields.requiredNumber("noise_dbm", Range.between(-200, 100, "-60")),
            sinrDb(fields, coding),
            maxPowerDbm,
            fields.requiredNumber("amplifier_efficiency", Range.ratio("0.6")),
            slotSeconds,
            allowed(fields, levels, maxPowerDbm),
            coding,
            fields.number("tx_j", Range.zeroOrMore("1.635e-4")).orElse(0),
            fields.number("rx_j", Range.zeroOrMore("9.78e-5")).orElse(0));
    if (radio.maxPowerDbm() < radio.noiseDbm() + radio.sinrDb()) {
      fields.error(
          "noise_dbm",
          "is %s, so full power, %s dBm, meets the target at no distance. Check its sign."
              .formatted(Amounts.exact(radio.noiseDbm()), Amounts.exact(radio.maxPowerDbm())));
    }
    return radio;
  }

  private static double sinrDb(Fields fields, Coding coding) {
    if (!fields.has("target_ber")) {
      fields.require("sinr_db", "10, or give target_ber");
      return fields.number("sinr_db", Range.between(-50, 100, "10")).orElse(Double.NaN);
    }
    if (fields.has("sinr_db")) {
      fields.error("target_ber", "sets the SINR, and so does sinr_db. Remove one of them.");
    }
    double rate = fields.requiredNumber("target_ber", Range.between(1e-15, 0.1, "1e-5"));
    return Double.isNaN(rate) ? rate : ErrorRates.sinrDbFor(coding, rate);
  }

  /** A data sheet's levels may go beyond what the site is allowed to use. */
  private static List<Double> allowed(Fields fields, List<Double> levels, double maxPowerDbm) {
    List<Double> allowed = levels.stream().filter(level -> !(level > maxPowerDbm)).toList();
    if (levels.size() > MAX_LEVELS) {
      fields.error(
          "power_levels_dbm",
          "has more than " + MAX_LEVELS + " levels. Leave it out to allow any power.");
    } else if (allowed.isEmpty() && !levels.isEmpty()) {
      fields.error(
          "power_levels_dbm",
          "has no level at or below max_power_dbm, " + Amounts.exact(maxPowerDbm) + ". Add one.");
    }
    return allowed;
  }
}
