package io.perennial.control;

/**
 * Tells from its energy alone that a node harvests, where neither site file nor counter says so.
 */
final class Climb {
  /** A new battery rises once, and a noisy gauge neither this often in a row nor this far. */
  private static final int RISES = 4;

  private static final double CAPACITY_SHARE = 0.05;

  private final double capacityJoules;
  private double footJoules;
  private double lastJoules = Double.POSITIVE_INFINITY;
  private int rises;

  Climb(double capacityJoules) {
    this.capacityJoules = capacityJoules;
  }

  NodeMemory.Rise remember() {
    return new NodeMemory.Rise(footJoules, lastJoules, rises);
  }

  void restore(NodeMemory.Rise memory) {
    footJoules = memory.footJoules();
    lastJoules = memory.lastJoules();
    rises = memory.rises();
  }

  /** Takes a measured energy, and says whether the store has now been seen to charge. */
  boolean shows(double joules, boolean swapped) {
    if (joules > lastJoules && !swapped) {
      rises++;
    } else {
      rises = 0;
      footJoules = joules;
    }
    lastJoules = joules;
    return rises >= RISES && joules - footJoules >= CAPACITY_SHARE * capacityJoules;
  }
}
