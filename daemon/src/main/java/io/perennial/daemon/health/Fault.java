package io.perennial.daemon.health;

/** The kinds of reason for not being ready. Each is a metric's label, so the list is fixed. */
public enum Fault {
  /** The site is not connected and subscribed. */
  BROKER,
  /** Nothing can be stored, so nothing is acknowledged or pushed. */
  STORE,
  /** This member has no cluster, or the site has no owner. */
  CLUSTER,
  /** The site is still reading back what it had stored. */
  RECOVERING,
  /** There is no plan yet, or the latest solve gave none. */
  PLANNER,
  /** The site's actors have stopped answering, or keep crashing. */
  ACTORS,
  /** The machine's clock is earlier than it has been. */
  CLOCK
}
