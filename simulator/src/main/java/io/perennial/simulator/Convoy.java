package io.perennial.simulator;

import io.perennial.model.Cell;
import io.perennial.model.NodeId;
import io.perennial.model.Transfer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The packets of one route of a transfer, on their way hop by hop in that route's own cells. */
final class Convoy {
  final Mote source;
  private final Mesh mesh;
  private final List<Mote> path;
  private final List<List<Cell>> cellsByHop = new ArrayList<>();

  /** By place on the path, but for the last. */
  private final long[] waiting;

  /** The path must have at least two nodes, all of them in the mesh. */
  Convoy(Transfer.Route route, Mesh mesh) {
    this.mesh = mesh;
    path = route.path().stream().map(mesh::get).toList();
    source = path.get(0);
    for (NodeId sender : route.path().subList(0, path.size() - 1)) {
      cellsByHop.add(route.cells().stream().filter(c -> c.from().equals(sender)).toList());
    }
    waiting = new long[cellsByHop.size()];
    waiting[0] = route.packets();
  }

  /** Uses some cycles' slots, and returns how many packets reach a sink in them. */
  long run(long cycles, Dice dice) {
    long arriving = 0;
    for (int place = 0; place < waiting.length; place++) {
      waiting[place] = path.get(place).isRunning() ? waiting[place] + arriving : 0;
      arriving = cross(place, cycles, dice);
      waiting[place] -= arriving;
    }
    return path.get(waiting.length).node.isSink() ? arriving : 0;
  }

  Stream<Cell> cells() {
    return cellsByHop.stream().flatMap(List::stream);
  }

  long waitingPackets() {
    return Arrays.stream(waiting).sum();
  }

  private long cross(int place, long cycles, Dice dice) {
    List<Cell> cells = cellsByHop.get(place);
    long slots = cycles * cells.stream().mapToLong(Cell::length).sum();
    Mote from = path.get(place);
    Mote to = path.get(place + 1);
    Hop hop = from.hops.get(to.node.id());
    Ether.Signal signal = mesh.ether.signal(from.node, to.node, cells);
    if (hop == null || !to.takesPackets() || signal.clearShare() == 0) {
      long wasted = Math.min(slots, waiting[place] * Traffic.ATTEMPTS_BEFORE_GIVING_UP);
      from.spend(wasted * signal.sendJoules());
      from.occupy(wasted);
      waiting[place] -= wasted / Traffic.ATTEMPTS_BEFORE_GIVING_UP;
      return 0;
    }
    Dice.Sent sent = hop.sendUp(waiting[place], slots, signal, dice);
    to.spend((slots - sent.attempts()) * mesh.site.radio().listenJoules());
    to.occupy(slots - sent.attempts());
    return sent.delivered();
  }
}
