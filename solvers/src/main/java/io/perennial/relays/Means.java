package io.perennial.relays;

import io.perennial.model.Node;
import io.perennial.model.Store;
import io.perennial.network.Demand;
import io.perennial.network.Network;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What each node can spend in a cycle and still reach the goal, as it is and once it is upgraded.
 * The searches know an upgrade only by these two figures. It is public only for the advice on
 * batteries.
 */
public final class Means {
  /** A load that equals a node's means must not fail on the last digit. */
  private static final double ROUNDING = 1e-12;

  private final Demand demand;
  private final Network network;
  private final UnaryOperator<Node> upgrade;
  private final double goalSeconds;
  private final double[] plainJoules;
  private final double[] upgradedJoules;
  private final double[] sendJoules;
  private final double[] ownJoules;
  private final double receiveJoules;

  /**
   * Works out the means.
   *
   * @param goalSeconds infinite for a perpetual site
   */
  public Means(Demand demand, double goalSeconds, UnaryOperator<Node> upgrade) {
    this.demand = demand;
    this.upgrade = upgrade;
    this.goalSeconds = goalSeconds;
    network = demand.network();
    plainJoules = nodes().mapToDouble(node -> joulesOf(network.node(node))).toArray();
    upgradedJoules = nodes().mapToDouble(n -> joulesOf(upgrade.apply(network.node(n)))).toArray();
    sendJoules = nodes().mapToDouble(this::cheapestSend).toArray();
    ownJoules = nodes().mapToDouble(this::leastJoules).toArray();
    receiveJoules = network.site().radio().receiveJoules();
  }

  private double joulesOf(Node node) {
    Store store = node.store();
    if (store == null || node.isSink()) {
      return Double.POSITIVE_INFINITY;
    }
    double watts = (node.harvestWatts() + store.usableJoules() / goalSeconds) * (1 + ROUNDING);
    return (watts - node.idleWatts()) * demand.periodSeconds();
  }

  double cheapestSend(int node) {
    return IntStream.range(network.firstArc(node), network.endArc(node))
        .mapToDouble(network::sendJoules)
        .min()
        .orElse(0);
  }

  Demand demand() {
    return demand;
  }

  public Network network() {
    return network;
  }

  public double goalSeconds() {
    return goalSeconds;
  }

  IntStream nodes() {
    return IntStream.range(0, network.size());
  }

  /** A node as it would be in the field. */
  public Node node(int node, BitSet upgraded) {
    return upgraded.get(node) ? upgrade.apply(network.node(node)) : network.node(node);
  }

  Node upgraded(Node node) {
    return upgrade.apply(node);
  }

  /** What is left for sampling and radio after idling; it may be negative, or infinite. */
  public double joules(int node) {
    return plainJoules[node];
  }

  public double joules(int node, BitSet upgraded) {
    return upgraded.get(node) ? upgradedJoules[node] : plainJoules[node];
  }

  /** The least that passing on one packet costs a node: its natural unit of load, above zero. */
  double packetJoules(int node) {
    double joules = sendJoules[node] + receiveJoules;
    return joules > 0 ? joules : 1;
  }

  /** What a node spends on its own least samples over its best link, forwarding nothing. */
  double ownJoules(int node) {
    return ownJoules[node];
  }

  private double leastJoules(int node) {
    double activity = demand.leastActivity(node);
    return activity * demand.senseJoules(node)
        + demand.ownPackets(node, activity) * sendJoules[node];
  }

  /** The nodes that an upgrade would help. */
  public BitSet candidates() {
    return setOf(nodes().filter(node -> upgradedJoules[node] > plainJoules[node]));
  }

  /** The nodes that miss the goal on any routes, and so belong to every answer. */
  public BitSet needy() {
    return setOf(nodes().filter(node -> ownJoules(node) > plainJoules[node]));
  }

  public static BitSet setOf(IntStream nodes) {
    return nodes.collect(BitSet::new, BitSet::set, BitSet::or);
  }

  public static BitSet with(BitSet set, int node) {
    BitSet more = (BitSet) set.clone();
    more.set(node);
    return more;
  }

  public static BitSet without(BitSet set, int node) {
    BitSet fewer = (BitSet) set.clone();
    fewer.clear(node);
    return fewer;
  }
}
