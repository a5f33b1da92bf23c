package io.perennial.slots;

import io.perennial.model.Cell;
import io.perennial.model.Node;
import io.perennial.model.Radio;
import io.perennial.network.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each cell of a power-controlled radio its slots and channel to itself. */
final class Solitude implements Interference {
  /** Short to print, and fine enough to vanish in the margin of a stretched period. */
  private static final double STEPS_PER_DB = 1e6;

  /** Keeps a need of exactly one step from taking the next, whatever the rounding. */
  private static final double ROUNDING_STEPS = 1e-7;

  private final Network network;
  private final Radio.PowerControlled radio;
  private final Map<Integer, Spans> usedByChannel = new HashMap<>();

  Solitude(Network network, Radio.PowerControlled radio) {
    this.network = network;
    this.radio = radio;
  }

  /** The power of a cell that shares with nobody. */
  static double powerDbm(Radio.PowerControlled radio, Node from, Node to) {
    double dbm = radio.aloneDbm(from, to);
    return radio.levelsDbm().isEmpty()
        ? Math.min(
            radio.maxPowerDbm(),
            (long) Math.ceil(dbm * STEPS_PER_DB - ROUNDING_STEPS) / STEPS_PER_DB)
        : dbm;
  }

  @Override
  public void addObstacles(int arc, int channel, List<Spans> obstacles) {
    Spans used = usedByChannel.get(channel);
    if (used != null) {
      obstacles.add(used);
    }
  }

  @Override
  public void take(Cell cell) {
    usedByChannel.computeIfAbsent(cell.channel(), c -> new Spans()).add(cell.start(), cell.end());
  }

  @Override
  public Cell powered(Cell cell) {
    Node from = network.node(network.numberOf(cell.from()));
    return cell.withPowerDbm(powerDbm(radio, from, network.node(network.numberOf(cell.to()))));
  }
}
