package io.perennial.planning;

import io.perennial.model.Cell;
import io.perennial.model.Decibels;
import io.perennial.model.Draw;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Parent;
import io.perennial.model.Radio;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a flow and its cells cost each node, and so how long each lasts. */
final class Costing {
  /** Nodes that last no more than this much longer than the first are critical too. */
  private static final double CRITICAL = 1.01;

  /** Sending that costs less than this much more has only had its power rounded. */
  private static final double RAISED = 1 + 1e-6;

  private final Flow flow;
  private final Network network;
  private final double[] listenJoules;
  private final double[] sendJoules;
  private final double[] receiveJoules;

  /** The costs before there are cells, so with no slot shared. */
  Costing(Flow flow, double[] listenJoules) {
    this(flow, listenJoules, flow.network()::sendJoules);
  }

  private Costing(Flow flow, double[] listenJoules, IntToDoubleFunction sendJoulesOfArc) {
    this.flow = flow;
    this.listenJoules = listenJoules;
    network = flow.network();
    sendJoules = new double[network.size()];
    receiveJoules = new double[network.size()];
    for (int node = 0; node < network.size(); node++) {
      for (int arc : flow.parentArcs(node)) {
        sendJoules[node] += flow.packets(arc) * sendJoulesOfArc.applyAsDouble(arc);
        receiveJoules[network.head(arc)] += flow.packets(arc) * network.receiveJoules(arc);
      }
    }
  }

  /** The costs with the empty slots and the powers of these very cells. */
  static Costing of(Flow flow, List<Cell> cells) {
    Network network = flow.network();
    double[] empty = new double[network.size()];
    for (Cell cell : cells) {
      empty[network.numberOf(cell.to())] += cell.length();
    }
    for (int node = 0; node < empty.length; node++) {
      for (int arc : flow.parentArcs(node)) {
        empty[network.head(arc)] -= flow.packets(arc) * network.attempts(arc);
      }
    }
    Arrays.setAll(empty, node -> Math.max(0, empty[node]) * network.listenJoules(node));
    return new Costing(flow, empty, sendJoules(network, cells));
  }

  /** A link's attempts are taken to fall evenly on the slots of its cells. */
  private static IntToDoubleFunction sendJoules(Network network, List<Cell> cells) {
    if (!(network.site().radio().costs() instanceof Radio.PowerControlled radio)) {
      return network::sendJoules;
    }
    double[] slots = new double[network.arcCount()];
    double[] joules = new double[network.arcCount()];
    for (Cell cell : cells) {
      int arc = network.arc(network.numberOf(cell.from()), network.numberOf(cell.to()));
      double watts = Decibels.toWatts(Objects.requireNonNull(cell.powerDbm()));
      slots[arc] += cell.length();
      joules[arc] +=
          cell.length() * (radio.attemptJoules(watts) + network.forgoneJoules(network.tail(arc)));
    }
    return arc ->
        slots[arc] == 0
            ? network.sendJoules(arc)
            : network.attempts(arc) * joules[arc] / slots[arc];
  }

  /** What a node spends in a cycle on raising its power for slots that it shares. */
  double sharingJoules(int node) {
    double alone = 0;
    for (int arc : flow.parentArcs(node)) {
      alone += flow.packets(arc) * network.sendJoules(arc);
    }
    return sendJoules[node] > RAISED * alone ? sendJoules[node] - alone : 0;
  }

  /** Time until the first node reaches its cutoff. */
  double lifetimeSeconds() {
    return IntStream.range(0, network.size())
        .mapToDouble(node -> network.node(node).lifetimeSeconds(draw(node).watts()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  NodePlan nodePlan(int node, List<Parent> parents, @Nullable NodeId backup, double price) {
    double own = flow.demand().ownPackets(node, flow.activity(node));
    Draw draw = draw(node);
    return new NodePlan(
        network.id(node),
        flow.activity(node),
        parents,
        backup,
        own,
        Math.max(0, flow.outgoing(node) - own),
        draw,
        network.node(node).lifetimeSeconds(draw.watts()),
        price);
  }

  /** The nodes that die first, dearest first. */
  static List<NodeId> critical(List<NodePlan> nodes, double lifetimeSeconds) {
    return nodes.stream()
        .filter(
            node ->
                Double.isFinite(lifetimeSeconds)
                    && node.lifetimeSeconds() <= CRITICAL * lifetimeSeconds)
        .sorted(Comparator.comparingDouble(NodePlan::price).reversed())
        .map(NodePlan::id)
        .toList();
  }

  Draw draw(int node) {
    double period = flow.demand().periodSeconds();
    return new Draw(
        network.node(node).idleWatts(),
        flow.demand().senseJoules(node) * flow.activity(node) / period,
        sendJoules[node] / period,
        receiveJoules[node] / period,
        listenJoules[node] / period);
  }
}
