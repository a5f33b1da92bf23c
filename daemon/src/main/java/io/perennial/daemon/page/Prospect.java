package io.perennial.daemon.page;

/** What lies ahead of a node. */
public enum Prospect {
  /** It will reach its cutoff. */
  DRAINING,
  /** Its harvest covers its draw, at the longest period if need be. */
  SUSTAINED,
  /** Nothing is known yet of its panel's harvest or, in a watched site, of its drain. */
  LEARNING,
  /** It has no energy limit. */
  MAINS,
  UNREACHABLE,
  DEAD,
  MAINTENANCE,
  /** No plan has been made since it was listed or came back. */
  UNPLANNED
}
