package io.perennial.simulator;

import io.perennial.model.Role;
import io.perennial.model.Schedule;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves packets as the schedules in force say, any number of cycles at a time.
 *
 * <p>Guarantee: one cycle is drawn as it would be packet by packet. Several cycles pool their
 * slots, which takes the queues to be deep enough to even out one cycle's bad luck.
 *
 * <p>Complexity: O(n + parents) a step, however long. Packets are only counted, except among nodes
 * that may loop, where they are followed in parcels so that the forwarding rule can judge them.
 */
final class Traffic {
  /** How many packets a node can keep from one cycle to the next. */
  private static final int QUEUE_PACKETS = 64;

  /** A first attempt and the three retries that IEEE 802.15.4 makes by default. */
  static final int ATTEMPTS_BEFORE_GIVING_UP = 4;

  private record Parcel(long packets, Trail trail) {}

  private final Mesh mesh;
  private final Dice dice;
  private final @Nullable Station[] stations;
  private final long[] queued;
  private final long[] emptySlots;
  private final Deque<Parcel> parcels = new ArrayDeque<>();
  private final Deliveries deliveries;
  private List<Hop> nearestFirst = List.of();
  private SendingOrder order;
  private RouteTree routes;
  private long made;
  private long delivered;
  private long dropped;
  private long returned;

  Traffic(Mesh mesh, Dice dice) {
    this.mesh = mesh;
    this.dice = dice;
    stations = new Station[mesh.motes.size()];
    queued = new long[mesh.motes.size()];
    emptySlots = new long[mesh.motes.size()];
    deliveries = new Deliveries(mesh.motes);
    order = new SendingOrder(mesh.motes, List.of());
    routes = new RouteTree(mesh.motes, Stream.empty());
  }

  /** To be called whenever a node has stopped, started or switched schedules. */
  void rewire() {
    for (Mote mote : mesh.motes) {
      Schedule schedule = mote.orders.inForce();
      if (schedule != null && mote.isRunning() && !mote.node.isSink()) {
        stations[mote.index] = new Station(mote, schedule, mesh);
      } else {
        stations[mote.index] = null;
        drop(mote, take(mote));
      }
    }
    deliveries.settle(nearestFirst, routes);
    List<Hop> hops =
        Arrays.stream(stations).filter(Objects::nonNull).flatMap(Station::hops).toList();
    order = new SendingOrder(mesh.motes, hops);
    routes = new RouteTree(mesh.motes, hops.stream());
    nearestFirst = order.receiversFirst(hops);
  }

  /** Up to date. */
  Deliveries deliveries() {
    deliveries.settle(nearestFirst, routes);
    return deliveries;
  }

  /** The scheduled routes that work. */
  RouteTree routes() {
    return routes;
  }

  void enqueue(Mote mote, long packets) {
    made += packets;
    queued[mote.index] += packets;
  }

  /** Runs the cycles that end after one time and by another, both counted from the start. */
  void run(double fromSeconds, double toSeconds) {
    boolean anyCycle = false;
    for (Station station : stations) {
      if (station != null) {
        anyCycle |= begin(station, station.open(fromSeconds, toSeconds));
      }
    }
    if (!anyCycle) {
      return;
    }
    for (Mote mote : order.sendersFirst) {
      forward(take(mote), Trail.from(mote));
      while (!parcels.isEmpty()) {
        Parcel parcel = parcels.remove();
        forward(parcel.packets, parcel.trail);
      }
    }
    for (Mote mote : mesh.motes) {
      mote.spend(Math.max(0, emptySlots[mote.index]) * mesh.site.radio().listenJoules());
      mote.occupy(Math.max(0, emptySlots[mote.index]));
      emptySlots[mote.index] = 0;
    }
  }

  Packets packets() {
    return new Packets(made, delivered, Arrays.stream(queued).sum(), dropped, returned);
  }

  private boolean begin(Station station, long cycles) {
    Mote mote = station.mote;
    emptySlots[mote.index] = cycles * station.listeningSlotsPerCycle();
    if (mote.node.role() == Role.SENSOR) {
      long samples = station.samplesDue();
      deliveries.sampled(mote, samples);
      enqueue(mote, mote.sample(samples));
    }
    return cycles > 0;
  }

  private long take(Mote mote) {
    long packets = queued[mote.index];
    queued[mote.index] = 0;
    return packets;
  }

  private void forward(long packets, Trail trail) {
    Mote mote = trail.last();
    Station station = stations[mote.index];
    if (packets == 0 || station == null) {
      return;
    }
    double shareLeft = 0;
    for (Lane lane : station.parents) {
      shareLeft += lane.share;
    }
    long unassigned = packets;
    long unsent = 0;
    for (int k = station.parents.size() - 1; k >= 0; k--) {
      Lane lane = station.parents.get(k);
      long part = k == 0 ? unassigned : dice.binomial(unassigned, lane.share / shareLeft);
      unassigned -= part;
      shareLeft -= lane.share;
      unsent += send(station, lane, part, trail);
    }
    unsent += unassigned;
    // A queue holds only a count, so a packet with a trail would leave it with a clean record.
    long kept = order.mayLoop(mote) ? 0 : Math.min(unsent, QUEUE_PACKETS);
    queued[mote.index] += kept;
    drop(mote, unsent - kept);
  }

  private void drop(Mote mote, long packets) {
    dropped += packets;
    deliveries.lost(mote, packets);
  }

  /** Returns how many packets found no slot. */
  private long send(Station station, Lane lane, long packets, Trail trail) {
    Hop hop = lane.hop;
    if (hop == null) {
      long wasted = Math.min(lane.slotsLeft, packets * ATTEMPTS_BEFORE_GIVING_UP);
      lane.slotsLeft -= wasted;
      station.mote.spend(wasted * lane.signal.sendJoules());
      station.mote.occupy(wasted);
      if (station.fallback == null) {
        drop(station.mote, packets);
        return 0;
      }
      return send(station, station.fallback, packets, trail);
    }
    Dice.Sent sent = hop.sendUp(packets, lane.slotsLeft, lane.signal, dice);
    lane.slotsLeft -= sent.attempts();
    if (lane.inCells) {
      emptySlots[hop.to.index] -= sent.attempts();
    }
    arrive(hop, sent.delivered(), trail);
    return packets - sent.delivered();
  }

  private void arrive(Hop hop, long packets, Trail trail) {
    if (hop.to.node.isSink()) {
      delivered += packets;
    } else if (!order.mayLoop(hop.to)) {
      queued[hop.to.index] += packets;
    } else if (trail.passed(hop.to)) {
      returned += packets;
      deliveries.lost(hop.from, packets);
      return;
    } else if (packets > 0) {
      parcels.add(new Parcel(packets, trail.then(hop.to)));
    }
    hop.passedOn += packets;
  }
}
