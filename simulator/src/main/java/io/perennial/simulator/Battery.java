package io.perennial.simulator;

import io.perennial.model.Store;

/** The true state of one store. */
final class Battery {
  /** A node that restarted right at its cutoff would stop again with its first packet. */
  private static final double RESTART_SHARE = 0.01;

  private final Store store;
  private double harvestWatts;
  private double joules;
  private double harvestedJoules;
  private double refilledJoules;
  private double spentJoules;
  private double overflowJoules;

  Battery(Store store) {
    this.store = store;
    joules = store.energyJoules();
  }

  void harvestAt(double watts) {
    harvestWatts = watts;
  }

  /**
   * Books a spell in which harvest and cost both ran evenly. Spending ends at the cutoff, and
   * harvest that is blocked for some of the time counts as overflow.
   */
  void settle(double seconds, double blockedSeconds, double costJoules) {
    double harvest = harvestWatts * seconds;
    double blocked = harvestWatts * blockedSeconds;
    double available = joules + harvest - blocked;
    double floor = Math.min(available, store.cutoffJoules());
    double left = Math.max(floor, available - costJoules);
    joules = Math.min(left, store.capacityJoules());
    harvestedJoules += harvest;
    spentJoules += available - left;
    overflowJoules += left - joules + blocked;
  }

  void replace() {
    refilledJoules += store.capacityJoules() - joules;
    joules = store.capacityJoules();
  }

  boolean isFlat() {
    return joules <= store.cutoffJoules();
  }

  /** Infinite when harvest covers the draw. */
  double secondsToCutoff(double drawWatts, double blockedShare) {
    double lossWatts = drawWatts - harvestWatts * Math.max(0, 1 - blockedShare);
    return lossWatts > 0 ? (joules - store.cutoffJoules()) / lossWatts : Double.POSITIVE_INFINITY;
  }

  /** How long a stopped node must still charge: 0 when it can start, infinite without harvest. */
  double secondsToRestart() {
    double span = store.capacityJoules() - store.cutoffJoules();
    double lacking = store.cutoffJoules() + RESTART_SHARE * span - joules;
    return lacking <= 0 && !isFlat() ? 0 : Math.max(lacking, Double.MIN_NORMAL) / harvestWatts;
  }

  double joules() {
    return joules;
  }

  double harvestedJoules() {
    return harvestedJoules;
  }

  Books books() {
    return new Books(
        store.energyJoules(), harvestedJoules, refilledJoules, spentJoules, overflowJoules, joules);
  }
}
