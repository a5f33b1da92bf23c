package io.perennial.model;

/**
 * How near a {@code balanced} policy came to its own aim: the least variance of the nodes' net
 * energy in a cycle, at the costs and the period for which it routed.
 *
 * @param leastSquareJoules proved: no routes of whole packets have a smaller variance
 * @param proved whether the search finished, so that variance and total are within its ε
 */
public record Balance(double varianceSquareJoules, double leastSquareJoules, boolean proved) {
  /** The share of the variance that better routes might still remove, from 0 to 1. */
  public double gap() {
    return varianceSquareJoules > 0 ? 1 - leastSquareJoules / varianceSquareJoules : 0;
  }
}
