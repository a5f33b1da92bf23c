package io.perennial.planning;

import io.perennial.harvest.Outlook;
import io.perennial.model.Cycle;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Shortage;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import io.perennial.network.Prices;
import io.perennial.routing.Wear;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Names the nodes of a finished flow that set its period, that starve, and that will fail. */
final class Shortfall {
  /** Nodes that need this share of the period are named as setting it. */
  private static final double SETS_PERIOD = 0.99;

  /** Prices below this share of the dearest did not set the period. */
  private static final double PRICED = 1e-2;

  private final Snapshot snapshot;
  private final Flow flow;
  private final Costing costing;
  private final Network network;
  private final double period;
  private final double[] listenJoules;

  Shortfall(Snapshot snapshot, Flow flow, Costing costing) {
    this.costing = costing;
    this.snapshot = snapshot;
    this.flow = flow;
    network = flow.network();
    period = flow.demand().periodSeconds();
    listenJoules = Wear.listenJoules(flow);
  }

  /**
   * Who is short.
   *
   * @param pace set the period
   * @param survival is what a node needs so as not to fail
   * @param scarcity the prices that set the period, where budgets did
   */
  Shortage name(PeriodRule pace, PeriodRule survival, @Nullable Prices scarcity) {
    List<NodeId> starving = nodes().filter(this::starves).mapToObj(network::id).toList();
    return new Shortage(setters(pace, scarcity), starving, failing(survival));
  }

  private List<NodeId> setters(PeriodRule pace, @Nullable Prices scarcity) {
    Cycle cycle = snapshot.site().cycle();
    if (period <= cycle.periodSeconds()) {
      return List.of();
    }
    double[] paced = nodes().mapToDouble(node -> needs(node, pace)).toArray();
    double[] price = scarcity == null ? paced : scarcity.energy();
    double near = SETS_PERIOD * period - cycle.slotSeconds();
    int[] setters = nodes().filter(node -> paced[node] >= near).toArray();
    if (!Arrays.stream(setters).allMatch(this::starves)) {
      setters = Arrays.stream(setters).filter(node -> !starves(node)).toArray();
    }
    if (setters.length == 0 && scarcity != null) {
      // The routes were chosen for lifetime once the period stood, so only the prices tell.
      double dearest = Arrays.stream(price).max().orElse(0);
      setters = nodes().filter(node -> price[node] > PRICED * dearest).toArray();
    }
    return Arrays.stream(setters)
        .boxed()
        .sorted(Comparator.comparingDouble(node -> -price[node]))
        .map(network::id)
        .toList();
  }

  private List<Shortage.Failure> failing(PeriodRule survival) {
    return nodes()
        .filter(node -> needs(node, survival) > period)
        .mapToObj(node -> failure(node, costing.draw(node).watts()))
        .filter(failure -> failure.inSeconds() < wantedSeconds(failure.node()))
        .sorted(Comparator.comparingDouble(Shortage.Failure::inSeconds))
        .toList();
  }

  private Shortage.Failure failure(int node, double watts) {
    Outlook outlook = snapshot.outlooks().get(network.id(node));
    return new Shortage.Failure(
        network.id(node),
        outlook == null
            ? network.node(node).lifetimeSeconds(watts)
            : outlook.secondsUntilFlat(watts));
  }

  /** A battery that reaches the target by spending its reserve does not fail. */
  private double wantedSeconds(NodeId node) {
    Duration target = snapshot.site().targetLifetime();
    return target == null
            || snapshot.outlooks().containsKey(node)
            || snapshot.site().policies().dutyCycle() != Policies.DutyCycle.FORECAST
        ? Double.POSITIVE_INFINITY
        : target.toMillis() / 1e3;
  }

  private boolean starves(int node) {
    return Starvation.skips(network.node(node), flow.activity(node));
  }

  private double needs(int node, PeriodRule rule) {
    return rule.needs(
        node, flow.loadJoules(node) + listenJoules[node] + costing.sharingJoules(node));
  }

  private IntStream nodes() {
    return IntStream.range(0, network.size());
  }
}
