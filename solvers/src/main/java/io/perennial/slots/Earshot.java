package io.perennial.slots;

import io.perennial.model.Cell;
import io.perennial.network.Network;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets cells share a slot and channel when neither receiver hears the other sender. */
final class Earshot implements Interference {
  /** What one node meets on one channel. */
  private record Ear(Spans noise, Spans receiving) {}

  private final Network network;
  private final List<@Nullable Ear[]> ears = new ArrayList<>();

  Earshot(Network network) {
    this.network = network;
  }

  @Override
  public void addObstacles(int arc, int channel, List<Spans> obstacles) {
    if (channel < ears.size()) {
      for (int hearer : network.hearers(network.tail(arc))) {
        Ear ear = ears.get(channel)[hearer];
        if (ear != null) {
          obstacles.add(hearer == network.head(arc) ? ear.noise : ear.receiving);
        }
      }
    }
  }

  /** An end that is outside the network meets nobody. */
  @Override
  public void take(Cell cell) {
    while (ears.size() <= cell.channel()) {
      ears.add(new Ear[network.size()]);
    }
    int receiver = network.numberOf(cell.to());
    if (receiver != Network.NONE) {
      ear(receiver, cell.channel()).receiving.add(cell.start(), cell.end());
    }
    int sender = network.numberOf(cell.from());
    if (sender != Network.NONE) {
      for (int hearer : network.hearers(sender)) {
        ear(hearer, cell.channel()).noise.add(cell.start(), cell.end());
      }
    }
  }

  @Override
  public Cell powered(Cell cell) {
    return cell;
  }

  private Ear ear(int node, int channel) {
    Ear ear = ears.get(channel)[node];
    if (ear == null) {
      ear = new Ear(new Spans(), new Spans());
      ears.get(channel)[node] = ear;
    }
    return ear;
  }
}
