package io.perennial.slots;

import io.perennial.model.Cell;
import io.perennial.model.Radio;
import io.perennial.network.Network;
import java.util.List;

/** Decides which cells may share a slot and channel, and remembers those that are placed. */
interface Interference {
  /** The rule under which no cell costs more for the others. */
  static Interference harmless(Network network) {
    return network.site().radio().costs() instanceof Radio.PowerControlled radio
        ? new Solitude(network, radio)
        : new Earshot(network);
  }

  /** Adds the slots of a channel that an arc surely cannot use. */
  void addObstacles(int arc, int channel, List<Spans> obstacles);

  /**
   * Says whether a cell that meets no obstacle may be placed.
   *
   * @return its own start if so, or else the next start that is worth trying
   */
  default int admit(int arc, int start, int end, int channel) {
    return start;
  }

  /** The end of the longest cell that is admitted, between one that is and a limit. */
  default int furthestEnd(int arc, int start, int admittedEnd, int limit, int channel) {
    return limit;
  }

  void take(Cell cell);

  /** A cell that was taken, with the power that it needs beside all the others. */
  Cell powered(Cell cell);
}
