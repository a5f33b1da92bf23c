package io.perennial.planning;

import io.perennial.model.NodeId;
import io.perennial.model.Plan;

/** The planner's answer. */
public sealed interface Outcome {
  /**
   * A plan that has passed the verifier.
   *
   * @param fallbacks how many programs the tuned solver had to hand to the simplex
   * @param cutShort whether the time limit ended the search; the plan and its bound still hold
   * @param hurried whether the policy's search gave way to somebody who could not wait
   */
  record Planned(Plan plan, int fallbacks, boolean cutShort, boolean hurried) implements Outcome {}

  /**
   * One cycle's traffic does not fit in the longest period allowed.
   *
   * @param busiest the node whose radio is on for longest
   * @param neededSeconds how long that traffic takes; a longer period holds more reports, and may
   *     need more
   */
  record Overloaded(NodeId busiest, double neededSeconds, double allowedSeconds)
      implements Outcome {}
}
