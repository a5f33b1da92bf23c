package io.perennial.relays;

import java.util.BitSet;

/**
 * A search's answer.
 *
 * @param atLeast proved: no smaller set reaches the goal in the model that was searched
 */
record Proposal(BitSet upgraded, int atLeast) {}
