package io.perennial.daemon.text;

import io.perennial.estimation.Endurance;
import java.util.List;

/** A node's own forecast and its gauge's flags, in words. */
public final class Gauges {
  private Gauges() {}

  /** Such as "31 days (15 days to 63 days), by its readings", counted from the last reading. */
  public static String forecast(Endurance forecast) {
    double least = forecast.leastSeconds();
    if (!Double.isFinite(forecast.seconds())) {
      return least > 0 && Double.isFinite(least)
          ? "no end in sight, and at least " + Amounts.time(least)
          : "no drain has shown yet";
    }
    if (forecast.seconds() == 0) {
      return "at its cutoff";
    }
    return "%s (%s %s), by %s"
        .formatted(
            Amounts.time(forecast.seconds()),
            least > 0 ? Amounts.time(least) : "now",
            Double.isFinite(forecast.mostSeconds())
                ? "to " + Amounts.time(forecast.mostSeconds())
                : "or longer",
            basis(forecast.basis()));
  }

  /** Completes "by ...". */
  public static String basis(Endurance.Basis basis) {
    return switch (basis) {
      case READINGS, NONE -> "its readings";
      case BLEND -> "its readings and the site file's drain";
      case MODEL -> "the site file's drain alone";
    };
  }

  /** One sentence for each flag. */
  public static List<String> notes(Endurance forecast) {
    return forecast.flags().stream().sorted().map(Gauges::note).toList();
  }

  public static String note(Endurance.Flag flag) {
    return switch (flag) {
      case FLAT_CURVE ->
          "Its voltage is on a flat part of the curve, and says little of the charge.";
      case STUCK -> "Its gauge seems stuck.";
      case READS_EMPTY -> "It reads empty, but was still reporting.";
      case OUTLIER -> "Its last reading was set aside until another confirms it.";
      case NO_CURVE -> "Its volts cannot be read without a chemistry.";
      case ALWAYS_LOW -> "It has read nearly empty from the first, so it may have other cells.";
      case OFF_CURVE -> "Its volts do not fit these cells.";
    };
  }
}
