package io.perennial.control;

import io.perennial.bursts.BurstPlanner;
import io.perennial.bursts.Grant;
import io.perennial.bursts.Situation;
import io.perennial.model.Event;
import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The slow part of answering bursts. */
public final class BurstQuestion implements Desk.Inquiry<Grant> {
  private final @Nullable Situation situation;
  private final List<Event> bursts;

  /** The situation is absent if the site has no plan. */
  BurstQuestion(@Nullable Situation situation, List<Event> bursts) {
    this.situation = situation;
    this.bursts = List.copyOf(bursts);
  }

  @Override
  public List<Grant> answer(InstantSource stopwatch) {
    return situation == null ? List.of() : BurstPlanner.answer(situation, bursts);
  }
}
