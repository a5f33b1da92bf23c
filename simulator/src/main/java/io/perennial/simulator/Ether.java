package io.perennial.simulator;

import io.perennial.model.Cell;
import io.perennial.model.Decibels;
import io.perennial.model.Node;
import io.perennial.model.Radio;
import io.perennial.model.Schedule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The cells that are on the air, and what they do to each other under a power-controlled radio.
 * Each is taken to send in all of its slots. Under other radios cells do not disturb each other.
 */
final class Ether {
  private static final double ROUNDING_DB = 1e-6;

  /**
   * What some cells of one link come to, with attempts spread evenly over their slots.
   *
   * @param clearShare of the slots, those in which the receiver has its SINR
   */
  record Signal(double sendJoules, double clearShare) {}

  private final Mesh mesh;

  /** By channel, then by slot: the cells that send from there until the next entry. */
  private final Map<Integer, NavigableMap<Integer, List<Cell>>> sending = new HashMap<>();

  private List<Cell> transferCells = List.of();

  Ether(Mesh mesh) {
    this.mesh = mesh;
  }

  /** Whether a transfer has begun or ended that could change what others receive. */
  boolean isOutOfTune(List<Cell> ofTransfers) {
    return hasInterference() && !ofTransfers.equals(transferCells);
  }

  /** Replaces what is on the air by the cells of running nodes, in schedules and transfers. */
  void tune(List<Cell> ofTransfers) {
    if (!hasInterference()) {
      return;
    }
    transferCells = ofTransfers;
    sending.clear();
    for (Mote mote : mesh.motes) {
      Schedule schedule = mote.orders.inForce();
      if (schedule != null && mote.isRunning()) {
        schedule.cells().stream().filter(c -> c.from().equals(mote.node.id())).forEach(this::add);
      }
    }
    ofTransfers.stream()
        .filter(cell -> mesh.find(cell.from()).filter(Mote::isRunning).isPresent())
        .forEach(this::add);
  }

  Signal signal(Node from, Node to, List<Cell> cells) {
    double slots = cells.stream().mapToLong(Cell::length).sum();
    if (!(mesh.site.radio().costs() instanceof Radio.PowerControlled radio) || slots == 0) {
      return new Signal(mesh.site.radio().sendJoules(from, to), 1);
    }
    double joules = 0;
    long clear = 0;
    for (Cell cell : cells) {
      double drawWatts = (2 - radio.amplifierEfficiency()) * watts(radio, cell);
      joules += cell.length() * (radio.txJoules() + drawWatts * mesh.site.cycle().slotSeconds());
      clear += clearSlots(radio, from, to, cell);
    }
    return new Signal(joules / slots, clear / slots);
  }

  private boolean hasInterference() {
    return mesh.site.radio().costs() instanceof Radio.PowerControlled;
  }

  private int clearSlots(Radio.PowerControlled radio, Node from, Node to, Cell cell) {
    NavigableMap<Integer, List<Cell>> channel = channel(cell);
    double wantedWatts = watts(radio, cell) * radio.gain(from, to);
    int clear = 0;
    for (int slot = cell.start(); slot < cell.end(); ) {
      double unwantedWatts = Decibels.toWatts(radio.noiseDbm());
      for (Cell other : channel.floorEntry(slot).getValue()) {
        if (!other.equals(cell)) {
          unwantedWatts += watts(radio, other) * radio.gain(mesh.get(other.from()).node, to);
        }
      }
      Integer change = channel.higherKey(slot);
      int next = change == null ? cell.end() : Math.min(change, cell.end());
      if (Decibels.ofRatio(wantedWatts / unwantedWatts) >= radio.sinrDb() - ROUNDING_DB) {
        clear += next - slot;
      }
      slot = next;
    }
    return clear;
  }

  private void add(Cell cell) {
    NavigableMap<Integer, List<Cell>> channel = channel(cell);
    for (int edge : new int[] {cell.start(), cell.end()}) {
      channel.put(edge, new ArrayList<>(channel.floorEntry(edge).getValue()));
    }
    channel.subMap(cell.start(), cell.end()).values().forEach(cells -> cells.add(cell));
  }

  private NavigableMap<Integer, List<Cell>> channel(Cell cell) {
    return sending.computeIfAbsent(
        cell.channel(), channel -> new TreeMap<>(Map.of(Integer.MIN_VALUE, List.of())));
  }

  /** A radio that is told no power, or more than it has, uses all that it has. */
  private static double watts(Radio.PowerControlled radio, Cell cell) {
    Double dbm = cell.powerDbm();
    return Decibels.toWatts(dbm == null ? radio.maxPowerDbm() : Math.min(dbm, radio.maxPowerDbm()));
  }
}
