package io.perennial.balance;

import io.perennial.network.Flow;

/**
 * The best routes that a search found.
 *
 * @param leastVariance proved: no routes of whole packets have less, in square joules
 * @param finished whether the (1 − ε) guarantee holds
 */
public record Answer(Flow flow, double leastVariance, boolean finished) {}
