package io.perennial.simulator;

import io.perennial.model.Cell;
import io.perennial.model.NodeId;
import io.perennial.model.Parent;
import io.perennial.model.Schedule;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one running node's schedule comes to, given what its neighbours are really doing. */
final class Station {
  /** The part of a cycle in which the MAC lets a node send without a cell. */
  private static final double SHARED_SLOT_SHARE = 0.05;

  /** Keeps a cycle that ends exactly at the end of a step inside that step. */
  private static final double ROUNDING = 1e-7;

  final Mote mote;
  final Schedule schedule;
  final List<Lane> parents;

  /** Takes the share of a parent that does not answer. */
  final @Nullable Lane fallback;

  private final long listeningSlots;
  private long samplesDue;

  Station(Mote mote, Schedule schedule, Mesh mesh) {
    this.mote = mote;
    this.schedule = schedule;
    parents =
        schedule.parents().stream().filter(p -> p.share() > 0).map(p -> laneTo(p, mesh)).toList();
    fallback =
        parents.stream().allMatch(lane -> lane.hop != null)
            ? null
            : laneToBackup(mesh).or(this::mainAnsweringParent).orElse(null);
    listeningSlots = mote.orders.listeningSlots();
  }

  /** The links that this node's packets really cross. */
  Stream<Hop> hops() {
    return Stream.concat(parents.stream(), Stream.ofNullable(fallback))
        .map(lane -> lane.hop)
        .filter(Objects::nonNull);
  }

  /** Makes the slots of the cycles that end within a step available, and counts those cycles. */
  long open(double fromSeconds, double toSeconds) {
    long cycles = cyclesBy(toSeconds) - cyclesBy(fromSeconds);
    samplesDue = schedule.turn().samplesIn(cyclesBy(fromSeconds), cycles);
    for (Lane lane : parents) {
      lane.open(cycles);
    }
    if (fallback != null) {
      fallback.open(cycles);
    }
    return cycles;
  }

  /** In how many of the cycles just opened it is this node's turn to sample. */
  long samplesDue() {
    return samplesDue;
  }

  long listeningSlotsPerCycle() {
    return listeningSlots;
  }

  private long cyclesBy(double seconds) {
    return (long) (seconds / schedule.periodSeconds() + ROUNDING);
  }

  private Lane laneTo(Parent parent, Mesh mesh) {
    List<Cell> cells =
        schedule.cells().stream()
            .filter(cell -> cell.from().equals(mote.node.id()) && cell.to().equals(parent.id()))
            .toList();
    Hop hop = liveHopTo(parent.id());
    long heard = hop == null ? 0 : cells.stream().mapToLong(c -> slotsHeard(hop.to, c)).sum();
    Ether.Signal signal =
        mesh.ether.signal(mote.node, mesh.find(parent.id()).orElse(mote).node, cells);
    return heard > 0 && signal.clearShare() > 0
        ? new Lane(hop, parent.share(), signal, true, heard)
        : new Lane(
            null, parent.share(), signal, true, cells.stream().mapToLong(Cell::length).sum());
  }

  /** A sink is on mains and has no schedule: it listens all the time. */
  private long slotsHeard(Mote receiver, Cell cell) {
    return receiver.node.isSink()
        ? cell.length()
        : receiver.orders.slotsHeardOf(cell, schedule.periodSeconds());
  }

  private Optional<Lane> laneToBackup(Mesh mesh) {
    int slots = mesh.site.cycle().slotsIn(SHARED_SLOT_SHARE * schedule.periodSeconds());
    return Optional.ofNullable(schedule.backup())
        .map(this::liveHopTo)
        .filter(hop -> hop.to.node.isSink() || hop.to.orders.inForce() != null)
        .map(hop -> new Lane(hop, 0, hop.alone, false, Math.max(1, slots)));
  }

  private Optional<Lane> mainAnsweringParent() {
    return parents.stream()
        .filter(lane -> lane.hop != null)
        .max(Comparator.comparingDouble(lane -> lane.share));
  }

  private @Nullable Hop liveHopTo(NodeId id) {
    Hop hop = mote.hops.get(id);
    return hop != null && hop.to.takesPackets() ? hop : null;
  }
}
