package io.perennial.slots;

import io.perennial.model.Cell;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * One attempt to give a flow its cells, each in the earliest place that is free.
 *
 * <p>Complexity: O(c · d · k · log c) in practice, for c cells, d neighbours and k channels in use.
 */
final class FirstFit {
  /** How a packing is attempted: may a link's slots be several runs, and must children go first. */
  record Style(Headroom headroom, boolean split, boolean ordered) {}

  private final Flow flow;
  private final Network network;
  private final Style style;
  private final Air air;
  private final List<Cell> cells = new ArrayList<>();
  private final boolean[] placed;

  /** For each node, the slot by which all its children placed so far have sent. */
  private final int[] ready;

  private int span;

  FirstFit(Flow flow, Style style, Interference interference) {
    this.flow = flow;
    this.style = style;
    network = flow.network();
    air = new Air(network, interference);
    placed = new boolean[network.arcCount()];
    ready = new int[network.size()];
  }

  /** Packs until done, or until the span passes {@code limit}. */
  Packing run(List<Cell> held, int limit) {
    if (style.ordered) {
      keep(held);
      packChildrenFirst(limit);
    } else {
      int[] order = flow.order();
      for (int k = order.length - 1; k >= 0 && span <= limit; k--) {
        for (int arc : flow.parentArcs(order[k])) {
          place(arc, 0);
        }
      }
    }
    cells.replaceAll(air::powered);
    cells.sort(Comparator.comparingInt(Cell::start).thenComparingInt(Cell::channel));
    return new Packing(cells, span, style.ordered);
  }

  /**
   * Keeps each held cell that still has the right length, and whose sender's children all kept
   * theirs.
   */
  private void keep(List<Cell> held) {
    Map<Integer, Cell> heldByArc = new HashMap<>();
    for (Cell cell : held) {
      heldByArc.put(network.arc(network.numberOf(cell.from()), network.numberOf(cell.to())), cell);
    }
    boolean[] disturbed = new boolean[network.size()];
    for (int node : held.isEmpty() ? new int[0] : flow.order()) {
      for (int arc : flow.parentArcs(node)) {
        Cell cell = heldByArc.get(arc);
        if (cell != null
            && !disturbed[node]
            && cell.length() == slots(arc)
            && cell.start() >= ready[node]
            && air.isFree(arc, cell)) {
          add(arc, cell);
        } else if (slots(arc) > 0) {
          disturbed[network.head(arc)] = true;
        }
      }
    }
  }

  /** Serves nodes in the order in which they have heard from all their children. */
  private void packChildrenFirst(int limit) {
    int[] waiting = new int[network.size()];
    for (int node = 0; node < waiting.length; node++) {
      for (int arc : flow.parentArcs(node)) {
        waiting[network.head(arc)]++;
      }
    }
    PriorityQueue<Integer> queue =
        new PriorityQueue<>(
            Comparator.<Integer>comparingInt(node -> ready[node]).thenComparingInt(node -> node));
    IntStream.range(0, waiting.length).filter(node -> waiting[node] == 0).forEach(queue::add);
    while (!queue.isEmpty() && span <= limit) {
      int node = queue.remove();
      for (int arc : flow.parentArcs(node)) {
        if (!placed[arc]) {
          place(arc, ready[node]);
        }
        if (--waiting[network.head(arc)] == 0) {
          queue.add(network.head(arc));
        }
      }
    }
  }

  private void place(int arc, int from) {
    int next = from;
    int left = slots(arc);
    while (left > 0) {
      Cell cell = air.earliest(arc, next, style.split ? 1 : left, left);
      add(arc, cell);
      next = cell.end();
      left -= cell.length();
    }
  }

  private void add(int arc, Cell cell) {
    int parent = network.head(arc);
    air.take(cell);
    cells.add(cell);
    placed[arc] = true;
    ready[parent] = Math.max(ready[parent], cell.end());
    span = Math.max(span, cell.end());
  }

  private int slots(int arc) {
    return style.headroom.slots(network, arc, flow.packets(arc));
  }
}
