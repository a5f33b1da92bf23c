package io.perennial.control;

/** Whether a node is believed to work. Of these, only a dead node is left out of plans. */
public enum NodeState {
  /** Never heard from. */
  UNKNOWN,
  ALIVE,
  /** A report is overdue. */
  LATE,
  /** It left, or stayed silent past its limit. */
  DEAD
}
