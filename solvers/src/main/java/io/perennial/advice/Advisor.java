package io.perennial.advice;

import io.perennial.model.Plan;
import io.perennial.planning.Outcome;
import io.perennial.planning.Snapshot;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;

/**
 * Answers one question about a site. It plans copies, and shares nothing with a running controller.
 *
 * <p>Advice is for the long run: harvests count at their mean, and groups take their best steady
 * shares.
 */
public final class Advisor {
  /** With the plans that may run over it, an answer at 1,000 nodes takes under ten seconds. */
  public static final Duration USUAL_LIMIT = Duration.ofSeconds(6);

  /** Covers what a plan does not count: schedules, and chance in the retries. */
  public static final double USUAL_MARGIN = 0.01;

  private final Snapshot snapshot;
  private final Trials trials;
  private final Outcome present;

  /** Plans the site as it is. The clock serves only the time limit, which starts now. */
  public Advisor(Snapshot believed, Duration limit, InstantSource clock) {
    snapshot = new Snapshot(believed.site(), believed.down(), List.of());
    trials = new Trials(limit, clock);
    present = trials.outcome(snapshot);
  }

  /** The site with nothing changed. If it is overloaded, only {@link #whatIf} can be asked. */
  public Outcome present() {
    return present;
  }

  /**
   * The fewest batteries to change now for the site to last a time.
   *
   * @param margin the share by which the plan must outlast that time
   */
  public WorkList batteries(double goalSeconds, double margin) {
    if (!(goalSeconds > 0 && margin >= 0 && Double.isFinite(goalSeconds + margin))) {
      throw new IllegalArgumentException(
          "The goal must be above 0 s and the margin 0 or more, but they are %s and %s."
              .formatted(goalSeconds, margin));
    }
    return new Visit(Slowdown.of(snapshot, presentPlan()), trials).workList(goalSeconds, margin);
  }

  /** The single relays and larger panels that buy most. */
  public Upgrades upgrades() {
    return new UpgradeSearch(snapshot, presentPlan(), trials).search();
  }

  /**
   * Plans the site with some changes.
   *
   * @throws IllegalArgumentException if the question has {@link WhatIf#faults}
   */
  public WhatIf.Answer whatIf(WhatIf question) {
    List<String> faults = question.faults(snapshot.site());
    if (!faults.isEmpty()) {
      throw new IllegalArgumentException(String.join(" ", faults));
    }
    Outcome changed = trials.outcome(question.appliedTo(snapshot));
    return new WhatIf.Answer(present, changed, trials.wasCutShort());
  }

  private Plan presentPlan() {
    if (present instanceof Outcome.Planned planned) {
      return planned.plan();
    }
    throw new IllegalStateException("The traffic of " + snapshot.site().name() + " does not fit.");
  }
}
