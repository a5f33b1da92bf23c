package io.perennial.slots;

import io.perennial.model.Cell;
import io.perennial.network.Network;
import java.util.ArrayList;
import java.util.List;

/**
 * Places further cells among those already in use, by first fit and {@link SlotPacker}'s rules.
 * With power control they share with nobody, since the powers in use have no room for more noise.
 */
public final class SpareSlots {
  private final Air air;
  private final int limit;

  /**
   * Starts from the cells in use, which may be on links that have since failed.
   *
   * @param limit the first slot that may not be used
   */
  public SpareSlots(Network network, List<Cell> taken, int limit) {
    this.limit = limit;
    air = new Air(network, Interference.harmless(network));
    taken.forEach(air::take);
  }

  /** Takes this many slots on an arc, from {@code from} on. Empty if they do not all fit. */
  public List<Cell> take(int arc, int from, long slots) {
    List<Cell> cells = new ArrayList<>();
    if (slots > limit - from) {
      return List.of();
    }
    // One run makes a shorter message than many, so gaps are filled only if it has to be.
    int whole = air.earliest(arc, from, (int) slots, (int) slots).start();
    int next = slots <= limit - whole ? whole : from;
    int least = slots <= limit - whole ? (int) slots : 1;
    for (long left = slots; left > 0; ) {
      Cell cell = air.earliest(arc, next, least, (int) left);
      if (left > limit - cell.start()) {
        return List.of();
      }
      air.take(cell);
      cells.add(air.powered(cell));
      next = cell.end();
      left -= cell.length();
    }
    return cells;
  }
}
