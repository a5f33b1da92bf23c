package io.perennial.model;

/**
 * A site's timing.
 *
 * @param periodSeconds the wanted time between samples
 * @param maxPeriodSeconds the longest that a plan may make it
 * @param radioBlocksHarvest whether a node harvests nothing in a slot in which its radio is on
 */
public record Cycle(
    double periodSeconds,
    double maxPeriodSeconds,
    double slotSeconds,
    int channels,
    boolean radioBlocksHarvest) {
  /** Keeps 0.3 / 0.1 from counting as two slots. */
  private static final double ROUNDING = 1e-9;

  /** Leaves room to add two slot numbers without overflow. */
  private static final int MAX_SLOTS = 1 << 29;

  /** A cycle throughout which nodes harvest. */
  public Cycle(double periodSeconds, double maxPeriodSeconds, double slotSeconds, int channels) {
    this(periodSeconds, maxPeriodSeconds, slotSeconds, channels, false);
  }

  /** A period that never stretches, with 10 ms slots on 16 channels. */
  public static Cycle every(double periodSeconds) {
    return new Cycle(periodSeconds, periodSeconds, 0.01, 16);
  }

  /** The same slots, in a period that never stretches. */
  public Cycle heldAt(double seconds) {
    return new Cycle(seconds, seconds, slotSeconds, channels, radioBlocksHarvest);
  }

  /** For how long one slot with its radio on keeps a node from harvesting. */
  public double blockedSeconds() {
    return radioBlocksHarvest ? slotSeconds : 0;
  }

  /** How many whole slots fit in a time. */
  public int slotsIn(double seconds) {
    return (int) Math.min(MAX_SLOTS, Math.floor(seconds / slotSeconds + ROUNDING));
  }
}
