package io.perennial.radio;

import io.perennial.model.Cell;
import io.perennial.model.Decibels;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Radio;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Works out what each receiver meets, from finished cells alone. It shares only the radio's gain
 * with the slot packer, so it can check it.
 *
 * <p>Guarantee: exact, if every cell sends in all of its slots.
 *
 * <p>Complexity: O(c · (k² + log c)) for c cells, of which k at most share a slot and channel.
 */
public final class Reception {
  /** A cell on the air. */
  private static final class Signal {
    final Cell cell;
    final Node from;
    final Node to;
    final double watts;

    /** The others that send now, with what arrives of each. */
    final List<Arrival> arrivals = new ArrayList<>();

    Signal(Cell cell, Function<NodeId, Node> nodes) {
      this.cell = cell;
      from = nodes.apply(cell.from());
      to = nodes.apply(cell.to());
      watts = Decibels.toWatts(Objects.requireNonNull(cell.powerDbm()));
    }
  }

  private record Arrival(int end, double watts) {}

  private Reception() {}

  /** Each cell's SINR in its worst slot, in decibels. Every cell must have a power. */
  public static Map<Cell, Double> worstSinrDb(
      Radio.PowerControlled radio, Function<NodeId, Node> nodes, List<Cell> cells) {
    double noiseWatts = Decibels.toWatts(radio.noiseDbm());
    Map<Cell, Double> worst = new LinkedHashMap<>();
    List<Signal> sending = new ArrayList<>();
    Comparator<Cell> order = Comparator.comparingInt(Cell::channel).thenComparingInt(Cell::start);
    for (Cell cell : cells.stream().sorted(order).toList()) {
      sending.removeIf(
          old -> old.cell.channel() != cell.channel() || old.cell.end() <= cell.start());
      Signal fresh = new Signal(cell, nodes);
      for (Signal old : sending) {
        old.arrivals.add(new Arrival(cell.end(), fresh.watts * radio.gain(fresh.from, old.to)));
        fresh.arrivals.add(new Arrival(old.cell.end(), old.watts * radio.gain(old.from, fresh.to)));
      }
      sending.add(fresh);
      // Interference grows only where a cell starts, so the worst slot is one of these.
      for (Signal signal : sending) {
        signal.arrivals.removeIf(arrival -> arrival.end <= cell.start());
        double unwanted = noiseWatts + signal.arrivals.stream().mapToDouble(Arrival::watts).sum();
        double wanted = signal.watts * radio.gain(signal.from, signal.to);
        worst.merge(signal.cell, Decibels.ofRatio(wanted / unwanted), Math::min);
      }
    }
    return worst;
  }
}
