package io.perennial.advice;

import io.perennial.model.Node;
import io.perennial.model.Plan;
import java.util.List;

/**
 * What one more relay or one larger panel would buy. The gains of two do not add.
 *
 * @param options those that buy something, best first
 * @param tried how many of the {@code candidates} were planned
 * @param candidates the upgrades of nodes that have a price or are short of energy
 * @param cutShort whether the time limit ended the trials or any plan
 */
public record Upgrades(
    Plan present, List<Option> options, int tried, int candidates, boolean cutShort) {

  /** What is done to a node. */
  public enum Kind {
    /** Its harvest is doubled. */
    PANEL,
    /** An unlimited relay beside it takes over its load. */
    RELAY
  }

  /**
   * One upgrade, and the site with it.
   *
   * @param price the node's in the present plan
   * @param starving how many nodes still skip samples
   */
  public record Option(
      Kind kind,
      Node node,
      double price,
      double periodSeconds,
      double lifetimeSeconds,
      int starving) {}

  public Upgrades {
    options = List.copyOf(options);
  }
}
