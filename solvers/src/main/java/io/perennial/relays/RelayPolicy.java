package io.perennial.relays;

/** How the nodes that get a relay are chosen. */
public enum RelayPolicy {
  /** As few as the planner can do with, splitting flows. */
  FEWEST,
  /** The nodes that the spanning tree by harvest overdraws. */
  HARVEST_TREE,
  /** As few as any tree can do with: the paper's integer program. */
  BEST_TREE,
  /** The nodes that a greedy connected dominating set overdraws. */
  DOMINATING_SET
}
