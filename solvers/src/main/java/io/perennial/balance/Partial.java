package io.perennial.balance;

import io.perennial.network.Network;

/**
 * Routes under construction. A closed node has sent all its packets and takes no more, so its net
 * energy is final. An open node holds what it has been sent so far. Sets of nodes are bit masks.
 */
final class Partial {
  final long[] held;
  final double[] traffic;
  final double[] netJoules;
  final double[] attempts;
  long open;

  /** Open nodes that were passed over, and may close only once another node has sent to them. */
  long waiting;

  /** The weighted radio energy so far. */
  double joules;

  /** Nothing sent yet. */
  Partial(Problem problem) {
    int size = problem.network.size();
    held = new long[size];
    traffic = new double[size];
    netJoules = new double[size];
    attempts = new double[size];
    for (int node : problem.senders) {
      held[node] = problem.ownWholePackets(node);
      traffic[node] = problem.ownTraffic(node);
      netJoules[node] = problem.restingJoules(node);
      open |= 1L << node;
    }
  }

  boolean isOpen(int node) {
    return (open >>> node & 1) != 0;
  }

  /** Becomes another state, in which one more node then sends these parts of its packets. */
  void close(Partial before, Problem problem, int node, int[] arcs, double[] parts, int parents) {
    System.arraycopy(before.held, 0, held, 0, held.length);
    System.arraycopy(before.traffic, 0, traffic, 0, held.length);
    System.arraycopy(before.netJoules, 0, netJoules, 0, held.length);
    System.arraycopy(before.attempts, 0, attempts, 0, held.length);
    open = before.open & ~(1L << node);
    waiting = before.waiting | (open & ((1L << node) - 1));
    joules = before.joules;
    Network network = problem.network;
    for (int k = 0; k < parents; k++) {
      int arc = arcs[k];
      int head = network.head(arc);
      double packets = traffic[node] * parts[k] / (double) Math.max(1, held[node]);
      double sent = packets * problem.sendJoules(arc);
      double received = packets * network.receiveJoules(arc);
      held[head] += held[node] == 0 ? 0 : (long) parts[k];
      traffic[head] += packets;
      netJoules[node] += sent;
      netJoules[head] += received;
      attempts[node] += packets * network.attempts(arc);
      attempts[head] += packets * network.attempts(arc);
      joules += problem.weight(node) * sent + problem.weight(head) * received;
      waiting &= ~(1L << head);
    }
  }
}
