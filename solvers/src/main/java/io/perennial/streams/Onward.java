package io.perennial.streams;

import io.perennial.model.Decibels;
import io.perennial.model.Radio;
import io.perennial.network.Buckets;
import io.perennial.network.Network;
import io.perennial.network.NodeHeap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Bounds from below what it costs, at given prices, to finish a route whose first hops are fixed.
 *
 * <p>It is a shortest-path tree over pairs of a node and the slot in which it would send. A hop
 * pays for its {@link Crosstalk} with the fixed hops. Left out are what the later hops do to each
 * other, and the rule that they visit no node twice.
 *
 * <p>Guarantee: a lower bound, which is exact where hops have fixed costs.
 *
 * <p>Complexity: O(m log n + k n) for n nodes, m links and k fixed hops.
 */
final class Onward {
  /** Keeps a need of exactly one level from taking the next. */
  private static final double ROUNDING = 1 - 1e-9;

  private final Course course;
  private final Network network;
  private final Crosstalk crosstalk;
  private final int slots;
  private final double[] levelWatts;
  private final double mostWatts;

  // These go by an arc's place among the incoming arcs, which is the order they are read in.
  private final int[] placeOfArc;
  private final int[] sender;
  private final double[] aloneWatts;
  private final double[] baseWatts;
  private final double[] wattsPerWatt;
  private final double[] retryWatts;

  private final double[] toGo;
  private final int[] nextNode;
  private double[] prices;

  Onward(Course course) {
    this.course = course;
    network = course.network;
    crosstalk = new Crosstalk(course);
    Radio.PowerControlled radio = course.radio;
    slots = radio == null ? 1 : Course.SLOTS;
    levelWatts =
        radio == null
            ? new double[0]
            : radio.levelsDbm().stream().mapToDouble(Decibels::toWatts).toArray();
    mostWatts = radio == null ? 0 : Decibels.toWatts(radio.maxPowerDbm());
    placeOfArc = new int[network.arcCount()];
    sender = new int[network.arcCount()];
    aloneWatts = new double[network.arcCount()];
    baseWatts = new double[network.arcCount()];
    wattsPerWatt = new double[network.arcCount()];
    retryWatts = new double[network.arcCount()];
    toGo = new double[slots * course.size()];
    nextNode = new int[toGo.length];
    prices = new double[course.size()];
    double neededWatts = radio == null ? 0 : Decibels.toWatts(radio.noiseDbm() + radio.sinrDb());
    for (int place = 0; place < network.arcCount(); place++) {
      describe(place, network.incoming().item(place), neededWatts);
    }
  }

  /** A relay's first attempt at receiving is charged with its sending, to set harvest against. */
  private void describe(int place, int arc, double neededWatts) {
    int from = network.tail(arc);
    int to = network.head(arc);
    placeOfArc[arc] = place;
    sender[place] = from;
    if (course.radio != null) {
      aloneWatts[place] = neededWatts / course.radio.gain(network.node(from), network.node(to));
    }
    wattsPerWatt[place] = course.sendWatts(arc, 1) - course.sendWatts(arc, 0);
    baseWatts[place] =
        course.sendWatts(arc, 0)
            + (from == course.source ? 0 : receiveWatts(from))
            - course.surplusWatts[from];
    retryWatts[place] =
        course.surplusWatts[to] > 0 ? 0 : (network.attempts(arc) - 1) * receiveWatts(to);
  }

  private double receiveWatts(int node) {
    return (network.site().radio().receiveJoules() + network.forgoneJoules(node))
        / course.frameSeconds;
  }

  /**
   * For each arc that leaves the end of a path, the least cost of a route that goes on along it.
   *
   * @param barred nodes that may not be used
   * @param limit costs from here up are of no interest, and may be overstated
   */
  double[] bounds(Route start, double[] nodePrices, boolean[] barred, double limit) {
    prices = nodePrices;
    crosstalk.assume(start, prices);
    int end = start.end();
    double paid = start.cost(prices);
    if (start.hops() > 0) {
      paid += prices[end] * retryWatts[placeOfArc[start.arcs[start.hops() - 1]]];
    }
    boolean[] closed = barred.clone();
    for (int node : start.nodes) {
      closed[node] = true;
    }
    grow(closed, limit - paid);
    int slot = start.hops() % slots;
    double[] bounds = new double[network.endArc(end) - network.firstArc(end)];
    for (int k = 0; k < bounds.length; k++) {
      int arc = network.firstArc(end) + k;
      int to = network.head(arc);
      bounds[k] =
          paid
              + hopCost(placeOfArc[arc], crosstalk.noiseRise[slot][to], crosstalk.harm[slot], to)
              + toGo[state(to, (slot + 1) % slots)];
    }
    return bounds;
  }

  /** The path of the last {@link #bounds}, one more arc, and the tree's way on from there. */
  List<Integer> completed(Route start, int arc) {
    List<Integer> walk = new ArrayList<>();
    Arrays.stream(start.nodes).forEach(walk::add);
    int node = network.head(arc);
    while (!network.isSink(node)) {
      int slot = walk.size() % slots;
      walk.add(node);
      node = nextNode[state(node, slot)];
    }
    walk.add(node);
    return FewestHops.withoutLoops(walk);
  }

  private void grow(boolean[] closed, double limit) {
    Arrays.fill(toGo, Double.POSITIVE_INFINITY);
    NodeHeap heap = new NodeHeap(toGo);
    for (int state = 0; state < toGo.length; state++) {
      if (network.isSink(state % course.size())) {
        toGo[state] = 0;
        heap.offer(state);
      }
    }
    while (!heap.isEmpty()) {
      int state = heap.poll();
      if (toGo[state] >= limit) {
        return;
      }
      reach(state, closed, heap);
    }
  }

  private void reach(int state, boolean[] closed, NodeHeap heap) {
    Buckets incoming = network.incoming();
    int node = state % course.size();
    int slot = (state / course.size() + slots - 1) % slots;
    double rise = crosstalk.noiseRise[slot][node];
    double[] harm = crosstalk.harm[slot];
    double rest = toGo[state];
    int first = state(0, slot);
    for (int place = incoming.start(node), end = incoming.end(node); place < end; place++) {
      int from = sender[place];
      if (closed[from] || rest + aloneWatts[place] * harm[from] >= toGo[first + from]) {
        continue;
      }
      double through = rest + hopCost(place, rise, harm, node);
      if (through < toGo[first + from]) {
        toGo[first + from] = through;
        nextNode[first + from] = node;
        heap.offer(first + from);
      }
    }
  }

  private double hopCost(int place, double noiseRise, double[] harm, int to) {
    double watts = aloneWatts[place] * noiseRise;
    if (watts * ROUNDING > mostWatts) {
      return Double.POSITIVE_INFINITY;
    }
    for (double level : levelWatts) {
      if (level >= watts * ROUNDING) {
        watts = level;
        break;
      }
    }
    int from = sender[place];
    double draw = baseWatts[place] + wattsPerWatt[place] * watts;
    return (draw > 0 ? prices[from] * draw : 0)
        + harm[from] * watts
        + prices[to] * retryWatts[place];
  }

  private int state(int node, int slot) {
    return slot * course.size() + node;
  }
}
