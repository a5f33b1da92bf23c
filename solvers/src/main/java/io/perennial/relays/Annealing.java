package io.perennial.relays;

import io.perennial.network.CheapestRoutes;
import io.perennial.network.Demand;
import io.perennial.network.Network;
import io.perennial.network.Prices;
import io.perennial.program.Solver;
import java.util.SplittableRandom;

/**
 * Reshapes a tree so that few nodes are overdrawn. It is a heuristic. A move gives one node another
 * parent. An overdrawn node's charge is concave in its excess, which gathers traffic on a few
 * trunks and thins out the rest.
 *
 * <p>Guarantee: none; the same tree always gives the same result, given time.
 *
 * <p>Complexity: a fixed number of moves for each node, each costing the two branches it changes.
 *
 * <p>Source: simulated annealing, Kirkpatrick, Gelatt and Vecchi, 1983.
 */
final class Annealing {
  private static final int STAGES = 200;
  private static final int MOVES_PER_NODE = 20;
  private static final int MAX_MOVES_PER_STAGE = 200_000;
  private static final int MOVES_PER_LOOK_AT_CLOCK = 512;
  private static final double HOT = 0.15;
  private static final double COLD = 0.03;

  /** The packets too many at which a node is charged half a relay, at the start and at the end. */
  private static final double SOFT = 16;

  private static final double HARD = 2;

  private final Means means;
  private final Network network;
  private final Tree tree;
  private final SplittableRandom random = new SplittableRandom(1);

  /** By node, how many nodes send through it, itself included. */
  private final int[] branchSize;

  private final int[] parent;
  private double softness = SOFT;

  private Annealing(Means means, Tree tree) {
    this.means = means;
    this.tree = tree;
    network = means.network();
    parent = means.nodes().map(tree::parent).toArray();
    branchSize = new int[network.size()];
    means.nodes().forEach(node -> resize(node, 1));
  }

  /** A tree with few overdrawn nodes, on which groups share their work equally. */
  static Tree tree(Means means, Timing timing) {
    Network network = means.network();
    Demand equal = new Demand(network, means.demand().periodSeconds(), Demand.Sharing.EQUAL);
    boolean[] start =
        new CheapestRoutes(equal, network.allArcs(), Prices.attempts(network)).flow().support();
    boolean[] best = new Annealing(means, new Tree(means, equal, false).linking(start)).run(timing);
    return new Tree(means, equal, false).linking(best);
  }

  private boolean[] run(Timing timing) {
    Solver solver = timing.early();
    boolean[] best = tree.arcs();
    int fewest = tree.overdrawn().cardinality();
    int least = means.needy().cardinality();
    int moves = Math.min(MAX_MOVES_PER_STAGE, MOVES_PER_NODE * network.size());
    for (int stage = 0; stage < STAGES && fewest > least && solver.hasTime(); stage++) {
      // A tree that is stopped while hot is little better than a random one.
      stage = timing.paced(stage, STAGES);
      double progress = stage / (STAGES - 1.0);
      double heat = HOT * Math.pow(COLD / HOT, progress);
      softness = SOFT * Math.pow(HARD / SOFT, progress);
      for (int k = 1; k <= moves && (k % MOVES_PER_LOOK_AT_CLOCK != 0 || solver.hasTime()); k++) {
        attempt(random.nextInt(network.arcCount()), heat);
      }
      int overdrawn = tree.overdrawn().cardinality();
      if (overdrawn < fewest) {
        fewest = overdrawn;
        best = tree.arcs();
      }
    }
    return best;
  }

  private void attempt(int arc, double heat) {
    int node = network.tail(arc);
    if (arc == tree.parentArc(node)) {
      return;
    }
    double change = change(arc);
    if (change <= 0 || (change < 20 * heat && random.nextDouble() < Math.exp(-change / heat))) {
      resize(parent[node], -branchSize[node]);
      tree.unlink(node);
      tree.link(arc);
      parent[node] = network.head(arc);
      resize(parent[node], branchSize[node]);
    }
  }

  /**
   * What moving a node to an arc adds to the charges; infinite if that closes a loop. The old and
   * the new route are climbed until they meet, always from the smaller branch, which cannot be
   * above the other.
   */
  private double change(int arc) {
    int node = network.tail(arc);
    double packets = tree.sentPackets(node);
    int old = tree.parentArc(node);
    double change = charged(node, packets * (network.sendJoules(arc) - network.sendJoules(old)));
    int losing = parent[node];
    int gaining = network.head(arc);
    double lost = tree.hearing(old, packets);
    double gained = tree.hearing(arc, packets);
    while (losing != gaining && !(network.isSink(losing) && network.isSink(gaining))) {
      if (gaining == node) {
        return Double.POSITIVE_INFINITY;
      }
      if (network.isSink(gaining)
          || (!network.isSink(losing) && branchSize[losing] < branchSize[gaining])) {
        int up = tree.parentArc(losing);
        change += charged(losing, -lost - packets * network.sendJoules(up));
        lost = packets * network.receiveJoules(up);
        losing = parent[losing];
      } else {
        int up = tree.parentArc(gaining);
        change += charged(gaining, gained + packets * network.sendJoules(up));
        gained = packets * network.receiveJoules(up);
        gaining = parent[gaining];
      }
    }
    return change + charged(losing, gained - lost);
  }

  private double charged(int node, double moreJoules) {
    if (means.ownJoules(node) > means.joules(node)) {
      return 0;
    }
    double excess = tree.joules(node) - means.joules(node);
    double half = softness * means.packetJoules(node);
    return charge(excess + moreJoules, half) - charge(excess, half);
  }

  private static double charge(double excess, double half) {
    return excess > 0 ? 0.1 + 0.9 * excess / (excess + half) : 0;
  }

  private void resize(int from, int nodes) {
    for (int node = from; node != Network.NONE; node = parent[node]) {
      branchSize[node] += nodes;
    }
  }
}
