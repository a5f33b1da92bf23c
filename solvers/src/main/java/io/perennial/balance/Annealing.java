package io.perennial.balance;

import io.perennial.network.Network;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/**
 * The local search that gives branch and bound its first answer, and large sites their only one. It
 * moves packets from one of a node's links to another, and at first also accepts moves for the
 * worse. It is a heuristic, and never returns worse than its start.
 *
 * <p>Complexity: a fixed number of moves, each linear in the nodes downstream of it.
 *
 * <p>Source: simulated annealing, Kirkpatrick, Gelatt and Vecchi, Science 220, 1983.
 */
final class Annealing {
  private static final int MOVES_PER_NODE = 400;

  /** Ends the search of a large site, where a move touches many nodes. */
  private static final double MOST_VISITS = 2e7;

  /** The share of its first temperature at which the search ends. */
  private static final double COOLED = 1e-2;

  private static final int MOVES_BETWEEN_CLOCKS = 16;

  private Annealing() {}

  static Tally improve(
      Problem problem,
      Tally tally,
      double effort,
      RandomGenerator random,
      BooleanSupplier hasTime) {
    Network network = problem.network;
    int nodes = problem.senders.length;
    double moves = effort * MOVES_PER_NODE * nodes;
    Score now = tally.score();
    Score least = now;
    Split[] best = tally.splits();
    // A move shifts about one packet's cost at each of a few nodes, out of all that have stores.
    double packet = packetJoules(problem);
    double heat = Math.min(packet * packet, now.variance()) / Math.max(1, problem.stores - 1);
    double progress = 0;
    for (long move = 0; nodes > 0 && progress < 1; move++) {
      if (move % MOVES_BETWEEN_CLOCKS == 0 && !hasTime.getAsBoolean()) {
        break;
      }
      progress = Math.max((double) move / moves, (double) tally.visits() / (effort * MOST_VISITS));
      int node = problem.senders[random.nextInt(nodes)];
      int arc = random.nextInt(network.firstArc(node), network.endArc(node));
      Split before = tally.split(node);
      Split after = tally.wholeSplit(node).shifted(arc, network.site().maxParents(), random);
      if (!tally.change(node, after)) {
        continue;
      }
      Score next = tally.score();
      if (next.beats(now) || tolerates(now, next, heat * Math.pow(COOLED, progress), random)) {
        now = next;
      } else {
        tally.undo(before);
      }
      if (now.beats(least)) {
        least = now;
        best = tally.splits();
      }
    }
    return new Tally(problem, best);
  }

  private static boolean tolerates(
      Score now, Score next, double temperature, RandomGenerator random) {
    double rise = next.variance() - now.variance();
    return next.overrun() <= now.overrun() + Score.NO_SLOTS
        && rise > now.varianceTie()
        && rise < temperature * random.nextExponential();
  }

  /** What relaying one packet costs on the average link. */
  private static double packetJoules(Problem problem) {
    double total = 0;
    for (int arc = 0; arc < problem.network.arcCount(); arc++) {
      total += problem.sendJoules(arc) + problem.network.receiveJoules(arc);
    }
    return total / Math.max(1, problem.network.arcCount());
  }
}
