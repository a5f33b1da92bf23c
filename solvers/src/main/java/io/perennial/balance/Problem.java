package io.perennial.balance;

import io.perennial.model.Radio;
import io.perennial.model.Site;
import io.perennial.network.CheapestRoutes;
import io.perennial.network.Demand;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import io.perennial.network.Prices;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Route one cycle's whole packets without loops, so that the net energy of the nodes with stores
 * has the least variance and, within that, the least total.
 *
 * <p>A node's samples are rounded to whole packets. It divides its traffic in as many equal parts
 * as it holds whole packets, so reports and fractions of a sample ride along at their real cost.
 *
 * <p>Source: Mansourkiaie, Ismail, Elfouly and Ahmed, IEEE Access 5, 2017, equation 9.
 */
public final class Problem {
  /** Mains power counts only to break ties, so that packets do not wander where they are free. */
  private static final double MAINS_WEIGHT = 1e-6;

  private static final double ZERO_DBM_WATTS = 1e-3;

  final Network network;

  /** Every node but the sinks. */
  final int[] senders;

  /** How many nodes have a store. */
  final int stores;

  /** How long one radio may be on, on average. */
  final double slots;

  private final Flow guide;
  private final double[] sendJoules;
  private final double[] restingJoules;

  private Problem(Flow guide, double[] sendJoules, double[] restingJoules, double slots) {
    this.guide = guide;
    this.sendJoules = sendJoules;
    this.restingJoules = restingJoules;
    this.slots = slots;
    network = guide.network();
    senders = IntStream.range(0, network.size()).filter(node -> !network.isSink(node)).toArray();
    stores = (int) Arrays.stream(senders).filter(network::hasStore).count();
  }

  /**
   * The problem with each link at its least sufficient power, and airtime no object.
   *
   * @param guide gives the activity levels, and the routes from which a search may start
   * @param incomeWatts by node, what is set against its draw
   */
  public static Problem of(Flow guide, IntToDoubleFunction incomeWatts) {
    Network network = guide.network();
    Demand demand = guide.demand();
    double[] resting = new double[network.size()];
    int[] stored = IntStream.range(0, resting.length).filter(network::hasStore).toArray();
    for (int node : stored) {
      double watts = network.node(node).idleWatts() - incomeWatts.applyAsDouble(node);
      resting[node] =
          demand.senseJoules(node) * guide.activity(node) + watts * demand.periodSeconds();
    }
    // A common shift leaves the variance alone, and keeps a large harvest from drowning it.
    double mean = Arrays.stream(resting).sum() / Math.max(1, stored.length);
    Arrays.stream(stored).forEach(node -> resting[node] -= mean);
    double[] send =
        IntStream.range(0, network.arcCount()).mapToDouble(network::sendJoules).toArray();
    return new Problem(guide, send, resting, Double.POSITIVE_INFINITY);
  }

  /** The problem as it looks if every attempt is sent at 0 dBm for one slot. */
  public Problem atFixedPower() {
    Site site = network.site();
    double[] send = sendJoules.clone();
    double fixed = zeroDbmJoules(site.radio(), site.cycle().slotSeconds());
    for (int arc = 0; arc < send.length; arc++) {
      double least =
          site.radio().sendJoules(network.node(network.tail(arc)), network.node(network.head(arc)));
      send[arc] += network.attempts(arc) * (fixed - least);
    }
    return new Problem(guide, send, restingJoules, slots);
  }

  private static double zeroDbmJoules(Radio radio, double slotSeconds) {
    if (radio.costs() instanceof Radio.FirstOrder costs) {
      return radio.packetBits() * costs.electronicsJoulesPerBit() + ZERO_DBM_WATTS * slotSeconds;
    }
    if (radio.costs() instanceof Radio.PowerControlled costs) {
      return costs.attemptJoules(ZERO_DBM_WATTS);
    }
    return ((Radio.PerPacket) radio.costs()).txJoules();
  }

  /** The problem when no radio may be on for more than so many slots. */
  public Problem within(double mostSlots) {
    return new Problem(guide, sendJoules, restingJoules, mostSlots);
  }

  /** The variance of a flow's net energy at these costs, in square joules. */
  public double variance(Flow flow) {
    return Tally.of(this, flow).score().variance();
  }

  /** A flow's routes, rounded to whole packets. */
  public Flow whole(Flow flow) {
    return Tally.of(this, flow).flow();
  }

  /** Every number that defines the problem, so that two can be compared. */
  DoubleStream terms() {
    DoubleStream.Builder terms = DoubleStream.builder();
    terms.add(network.size()).add(network.site().maxParents()).add(slots);
    for (int node = 0; node < network.size(); node++) {
      terms.add(weight(node)).add(restingJoules[node]).add(network.endArc(node));
      terms.add(ownTraffic(node)).add((double) ownWholePackets(node));
    }
    for (int arc = 0; arc < network.arcCount(); arc++) {
      terms.add(network.head(arc)).add(network.attempts(arc)).add(sendJoules[arc]);
      terms.add(network.sendJoules(arc)).add(network.receiveJoules(arc));
    }
    return terms.build();
  }

  /** The tree of least energy. */
  CheapestRoutes cheapest() {
    return new CheapestRoutes(guide.demand(), network.allArcs(), Prices.joules(network));
  }

  Flow guide() {
    return guide;
  }

  double sendJoules(int arc) {
    return sendJoules[arc];
  }

  /** A node's net energy before its radio, less the mean of that over all stores. */
  double restingJoules(int node) {
    return restingJoules[node];
  }

  double ownTraffic(int node) {
    return guide.demand().ownPackets(node, guide.activity(node));
  }

  long ownWholePackets(int node) {
    return Math.round(guide.demand().samplePackets(node) * guide.activity(node));
  }

  /** What a joule of a node's radio counts in the total. */
  double weight(int node) {
    return network.hasStore(node) ? 1 : MAINS_WEIGHT;
  }

  /** The sample variance, from the sum of squared deviations. */
  double varianceOf(double squares) {
    return stores < 2 ? 0 : Math.max(0, squares) / (stores - 1);
  }
}
