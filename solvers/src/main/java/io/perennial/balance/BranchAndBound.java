package io.perennial.balance;

import io.perennial.network.Network;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Solves a {@link Problem} of at most {@value #MOST_NODES} nodes. A branch closes one node and
 * divides its packets over its links to open nodes, so no loop can form.
 *
 * <p>The limit on the variance is raised until some routes keep it. Each limit that none keep is a
 * proved bound, so a search that is cut short still has one. A last pass lowers the total.
 *
 * <p>Guarantee: if it finishes, no routes have less than (1 − ε) of the answer's variance, and none
 * that are as even take less than (1 − ε) of its radio energy.
 *
 * <p>Complexity: exponential.
 *
 * <p>Source: Mansourkiaie, Ismail, Elfouly and Ahmed, 2017, table 1. They branch on single links
 * and bound by a linear relaxation that they do not give; see {@link Relaxation} for ours.
 */
final class BranchAndBound {
  static final int MOST_NODES = Long.SIZE;

  /** The limits on the variance, as shares of the best that is known. */
  private static final double[] LIMITS = {1.0 / 64, 1.0 / 8, 1};

  private static final int STEPS_BETWEEN_CLOCKS = 1024;

  private final Problem problem;
  private final Network network;
  private final Relaxation relaxation;
  private final double guarantee;
  private final BooleanSupplier hasTime;
  private final long[] childrenOf;
  private final long sinks;
  private final Partial[] states;
  private final int[] closing;
  private final int[] parents;
  private final int[][] arcs;
  private final double[][] parts;
  private long stepsLeft;
  private boolean stopped;
  private Tally best;
  private Score score;
  private double varianceLimit;
  private double joulesLimit = Double.POSITIVE_INFINITY;
  private boolean lowersTotal;

  /** The least variance that any branch cut off in this pass could have had. */
  private double leastCutOff;

  BranchAndBound(
      Problem problem, Tally start, double epsilon, long steps, BooleanSupplier hasTime) {
    this.problem = problem;
    this.hasTime = hasTime;
    network = problem.network;
    relaxation = new Relaxation(problem);
    guarantee = 1 - epsilon;
    stepsLeft = steps;
    best = start;
    score = start.score();
    int depth = problem.senders.length;
    states = new Partial[depth + 1];
    Arrays.setAll(states, level -> new Partial(problem));
    closing = new int[depth];
    parents = new int[depth];
    arcs = new int[depth][network.size()];
    parts = new double[depth][network.size()];
    sinks = (-1L >>> (Long.SIZE - network.size())) & ~states[0].open;
    childrenOf = new long[network.size()];
    for (int arc = 0; arc < network.arcCount(); arc++) {
      childrenOf[network.head(arc)] |= 1L << network.tail(arc);
    }
  }

  Answer solve() {
    double proved = 0;
    for (double share : LIMITS) {
      varianceLimit = share * wantedVariance();
      leastCutOff = Double.POSITIVE_INFINITY;
      if (proved <= varianceLimit) {
        branch(0);
        proved = stopped ? proved : Math.min(leastCutOff, fittingVariance());
      }
    }
    if (!stopped && score.fits()) {
      lowersTotal = true;
      varianceLimit = score.variance() + score.varianceTie();
      joulesLimit = guarantee * score.joules() * (1 - Score.TIE);
      branch(0);
    }
    return new Answer(best.flow(), Math.min(proved, score.variance()), !stopped && score.fits());
  }

  /** Any routes that fit are better than ones that do not. */
  private double fittingVariance() {
    return score.fits() ? score.variance() : Double.POSITIVE_INFINITY;
  }

  private double wantedVariance() {
    return guarantee * fittingVariance() - score.varianceTie();
  }

  /** Of all orders that close the same routes, only the one that prefers low numbers is tried. */
  private void branch(int depth) {
    Partial state = states[depth];
    if (state.open == 0) {
      accept();
    }
    for (long left = state.waiting; left != 0; left &= left - 1) {
      if ((childrenOf[Long.numberOfTrailingZeros(left)] & state.open) == 0) {
        return;
      }
    }
    for (long left = state.open & ~state.waiting; left != 0 && !stopped; left &= left - 1) {
      int node = Long.numberOfTrailingZeros(left);
      long rest = state.open & ~(1L << node);
      if (allDrain(rest)) {
        closing[depth] = node;
        divide(depth, network.firstArc(node), 0, Math.max(1, state.held[node]));
      }
      if ((childrenOf[node] & rest) == 0) {
        return;
      }
    }
  }

  private boolean allDrain(long open) {
    long drained = sinks;
    for (long fresh = sinks; fresh != 0; ) {
      long more = childrenOf[Long.numberOfTrailingZeros(fresh)] & open & ~drained;
      drained |= more;
      fresh = (fresh & (fresh - 1)) | more;
    }
    return (open & ~drained) == 0;
  }

  private void divide(int depth, int fromArc, int used, long packets) {
    for (int arc = fromArc; arc < network.endArc(closing[depth]) && !stopped; arc++) {
      int head = network.head(arc);
      if (states[depth].isOpen(head) || network.isSink(head)) {
        arcs[depth][used] = arc;
        parts[depth][used] = (double) packets;
        descend(depth, used + 1);
        boolean hasRoom = used + 1 < network.site().maxParents();
        for (long part = packets - 1; hasRoom && part > 0 && step(); part--) {
          parts[depth][used] = (double) part;
          divide(depth, arc + 1, used + 1, packets - part);
        }
      }
    }
  }

  private void descend(int depth, int used) {
    Partial next = states[depth + 1];
    parents[depth] = used;
    next.close(states[depth], problem, closing[depth], arcs[depth], parts[depth], used);
    if (!step() || overruns(next) || (lowersTotal && relaxation.leastJoules(next) > joulesLimit)) {
      return;
    }
    double variance = relaxation.leastVariance(next, varianceLimit);
    if (variance > varianceLimit) {
      leastCutOff = Math.min(leastCutOff, variance);
    } else {
      branch(depth + 1);
    }
  }

  private boolean overruns(Partial state) {
    for (int node = 0; Double.isFinite(problem.slots) && node < network.size(); node++) {
      if (state.attempts[node] > problem.slots) {
        return true;
      }
    }
    return false;
  }

  private boolean step() {
    stopped |=
        stepsLeft <= 0 || (--stepsLeft % STEPS_BETWEEN_CLOCKS == 0 && !hasTime.getAsBoolean());
    return !stopped;
  }

  private void accept() {
    Split[] splits = best.splits();
    for (int depth = 0; depth < closing.length; depth++) {
      splits[closing[depth]] =
          new Split(
              Arrays.copyOf(arcs[depth], parents[depth]),
              Arrays.copyOf(parts[depth], parents[depth]));
    }
    best = new Tally(problem, splits);
    score = best.score();
    if (lowersTotal) {
      joulesLimit = guarantee * score.joules() * (1 - Score.TIE);
    } else {
      varianceLimit = Math.min(varianceLimit, wantedVariance());
    }
  }
}
