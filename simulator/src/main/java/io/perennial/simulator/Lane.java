package io.perennial.simulator;

import org.jspecify.annotations.Nullable;

/** The slots in which a node sends to one next hop. */
final class Lane {
  /**
   * Absent when nobody answers: the next hop is down, out of range, drowned or listening elsewhere.
   */
  final @Nullable Hop hop;

  final double share;
  final Ether.Signal signal;

  /** False for the MAC's shared slots, whose listening is part of a node's idle draw. */
  final boolean inCells;

  private final long slotsPerCycle;
  long slotsLeft;

  Lane(@Nullable Hop hop, double share, Ether.Signal signal, boolean inCells, long slotsPerCycle) {
    this.hop = hop;
    this.share = share;
    this.signal = signal;
    this.inCells = inCells;
    this.slotsPerCycle = slotsPerCycle;
  }

  void open(long cycles) {
    slotsLeft = slotsPerCycle * cycles;
  }
}
