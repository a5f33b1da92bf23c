package io.perennial.control;

import io.perennial.model.Plan;
import io.perennial.planning.Outcome;
import org.jspecify.annotations.Nullable;

/** What came of a {@link Question}. */
public sealed interface Answer {
  /**
   * There is a new plan.
   *
   * @param held the held plan as it fares today; absent if there is none, or it is broken
   * @param gain in words, what makes the new plan worth its push; absent if nothing does
   */
  record Solved(Outcome.Planned outcome, @Nullable Plan held, @Nullable String gain)
      implements Answer {
    /** The same plan, when a patch has since taken the held one's place. */
    Solved afterPatch() {
      return new Solved(outcome, null, "the full plan replaces the patch");
    }
  }

  /** The traffic does not fit. */
  record Overloaded(Outcome.Overloaded outcome) implements Answer {}

  /** The planner threw, or overran its deadline. */
  record Failed(String reason) implements Answer {}
}
