package io.perennial.program;

import io.perennial.balance.LastAnswer;
import io.perennial.network.Flow;
import io.perennial.sparse.Orderings;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Solves the programs of one plan under one deadline, and remembers how that went. */
public final class Solver {
  /** The share of a gap that discouraging needless hops may use up. */
  private static final double THRIFT = 0.1;

  /** A gap that falls short of the one asked for is no trouble while it is below this. */
  private static final double GOOD_ENOUGH = 3e-3;

  private static final double GOOD_ENOUGH_LATER = 2e-2;

  /** Beyond this many rows the simplex takes minutes, so the best flow so far has to do. */
  private static final int MAX_SIMPLEX_ROWS = 5_000;

  private final Deadline deadline;
  private final Orderings orderings;
  private final BooleanSupplier hurried;
  private final LastAnswer lastAnswer;
  private @Nullable Iterate waypoint;
  private int fallbacks;
  private boolean cutShort;
  private boolean skippedSearch;

  public Solver(Deadline deadline, Orderings orderings) {
    this(deadline, orderings, () -> false, new LastAnswer());
  }

  /** A solver whose open-ended searches also stop once somebody cannot wait for them. */
  public Solver(
      Deadline deadline, Orderings orderings, BooleanSupplier hurried, LastAnswer lastAnswer) {
    this.lastAnswer = lastAnswer;
    this.hurried = hurried;
    this.deadline = deadline;
    this.orderings = orderings;
  }

  /**
   * Improves on a flow until it is proved to be within a gap of the best, or time is up.
   *
   * @param known uses only open arcs
   */
  public Incumbent solve(Program program, Flow known, double gap) {
    Incumbent incumbent = new Incumbent(program, known);
    double enough = Math.max(gap, program.holdsEnergy() ? GOOD_ENOUGH_LATER : GOOD_ENOUGH);
    if (!incumbent.isWithin(gap) && hasTime()) {
      StandardForm form = new StandardForm(program, incumbent, THRIFT * gap);
      Iterate earlier = waypoint;
      Iterate start =
          earlier != null && program.holdsEnergy() && form.hasColumnsOf(earlier.form())
              ? earlier.carriedTo(form)
              : Iterate.cold(form);
      run(start, incumbent, gap);
    }
    // A fresh start, scaled by the first run's answer, mends most trouble.
    if (!incumbent.isWithin(enough) && hasTime()) {
      run(Iterate.cold(new StandardForm(program, incumbent, THRIFT * gap)), incumbent, enough);
    }
    if (!incumbent.isWithin(enough) && hasTime()) {
      fallbacks++;
      StandardForm form = new StandardForm(program, incumbent, 0);
      if (form.rows <= MAX_SIMPLEX_ROWS) {
        Simplex.solve(form, deadline);
      }
    }
    return incumbent;
  }

  private void run(Iterate start, Incumbent incumbent, double gap) {
    InteriorPoint method = new InteriorPoint(start, incumbent, orderings);
    method.run(gap, deadline);
    waypoint = method.waypoint();
  }

  /** Whether the search may go on. Once it may not, the plan counts as cut short. */
  public boolean hasTime() {
    cutShort |= deadline.hasPassed();
    return !cutShort;
  }

  /** As {@link #hasTime}, for a search that could use any amount of it. */
  public boolean maySearch() {
    skippedSearch |= hurried.getAsBoolean();
    return !skippedSearch && hasTime();
  }

  /** What such a search found for an earlier plan of the same site. */
  public LastAnswer lastAnswer() {
    return lastAnswer;
  }

  /** Whether such a search gave way to somebody who could not wait. */
  public boolean skippedSearch() {
    return skippedSearch;
  }

  /** How many programs the tuned solver gave up on. */
  public int fallbacks() {
    return fallbacks;
  }

  public boolean wasCutShort() {
    return cutShort;
  }
}
