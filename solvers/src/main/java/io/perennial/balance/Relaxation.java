package io.perennial.balance;

import io.perennial.network.Network;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Bounds the variance and the total of every way to finish some partial routes.
 *
 * <p>Guarantee: both bounds hold. Closed nodes are final. Each open node must at least send what it
 * holds, and those near the sinks must between them pay for all that is still to arrive. Open nodes
 * are otherwise free to take whatever energy suits the variance.
 *
 * <p>Complexity: O(n) for the total and O(n²) at worst for the variance, after O(nm) to set up.
 */
final class Relaxation {
  private final Problem problem;
  private final Network network;
  private final double[] leastSend;
  private final double[] totalDistance;

  /** For the stores within one hop of a sink, within two, and anywhere. */
  private final Ring[] rings;

  /** Some nodes, and by node the least that a packet from there costs them on its way. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Ring(long members, double[] distance) {}

  private final long stored;
  private final double[] floors;

  Relaxation(Problem problem) {
    this.problem = problem;
    network = problem.network;
    floors = new double[network.size()];
    leastSend = new double[network.size()];
    Arrays.fill(leastSend, Double.POSITIVE_INFINITY);
    for (int arc = 0; arc < network.arcCount(); arc++) {
      int tail = network.tail(arc);
      leastSend[tail] = Math.min(leastSend[tail], problem.sendJoules(arc));
    }
    long stores = 0;
    long sinks = 0;
    for (int node = 0; node < network.size(); node++) {
      stores |= network.hasStore(node) ? 1L << node : 0;
      sinks |= network.isSink(node) ? 1L << node : 0;
    }
    stored = stores;
    totalDistance = distances(problem::weight);
    long near = widened(sinks);
    rings = new Ring[] {ring(near), ring(widened(near)), ring(stored)};
  }

  private long widened(long nodes) {
    long wider = nodes;
    for (int arc = 0; arc < network.arcCount(); arc++) {
      wider |= (nodes >>> network.head(arc) & 1) << network.tail(arc);
    }
    return wider;
  }

  private Ring ring(long nodes) {
    long members = nodes & stored;
    return new Ring(members, distances(node -> (double) (members >>> node & 1)));
  }

  /** Bellman and Ford's method, since the problem's costs need not be the network's. */
  private double[] distances(IntToDoubleFunction price) {
    double[] distance = new double[network.size()];
    Arrays.setAll(distance, node -> network.isSink(node) ? 0 : Double.POSITIVE_INFINITY);
    for (int round = 0; round < distance.length; round++) {
      for (int arc = 0; arc < network.arcCount(); arc++) {
        int tail = network.tail(arc);
        int head = network.head(arc);
        double hop =
            price.applyAsDouble(tail) * problem.sendJoules(arc)
                + price.applyAsDouble(head) * network.receiveJoules(arc);
        distance[tail] = Math.min(distance[tail], hop + distance[head]);
      }
    }
    return distance;
  }

  double leastJoules(Partial state) {
    return state.joules + stillToPay(state, totalDistance);
  }

  /** A bound on the variance. Once it is known to be above a limit, it is not tightened further. */
  double leastVariance(Partial state, double limit) {
    long closed = stored & ~state.open;
    int count = Long.bitCount(closed);
    if (count == 0) {
      return 0;
    }
    double mean = sum(state.netJoules, closed) / count;
    double squares = 0;
    for (long left = closed; left != 0; left &= left - 1) {
      double off = state.netJoules[Long.numberOfTrailingZeros(left)] - mean;
      squares += off * off;
    }
    double more = 0;
    for (Ring ring : rings) {
      long members = ring.members & state.open;
      int size = Long.bitCount(members);
      if (size > 0 && problem.varianceOf(squares + more) <= limit) {
        double level = (sum(state.netJoules, members) + stillToPay(state, ring.distance)) / size;
        double above = Math.max(0, level - mean);
        more = Math.max(more, above * above * size * count / (size + count));
      }
    }
    if (problem.varianceOf(squares + more) <= limit) {
      more = Math.max(more, forcedByFloors(state, mean, count));
    }
    return problem.varianceOf(squares + more);
  }

  /** The squares that open nodes add because they are already above the best common mean. */
  private double forcedByFloors(Partial state, double closedMean, int closedCount) {
    int size = 0;
    for (long left = stored & state.open; left != 0; left &= left - 1) {
      int node = Long.numberOfTrailingZeros(left);
      floors[size++] = state.netJoules[node] + state.traffic[node] * leastSend[node] - closedMean;
    }
    // The mean only rises as floors below it drop out, so this ends at the least sum of squares.
    double mean = 0;
    for (int before = -1; before != size; ) {
      before = size;
      size = 0;
      double total = 0;
      for (int k = 0; k < before; k++) {
        if (floors[k] > mean) {
          total += floors[k];
          floors[size++] = floors[k];
        }
      }
      mean = total / (size + closedCount);
    }
    double squares = closedCount * mean * mean;
    for (int k = 0; k < size; k++) {
      squares += (floors[k] - mean) * (floors[k] - mean);
    }
    return squares;
  }

  private static double stillToPay(Partial state, double[] distance) {
    double joules = 0;
    for (long left = state.open; left != 0; left &= left - 1) {
      int node = Long.numberOfTrailingZeros(left);
      joules += state.traffic[node] * distance[node];
    }
    return joules;
  }

  private static double sum(double[] values, long nodes) {
    double total = 0;
    for (long left = nodes; left != 0; left &= left - 1) {
      total += values[Long.numberOfTrailingZeros(left)];
    }
    return total;
  }
}
