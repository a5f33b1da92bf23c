package io.perennial.slots;

import io.perennial.model.Cell;
import io.perennial.model.Radio;
import io.perennial.network.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/** Lets cells of a power-controlled radio share slots while all meet their SINR within a cap. */
final class Sharing implements Interference {
  private final Network network;
  private final Radio.PowerControlled radio;
  private final IntToDoubleFunction capDbmOfArc;
  private final Map<Integer, SharedChannel> channels = new HashMap<>();
  private final Map<Cell, Sender> senders = new HashMap<>();

  Sharing(Network network, Radio.PowerControlled radio, IntToDoubleFunction capDbmOfArc) {
    this.network = network;
    this.radio = radio;
    this.capDbmOfArc = capDbmOfArc;
  }

  @Override
  public void addObstacles(int arc, int channel, List<Spans> obstacles) {
    obstacles.add(channel(channel).full());
  }

  @Override
  public int admit(int arc, int start, int end, int channel) {
    SharedChannel shared = channel(channel);
    return shared.admits(sender(arc, start, end)) ? start : shared.refuse(start);
  }

  @Override
  public int furthestEnd(int arc, int start, int admittedEnd, int limit, int channel) {
    SharedChannel shared = channel(channel);
    int end = admittedEnd;
    // Most cells fit whole, so that is tried before the range is halved.
    for (int tried = limit, refused = limit + 1; refused - end > 1; tried = (end + refused) >>> 1) {
      if (shared.admits(sender(arc, start, tried))) {
        end = tried;
      } else {
        refused = tried;
      }
    }
    return end;
  }

  @Override
  public void take(Cell cell) {
    int arc = network.arc(network.numberOf(cell.from()), network.numberOf(cell.to()));
    Sender sender = sender(arc, cell.start(), cell.end());
    channel(cell.channel()).add(sender);
    senders.put(cell, sender);
  }

  @Override
  public Cell powered(Cell cell) {
    return cell.withPowerDbm(Objects.requireNonNull(senders.get(cell)).powerDbm());
  }

  private SharedChannel channel(int channel) {
    return channels.computeIfAbsent(channel, c -> new SharedChannel());
  }

  private Sender sender(int arc, int start, int end) {
    return new Sender(
        radio,
        network.node(network.tail(arc)),
        network.node(network.head(arc)),
        start,
        end,
        capDbmOfArc.applyAsDouble(arc));
  }
}
