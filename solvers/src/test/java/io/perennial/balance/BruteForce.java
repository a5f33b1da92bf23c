package io.perennial.balance;

import io.perennial.model.Role;
import io.perennial.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Sends every packet along every simple path, and keeps the combinations that a site may run. */
final class BruteForce {
  /** One way to route a cycle. */
  record Way(double variance, double totalJoules) {}

  private final Network network;
  private final int[] packets;
  private final List<Integer> sources = new ArrayList<>();
  private final List<Way> ways = new ArrayList<>();

  private BruteForce(Network network) {
    this.network = network;
    packets = new int[network.arcCount()];
    for (int node = 0; node < network.size(); node++) {
      boolean samples = network.node(node).role() == Role.SENSOR;
      for (int k = 0; samples && k < network.node(node).packets(); k++) {
        sources.add(node);
      }
    }
  }

  static List<Way> ways(Network network) {
    BruteForce search = new BruteForce(network);
    search.send(0);
    return search.ways;
  }

  private void send(int packet) {
    if (packet == sources.size()) {
      ways.add(rate());
    } else {
      walk(sources.get(packet), () -> send(packet + 1));
    }
  }

  private void walk(int node, Runnable arrived) {
    if (network.isSink(node)) {
      arrived.run();
    }
    for (int arc = network.firstArc(node); arc < network.endArc(node); arc++) {
      packets[arc]++;
      if (used(node).count() <= network.site().maxParents() && !leads(network.head(arc), node)) {
        walk(network.head(arc), arrived);
      }
      packets[arc]--;
    }
  }

  private IntStream used(int node) {
    return IntStream.range(network.firstArc(node), network.endArc(node))
        .filter(a -> packets[a] > 0);
  }

  private boolean leads(int from, int to) {
    return from == to || used(from).anyMatch(arc -> leads(network.head(arc), to));
  }

  private Way rate() {
    double[] radio = new double[network.size()];
    for (int arc = 0; arc < packets.length; arc++) {
      radio[network.tail(arc)] += packets[arc] * network.sendJoules(arc);
      radio[network.head(arc)] += packets[arc] * network.receiveJoules(arc);
    }
    double period = network.site().cycle().periodSeconds();
    int[] stores = IntStream.range(0, radio.length).filter(network::hasStore).toArray();
    double[] net =
        IntStream.of(stores)
            .mapToDouble(node -> radio[node] - period * network.node(node).harvestWatts())
            .toArray();
    double mean = Arrays.stream(net).average().orElseThrow();
    return new Way(
        Arrays.stream(net).map(e -> (e - mean) * (e - mean)).sum() / (net.length - 1),
        IntStream.of(stores).mapToDouble(node -> radio[node]).sum());
  }
}
