package io.perennial.simulator;

import io.perennial.model.Schedule;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Carries reports up and schedules down: over a node's scheduled route if that works, or else over
 * the network's own join routing. Both are retried until they arrive, and the radios pay for it.
 */
final class Gateway {
  private record Letter(Schedule schedule, long packets) {}

  private final Mesh mesh;
  private final Traffic traffic;
  private final Dice dice;
  private final Map<Mote, Letter> undelivered = new LinkedHashMap<>();
  private final List<Mote> sentByJoining = new ArrayList<>();
  private RouteTree joining;

  Gateway(Mesh mesh, Traffic traffic, Dice dice) {
    this.mesh = mesh;
    this.traffic = traffic;
    this.dice = dice;
    joining = RouteTree.forJoining(mesh.motes);
  }

  /** To be called whenever a node has stopped or started. */
  void rejoin() {
    payForUplinks();
    joining = RouteTree.forJoining(mesh.motes);
  }

  boolean hears(Mote mote) {
    return joining.reaches(mote);
  }

  /** Takes one packet from a node that it {@link #hears}. */
  void carryUp(Mote mote) {
    if (traffic.routes().reaches(mote)) {
      traffic.enqueue(mote, 1);
    } else {
      carryByJoining(mote);
    }
  }

  void carryByJoining(Mote mote) {
    sentByJoining.add(mote);
  }

  /** Charges for what went by join routing, in one pass however many nodes used it. */
  void payForUplinks() {
    if (!sentByJoining.isEmpty()) {
      long[] packets = new long[mesh.motes.size()];
      sentByJoining.forEach(mote -> packets[mote.index]++);
      sentByJoining.clear();
      joining.carry(packets, (hop, count) -> hop.sendUp(count, Long.MAX_VALUE, hop.alone, dice));
    }
  }

  /** Takes a message that cannot wait to a node that it {@link #hears}. */
  void carryDown(Mote mote, int bytes) {
    long[] packets = new long[mesh.motes.size()];
    packets[mote.index] = mesh.packetsOf(bytes);
    RouteTree way = traffic.routes().reaches(mote) ? traffic.routes() : joining;
    way.carry(packets, (hop, count) -> hop.sendDown(count, dice, Mote::spend));
  }

  /** Keeps a node's newest schedule until the node can be reached. */
  void post(Mote mote, Schedule schedule, int bytes) {
    undelivered.merge(
        mote,
        new Letter(schedule, mesh.packetsOf(bytes)),
        (held, fresh) -> fresh.schedule.epoch() >= held.schedule.epoch() ? fresh : held);
  }

  /** Hands over every schedule that can be, and says whether there was one. */
  boolean deliver() {
    if (undelivered.isEmpty()) {
      return false;
    }
    List<Mote> reachable = undelivered.keySet().stream().filter(this::hears).toList();
    long[] scheduled = new long[mesh.motes.size()];
    long[] joined = new long[mesh.motes.size()];
    for (Mote mote : reachable) {
      Letter letter = Objects.requireNonNull(undelivered.remove(mote));
      (traffic.routes().reaches(mote) ? scheduled : joined)[mote.index] = letter.packets;
      mote.orders.accept(letter.schedule);
    }
    traffic
        .routes()
        .carry(scheduled, (hop, count) -> hop.sendDown(count, dice, Mote::spendOnSchedules));
    joining.carry(joined, (hop, count) -> hop.sendDown(count, dice, Mote::spendOnSchedules));
    return !reachable.isEmpty();
  }
}
