package io.perennial.advice;

import io.perennial.model.Node;
import io.perennial.model.Plan;
import io.perennial.model.Site;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import io.perennial.program.Deadline;
import io.perennial.program.Solver;
import io.perennial.sparse.Orderings;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Plans variants of one site, with a planner of its own and under one time limit. */
final class Trials {
  /** A plan that was stopped any sooner would say little about the site. */
  private static final Duration LEAST_PER_PLAN = Duration.ofSeconds(2);

  private final InstantSource clock;
  private final Planner planner;
  private final Instant halfway;
  private final Instant end;
  private final Duration perPlan;
  private Duration lastTook = Duration.ZERO;
  private boolean cutShort;

  Trials(Duration limit, InstantSource clock) {
    this.clock = clock;
    planner = new Planner(clock);
    end = clock.instant().plus(limit);
    halfway = end.minus(limit.dividedBy(2));
    perPlan = Collections.max(List.of(LEAST_PER_PLAN, limit.dividedBy(3)));
  }

  /** Advice takes many plans, so a policy's open-ended search gives its first answer. */
  Outcome outcome(Snapshot snapshot) {
    Instant started = clock.instant();
    Outcome outcome = planner.plan(snapshot, perPlan, () -> true);
    lastTook = Duration.between(started, clock.instant());
    cutShort |= outcome instanceof Outcome.Planned planned && planned.cutShort();
    return outcome;
  }

  /** Empty if the traffic does not fit. */
  Optional<Plan> plan(Snapshot snapshot) {
    return outcome(snapshot) instanceof Outcome.Planned planned
        ? Optional.of(planned.plan())
        : Optional.empty();
  }

  /** Whether one more plan is likely to end in time. Once not, the advice counts as cut short. */
  boolean hasTime() {
    boolean has = clock.instant().plus(lastTook).isBefore(end);
    cutShort |= !has;
    return has;
  }

  /** Whether half of the time has gone. */
  boolean isLate() {
    return clock.instant().isAfter(halfway);
  }

  /** A solver that stops early enough for its answer to be planned. */
  Solver solver() {
    return new Solver(new Deadline(clock, end.minus(lastTook.multipliedBy(2))), new Orderings());
  }

  boolean wasCutShort() {
    return cutShort;
  }

  /** The snapshot with a change made to each node. */
  static Snapshot changed(Snapshot snapshot, UnaryOperator<Node> change) {
    Site site = snapshot.site();
    return snapshot.withSite(site.withNodes(site.nodes().stream().map(change).toList()));
  }
}
