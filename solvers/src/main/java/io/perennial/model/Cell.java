package io.perennial.model;

import org.jspecify.annotations.Nullable;

/**
 * A run of slots on one channel, in which {@code from} may send and {@code to} listens.
 *
 * @param powerDbm what the sender uses for the whole run; absent unless the radio controls power
 */
public record Cell(
    NodeId from, NodeId to, int start, int length, int channel, @Nullable Double powerDbm) {

  /** A cell of a radio that does not control its power. */
  public Cell(NodeId from, NodeId to, int start, int length, int channel) {
    this(from, to, start, length, channel, null);
  }

  /** The first slot after the run. */
  public int end() {
    return start + length;
  }

  public Cell withPowerDbm(double value) {
    return new Cell(from, to, start, length, channel, value);
  }
}
