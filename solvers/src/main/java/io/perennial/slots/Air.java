package io.perennial.slots;

import io.perennial.model.Cell;
import io.perennial.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Who uses which slots and channels so far, and so where one more cell can go. */
final class Air {
  private final Network network;
  private final Interference interference;
  private final int channels;
  private final Spans[] radio;
  private final List<Spans> obstacles = new ArrayList<>();

  Air(Network network, Interference interference) {
    this.network = network;
    this.interference = interference;
    // No more channels than nodes can ever be in use at once.
    channels = Math.min(network.site().cycle().channels(), network.size());
    radio = new Spans[network.size()];
    Arrays.setAll(radio, node -> new Spans());
  }

  /**
   * The earliest cell of at least {@code least} slots from {@code from} on, on any channel. It is
   * as long as there is room for, up to {@code most}, and has no power yet.
   */
  Cell earliest(int arc, int from, int least, int most) {
    setRadios(arc);
    int soonest = firstGap(from, least);
    int start = Integer.MAX_VALUE;
    int channel = 0;
    for (int other = 0; other < channels && start > soonest; other++) {
      int there = firstStart(arc, other, soonest, least, start);
      if (there < start) {
        start = there;
        channel = other;
      }
    }
    int end = start + most;
    if (most > least) {
      setObstacles(arc, channel);
      for (Spans spans : obstacles) {
        end = Math.min(end, spans.gapEnd(start));
      }
      end = interference.furthestEnd(arc, start, start + least, end, channel);
    }
    return new Cell(
        network.id(network.tail(arc)), network.id(network.head(arc)), start, end - start, channel);
  }

  boolean isFree(int arc, Cell cell) {
    return cell.channel() < channels
        && firstStart(arc, cell.channel(), cell.start(), cell.length(), cell.start() + 1)
            == cell.start();
  }

  /** Takes a cell. Its ends may be outside the network. */
  void take(Cell cell) {
    for (int node : new int[] {network.numberOf(cell.from()), network.numberOf(cell.to())}) {
      if (node != Network.NONE) {
        radio[node].add(cell.start(), cell.end());
      }
    }
    interference.take(cell);
  }

  /** A cell that was taken, as it is to be sent now that the others are known. */
  Cell powered(Cell cell) {
    return interference.powered(cell);
  }

  /** The search stops, with some later slot, once it has nothing before {@code toBeat}. */
  private int firstStart(int arc, int channel, int from, int length, int toBeat) {
    setObstacles(arc, channel);
    int start = firstGap(from, length);
    while (start < toBeat) {
      int next = interference.admit(arc, start, start + length, channel);
      if (next == start) {
        break;
      }
      start = firstGap(next, length);
    }
    return start;
  }

  private void setRadios(int arc) {
    obstacles.clear();
    obstacles.add(radio[network.tail(arc)]);
    obstacles.add(radio[network.head(arc)]);
  }

  private void setObstacles(int arc, int channel) {
    setRadios(arc);
    interference.addObstacles(arc, channel, obstacles);
  }

  /** Each obstacle in turn pushes the start later, until all of them agree. */
  private int firstGap(int from, int length) {
    int start = from;
    int agreed = 0;
    for (int k = 0; agreed < obstacles.size(); k = (k + 1) % obstacles.size()) {
      int pushed = obstacles.get(k).firstGap(start, length);
      agreed = pushed == start ? agreed + 1 : 1;
      start = pushed;
    }
    return start;
  }
}
