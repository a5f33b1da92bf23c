package io.perennial.simulator;

import io.perennial.model.Cycle;
import io.perennial.model.Level;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import io.perennial.model.Store;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One simulated device. */
final class Mote {
  /** A report must give a level, and this is what mains devices commonly say. */
  private static final Level ON_MAINS = new Level.Percent(100);

  private enum State {
    RUNNING,
    /** At its cutoff, until harvest or a new battery revives it. */
    FLAT,
    /** Failed or taken away, until it gets a new battery. */
    OFF
  }

  final int index;
  final Node node;
  final Orders orders;
  final Map<NodeId, Hop> hops = new LinkedHashMap<>();

  private final @Nullable Battery battery;
  private final double blockedSecondsPerSlot;
  private State state;
  private long boot = 1;
  private long seq;
  private double harvestedBeforeBootJoules;
  private double unsettledJoules;
  private double meteredJoules;
  private double unsettledBlockedSeconds;
  private double meteredBlockedSeconds;
  private double partPacket;
  private double lightShare = 1;
  private double flatSeconds;
  private double offSeconds;
  private double scheduleJoules;

  Mote(int index, Node node, Cycle cycle) {
    blockedSecondsPerSlot = cycle.blockedSeconds();
    this.index = index;
    this.node = node;
    orders = new Orders(node.id());
    Store store = node.store();
    battery = store == null || node.isSink() ? null : new Battery(store);
    state = battery != null && battery.isFlat() ? State.FLAT : State.RUNNING;
  }

  boolean isRunning() {
    return state == State.RUNNING;
  }

  boolean takesPackets() {
    return isRunning() && (node.isSink() || node.forwards());
  }

  void spend(double joules) {
    unsettledJoules += joules;
  }

  /** Notes slots in which its radio is on. */
  void occupy(long slots) {
    unsettledBlockedSeconds += (double) slots * blockedSecondsPerSlot;
    meteredBlockedSeconds += (double) slots * blockedSecondsPerSlot;
  }

  void spendOnSchedules(double joules) {
    spend(joules);
    scheduleJoules += battery == null ? 0 : joules;
  }

  void shade(double factor) {
    lightShare = factor;
  }

  /** Sets the irradiance for the steps to come. A node harvests even while it is down. */
  void shine(double wattsPerM2) {
    if (battery != null) {
      battery.harvestAt(node.harvestWatts() + node.panelSquareMetres() * lightShare * wattsPerM2);
    }
  }

  /** Pays for some samples, and returns the whole packets that they complete. */
  long sample(long samples) {
    spend(samples * node.senseJoules());
    partPacket += samples * node.packets();
    long whole = (long) partPacket;
    partPacket -= (double) whole;
    return whole;
  }

  /** Books the time that has passed, and says so if the node stopped or restarted. */
  Optional<Change.Kind> settle(double seconds) {
    double costJoules = unsettledJoules + (isRunning() ? node.idleWatts() * seconds : 0);
    unsettledJoules = 0;
    meteredJoules += costJoules;
    flatSeconds += state == State.FLAT ? seconds : 0;
    offSeconds += state == State.OFF ? seconds : 0;
    if (battery == null) {
      return Optional.empty();
    }
    // A cycle's slots are booked at its end, which a short step may not have room for.
    double blockedSeconds = Math.min(seconds, unsettledBlockedSeconds);
    unsettledBlockedSeconds -= blockedSeconds;
    battery.settle(seconds, blockedSeconds, costJoules);
    if (state == State.RUNNING && battery.isFlat()) {
      state = State.FLAT;
      return Optional.of(Change.Kind.RAN_FLAT);
    }
    if (state == State.FLAT && battery.secondsToRestart() == 0) {
      reboot();
      return Optional.of(Change.Kind.RECHARGED);
    }
    return Optional.empty();
  }

  void resetMeter() {
    meteredJoules = 0;
    meteredBlockedSeconds = 0;
  }

  /**
   * How far time may jump without skipping this node's stop or restart. It is half the time to the
   * cutoff, because the draw is only an average.
   *
   * @param meteredSeconds the time since {@link #resetMeter}
   */
  double safeSeconds(double meteredSeconds) {
    if (battery == null || state == State.OFF) {
      return Double.POSITIVE_INFINITY;
    }
    return state == State.FLAT
        ? battery.secondsToRestart()
        : battery.secondsToCutoff(
                meteredJoules / meteredSeconds, meteredBlockedSeconds / meteredSeconds)
            / 2;
  }

  void switchOff() {
    state = State.OFF;
  }

  void replaceBattery() {
    if (battery != null) {
      battery.replace();
    }
    reboot();
  }

  Report report(Instant now, Dice dice) {
    List<Report.Neighbour> neighbours = new ArrayList<>();
    for (Hop hop : hops.values()) {
      hop.takeObservation(dice).ifPresent(neighbours::add);
    }
    return new Report(
        node.id(),
        battery == null ? ON_MAINS : new Level.Joules(battery.joules()),
        ++seq,
        boot,
        now,
        battery == null ? 0 : battery.harvestedJoules() - harvestedBeforeBootJoules,
        orders.newestEpoch(),
        neighbours,
        null,
        null);
  }

  Optional<Books> books() {
    return Optional.ofNullable(battery).map(Battery::books);
  }

  Account account(Deliveries deliveries, Bursts bursts) {
    return new Account(
        node,
        deliveries.taken(this),
        deliveries.delivered(this),
        bursts.wanted(this),
        bursts.delivered(this),
        flatSeconds,
        offSeconds,
        scheduleJoules,
        books().orElse(null));
  }

  /** Schedules are kept, as if in flash, so a node may come back with a stale one. */
  private void reboot() {
    state = State.RUNNING;
    boot++;
    seq = 0;
    harvestedBeforeBootJoules = battery == null ? 0 : battery.harvestedJoules();
  }
}
