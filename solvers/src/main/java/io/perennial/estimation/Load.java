package io.perennial.estimation;

/**
 * What the site file and the plan say that a node spends and gains, in shares of its capacity a
 * second.
 *
 * @param workRate sampling and radio
 * @param solar whether it has a panel, whose harvest no steady rate describes
 */
record Load(double idleRate, double workRate, double harvestRate, boolean solar) {
  /** Data-sheet currents and rated capacities are good to about this share. */
  private static final double ERROR = 0.3;

  boolean isModelled() {
    return !solar && idleRate + workRate > 0;
  }

  boolean harvests() {
    return solar || harvestRate > 0;
  }

  double netRate() {
    return idleRate + workRate - harvestRate;
  }

  double variance() {
    return Fit.square(ERROR * (idleRate + workRate));
  }
}
