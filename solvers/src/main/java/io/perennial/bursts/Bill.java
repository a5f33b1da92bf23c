package io.perennial.bursts;

import io.perennial.model.Cell;
import io.perennial.model.NodeId;
import io.perennial.network.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What some bookings are expected to cost the nodes that have a store. */
final class Bill {
  private final Network network;
  private final Map<Integer, Double> radioJoules = new HashMap<>();
  private final Map<Integer, Double> listenJoules = new HashMap<>();

  Bill(Network network, List<Booking> bookings) {
    this.network = network;
    bookings.forEach(this::add);
  }

  /** The cost of a split that has no slots yet. */
  Bill(Network network, Split split) {
    this.network = network;
    split.shares().forEach(this::add);
  }

  Set<Integer> payers() {
    return radioJoules.keySet();
  }

  /** Sending and receiving. */
  double radioJoules(int node) {
    return radioJoules.getOrDefault(node, 0.0);
  }

  /** Listening to slots that stay empty. */
  double listenJoules(int node) {
    return listenJoules.getOrDefault(node, 0.0);
  }

  double joules(int node) {
    return radioJoules(node) + listenJoules(node);
  }

  Map<NodeId, Double> byId() {
    Map<NodeId, Double> joules = new HashMap<>();
    payers().forEach(node -> joules.put(network.id(node), joules(node)));
    return joules;
  }

  private void add(Booking booking) {
    for (Cell cell : booking.cells()) {
      int node = network.numberOf(cell.to());
      double joules = network.listenJoules(node) * cell.length() * booking.cycles();
      listenJoules.merge(node, joules, Double::sum);
    }
    for (Split.Share share : booking.split().shares()) {
      add(share);
      for (int arc : share.path().arcs()) {
        double usedSlots = share.packets() * network.attempts(arc);
        int node = network.head(arc);
        listenJoules.merge(node, -network.listenJoules(node) * usedSlots, Double::sum);
      }
    }
  }

  private void add(Split.Share share) {
    Path path = share.path();
    for (int place = 0; place < path.hops(); place++) {
      if (network.hasStore(path.node(place))) {
        radioJoules.merge(path.node(place), share.packets() * path.joules(place), Double::sum);
      }
    }
  }
}
