package io.perennial.planning;

import io.perennial.model.Cell;
import io.perennial.model.Plan;
import io.perennial.model.Radio;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The verifier's rules for cells, checked in O(c · d · log c) for c cells and d neighbours. */
final class CellRules {
  private final Flow flow;
  private final Network network;
  private final List<String> faults = new ArrayList<>();

  /** Each node's cells, sending or receiving, by start. */
  private final List<List<Cell>> byNode = new ArrayList<>();

  private final long[] slotsOfArc;

  private CellRules(Flow flow) {
    this.flow = flow;
    network = flow.network();
    slotsOfArc = new long[network.arcCount()];
    for (int node = 0; node < network.size(); node++) {
      byNode.add(new ArrayList<>());
    }
  }

  /**
   * The rules that a plan's cells break.
   *
   * @param slack the share of a link's attempts that may go without a slot
   */
  static List<String> faults(Flow flow, Plan plan, double slack) {
    CellRules rules = new CellRules(flow);
    List<Cell> cells = plan.cells().stream().sorted(Comparator.comparingInt(Cell::start)).toList();
    cells.forEach(rules::admit);
    for (int node = 0; node < rules.network.size(); node++) {
      rules.checkRadio(node, plan.withinCycle());
      rules.checkCapacity(node, slack);
    }
    if (!rules.faults.isEmpty()) {
      return rules.faults;
    }
    if (rules.network.site().radio().costs() instanceof Radio.PowerControlled radio) {
      return PowerRules.faults(rules.network, radio, cells);
    }
    cells.forEach(rules::checkInterference);
    return rules.faults;
  }

  private void admit(Cell cell) {
    int arc = network.arc(network.numberOf(cell.from()), network.numberOf(cell.to()));
    if (arc == Network.NONE || flow.share(arc) == 0) {
      faults.add(name(cell) + " is on no route");
      return;
    }
    if (cell.start() < 0
        || cell.length() < 1
        || cell.length() > flow.demand().slots() - cell.start()
        || cell.channel() < 0
        || cell.channel() >= network.site().cycle().channels()) {
      faults.add(name(cell) + " is outside the period or the channels");
    }
    slotsOfArc[arc] += cell.length();
    byNode.get(network.tail(arc)).add(cell);
    byNode.get(network.head(arc)).add(cell);
  }

  private void checkRadio(int node, boolean ordered) {
    int free = 0;
    boolean hasSent = false;
    for (Cell cell : byNode.get(node)) {
      if (cell.start() < free) {
        faults.add(network.id(node) + " is in two cells at slot " + cell.start());
      }
      boolean sends = cell.from().equals(network.id(node));
      if (ordered && hasSent && !sends) {
        faults.add(network.id(node) + " sends before it has heard from " + cell.from());
      }
      hasSent |= sends;
      free = Math.max(free, cell.end());
    }
  }

  private void checkCapacity(int node, double slack) {
    for (int arc : flow.parentArcs(node)) {
      if (flow.packets(arc) * network.attempts(arc) > slotsOfArc[arc] * (1 + slack) + 1e-6) {
        faults.add(network.id(node) + " has too few slots to " + network.id(network.head(arc)));
      }
    }
  }

  private void checkInterference(Cell cell) {
    for (int hearer : network.hearers(network.numberOf(cell.from()))) {
      List<Cell> cells = byNode.get(hearer);
      for (int k = firstEndingAfter(cells, cell.start());
          k < cells.size() && cells.get(k).start() < cell.end();
          k++) {
        Cell other = cells.get(k);
        if (other.channel() == cell.channel()
            && other.to().equals(network.id(hearer))
            && !other.equals(cell)) {
          faults.add(name(cell) + " drowns " + name(other));
        }
      }
    }
  }

  private static int firstEndingAfter(List<Cell> cells, int slot) {
    int low = 0;
    int high = cells.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cells.get(middle).end() > slot) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  static String name(Cell cell) {
    return "the cell from " + cell.from() + " to " + cell.to();
  }
}
