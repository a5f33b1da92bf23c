package io.perennial.balance;

import io.perennial.network.Flow;
import io.perennial.network.Network;
import java.util.Arrays;

/**
 * Every node's split, with the traffic and the score that follow. Changing one split costs only as
 * much as there are nodes downstream of it.
 */
final class Tally {
  private final Problem problem;
  private final Network network;
  private final Split[] splits;
  private final long[] held;
  private final double[] traffic;
  private final double[] netJoules;
  private final double[] attempts;
  private final long[] parts;
  private final long[] wholeOnArc;
  private final double[] trafficOnArc;
  private final long[] seenAt;
  private final int[] stack;
  private final int[] nextParent;

  /** The nodes that the last search reached, each after its parents. */
  private final int[] reached;

  private int reachedCount;
  private long searches;
  private long visits;
  private double sum;
  private double squares;
  private double joules;
  private double overrun;

  /** Takes a split for each node, none for a sink, that together form no loop. */
  Tally(Problem problem, Split[] splits) {
    this.problem = problem;
    this.splits = splits.clone();
    network = problem.network;
    int size = network.size();
    held = new long[size];
    traffic = new double[size];
    netJoules = new double[size];
    attempts = new double[size];
    parts = new long[network.arcCount()];
    wholeOnArc = new long[network.arcCount()];
    trafficOnArc = new double[network.arcCount()];
    seenAt = new long[size];
    stack = new int[size];
    nextParent = new int[size];
    reached = new int[size];
    searches++;
    for (int node : problem.senders) {
      held[node] = problem.ownWholePackets(node);
      traffic[node] = problem.ownTraffic(node);
      netJoules[node] = problem.restingJoules(node);
      sum += netJoules[node];
      squares += netJoules[node] * netJoules[node];
      reach(node);
    }
    spread();
  }

  static Tally of(Problem problem, Flow flow) {
    Split[] splits = new Split[problem.network.size()];
    Arrays.setAll(splits, node -> Split.of(flow, node));
    return new Tally(problem, splits);
  }

  /** Gives a node another split, unless that would close a loop. */
  boolean change(int node, Split split) {
    searches++;
    reachedCount = 0;
    for (int arc : split.arcs()) {
      reach(network.head(arc));
    }
    if (seenAt[node] == searches) {
      return false;
    }
    reach(node);
    replace(node, split);
    return true;
  }

  /** Takes back the last change, given the split that it replaced. */
  void undo(Split earlier) {
    replace(reached[reachedCount - 1], earlier);
  }

  /** Takes other splits, which must form no loop. */
  void adopt(Split[] others) {
    searches++;
    reachedCount = 0;
    for (int node : problem.senders) {
      if (!others[node].equals(splits[node])) {
        assign(node, others[node]);
      }
    }
    for (int node : problem.senders) {
      reach(node);
    }
    spread();
  }

  private void replace(int node, Split split) {
    assign(node, split);
    spread();
  }

  private void assign(int node, Split split) {
    for (int arc : splits[node].arcs()) {
      carry(arc, 0, 0);
    }
    splits[node] = split;
  }

  /** Depth first along the splits, with its own stack because balanced routes can be long. */
  private void reach(int start) {
    int top = -1;
    int next = start;
    while (true) {
      if (next != Network.NONE && seenAt[next] != searches) {
        seenAt[next] = searches;
        stack[++top] = next;
        nextParent[top] = 0;
        visits++;
      }
      if (top < 0) {
        return;
      }
      int[] arcs = splits[stack[top]].arcs();
      if (nextParent[top] < arcs.length) {
        next = network.head(arcs[nextParent[top]++]);
      } else {
        next = Network.NONE;
        reached[reachedCount++] = stack[top--];
      }
    }
  }

  private void spread() {
    for (int k = reachedCount - 1; k >= 0; k--) {
      int node = reached[k];
      long count = Math.max(1, held[node]);
      splits[node].divide(count, parts);
      double each = traffic[node] / (double) count;
      for (int arc : splits[node].arcs()) {
        carry(arc, held[node] == 0 ? 0 : parts[arc], each * (double) parts[arc]);
      }
    }
  }

  private void carry(int arc, long whole, double packets) {
    double more = packets - trafficOnArc[arc];
    int head = network.head(arc);
    held[head] += whole - wholeOnArc[arc];
    wholeOnArc[arc] = whole;
    if (more != 0) {
      traffic[head] += more;
      trafficOnArc[arc] = packets;
      charge(network.tail(arc), more * problem.sendJoules(arc), more * network.attempts(arc));
      charge(head, more * network.receiveJoules(arc), more * network.attempts(arc));
    }
  }

  private void charge(int node, double moreJoules, double moreSlots) {
    overrun -= Math.max(0, attempts[node] - problem.slots);
    attempts[node] += moreSlots;
    overrun += Math.max(0, attempts[node] - problem.slots);
    joules += problem.weight(node) * moreJoules;
    if (network.hasStore(node)) {
      squares += moreJoules * (2 * netJoules[node] + moreJoules);
      sum += moreJoules;
      netJoules[node] += moreJoules;
    }
  }

  Score score() {
    return new Score(overrun, problem.varianceOf(squares - sum * sum / problem.stores), joules);
  }

  Split split(int node) {
    return splits[node];
  }

  /** A node's split, weighted by the whole packets that it gives each parent now. */
  Split wholeSplit(int node) {
    return splits[node].exactly(parts);
  }

  Split[] splits() {
    return splits.clone();
  }

  /** How many nodes all changes have touched: a measure of work that no clock affects. */
  long visits() {
    return visits;
  }

  Flow flow() {
    double[] shares = new double[network.arcCount()];
    for (int node : problem.senders) {
      for (int arc : splits[node].arcs()) {
        shares[arc] = (double) parts[arc] / (double) Math.max(1, held[node]);
      }
    }
    return problem.guide().withShares(shares);
  }
}
