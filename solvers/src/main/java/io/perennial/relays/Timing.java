package io.perennial.relays;

import io.perennial.program.Deadline;
import io.perennial.program.Solver;
import io.perennial.sparse.Orderings;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** Shares a time limit among the stages of a search. */
final class Timing {
  /** Between these shares of the limit, a stage that is behind is hurried to its end. */
  private static final double HURRY_FROM = 0.2;

  private static final double HURRY_TO = 0.6;

  private final Duration limit;
  private final InstantSource clock;
  private final Solver early;
  private final Solver whole;
  private final Instant started;
  private boolean hurried;

  Timing(Duration limit, InstantSource clock) {
    this.limit = limit;
    this.clock = clock;
    started = clock.instant();
    early = lasting(limit.dividedBy(10).multipliedBy(7));
    whole = lasting(limit);
  }

  /** Runs out in time for what it found to be checked and bounded. */
  Solver early() {
    return early;
  }

  Solver whole() {
    return whole;
  }

  /** A fifth of the limit from now, for a stage that must not be crowded out. */
  Solver aside() {
    return lasting(limit.dividedBy(5));
  }

  /** The whole limit from now, for a stage that needs it only on a slow machine. */
  Solver afresh() {
    return lasting(limit);
  }

  /** The step to take next, of so many: the one in turn, or a later one if time is running out. */
  int paced(int step, int steps) {
    double spent = Duration.between(started, clock.instant()).toMillis() / (limit.toMillis() + 1.0);
    int due = (int) Math.min(steps - 1, steps * (spent - HURRY_FROM) / (HURRY_TO - HURRY_FROM));
    hurried |= due > step;
    return Math.max(step, due);
  }

  /** For a plan that only explains an answer. Small sites never need this long. */
  Duration explaining() {
    return Duration.ofMillis(Math.max(1_000, limit.toMillis() / 5));
  }

  boolean wasCutShort() {
    return hurried || early.wasCutShort() || whole.wasCutShort();
  }

  private Solver lasting(Duration time) {
    return new Solver(Deadline.after(time, clock), new Orderings());
  }
}
