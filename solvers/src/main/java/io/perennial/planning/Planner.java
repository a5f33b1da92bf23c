package io.perennial.planning;

import io.perennial.balance.LastAnswer;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.network.Network;
import io.perennial.program.Deadline;
import io.perennial.program.Solver;
import io.perennial.slots.Headroom;
import io.perennial.slots.SlotPacker;
import io.perennial.sparse.Orderings;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Plans a site by the policies that it names.
 *
 * <p>The same snapshot gives the same plan, unless the time limit cuts the search short. Keep one
 * planner for each site and ask it one thing at a time.
 */
public final class Planner {
  private static final Duration NO_LIMIT = Duration.ofDays(365);

  private final InstantSource clock;
  private final Orderings orderings = new Orderings();
  private final LastAnswer lastAnswer = new LastAnswer();

  /** A planner whose clock serves only its time limit and the solve time that it reports. */
  public Planner(InstantSource clock) {
    this.clock = clock;
  }

  /** Plans for as long as it takes. */
  public Outcome plan(Snapshot snapshot) {
    return plan(snapshot, NO_LIMIT);
  }

  /**
   * Plans, and stops searching at a time limit. The best routes so far then still get their cells,
   * their bound and their verification, which takes a little longer.
   *
   * @throws IllegalStateException if the verifier rejects the plan, which is a bug
   */
  public Outcome plan(Snapshot snapshot, Duration limit) {
    return plan(snapshot, limit, () -> false);
  }

  /**
   * As {@link #plan(Snapshot, Duration)}, but an exponential or genetic search answers with what it
   * has as soon as the planner is hurried.
   *
   * @param hurried asked often, on the planning thread
   */
  public Outcome plan(Snapshot snapshot, Duration limit, BooleanSupplier hurried) {
    Instant started = clock.instant();

    Solver solver = new Solver(Deadline.after(limit, clock), orderings, hurried, lastAnswer);
    Fitting.Result result = LongRun.fit(snapshot, solver);
    if (result instanceof Fitting.Misfit misfit) {
      return overloaded(misfit);
    }
    Fitting.Fit fit = (Fitting.Fit) result;
    Plan plan = PlanWriter.write(fit);
    Verifier verifier = new Verifier(fit.flow().network(), plan, Verifier.Age.NEW);
    if (verifier.verify().isEmpty()) {
      List<String> faults = verifier.faults().stream().limit(5).toList();
      throw new IllegalStateException(
          "The plan for " + plan.site() + " is wrong: " + String.join("; ", faults) + ".");
    }
    return new Outcome.Planned(
        PlanWriter.timed(plan, Duration.between(started, clock.instant())),
        solver.fallbacks(),
        solver.wasCutShort(),
        solver.skippedSearch());
  }

  /**
   * Routes an earlier plan round the nodes and links that have gone, and changes little else. It
   * solves nothing, so it is quick, and may be far from its bound.
   *
   * @return a verified plan, or nothing if this period and these activity levels allow none
   */
  public Optional<Plan> patch(Snapshot snapshot, Plan held) {
    Instant started = clock.instant();
    return Patching.fit(snapshot, held)
        .flatMap(
            fit -> {
              Plan plan = PlanWriter.write(fit);
              return new Verifier(fit.flow().network(), plan, Verifier.Age.NEW)
                  .verify()
                  .map(flow -> PlanWriter.timed(plan, Duration.between(started, clock.instant())));
            });
  }

  /**
   * Checks an earlier plan against the site as it is now, and costs it again. It solves nothing.
   */
  public static Appraisal appraise(Snapshot snapshot, Plan plan) {
    Verifier verifier =
        new Verifier(new Network(snapshot.site(), snapshot.down()), plan, Verifier.Age.IN_USE);
    return verifier
        .verify()
        .<Appraisal>map(flow -> new Appraisal.Sound(PlanWriter.recost(plan, flow)))
        .orElseGet(() -> new Appraisal.Broken(verifier.faults()));
  }

  /** The working nodes that have no route to a sink, in the site's order. */
  public static List<NodeId> unreachable(Snapshot snapshot) {
    return new Network(snapshot.site(), snapshot.down()).unreachable();
  }

  private static Outcome overloaded(Fitting.Misfit misfit) {
    Network network = misfit.flow().network();
    long[] slots = SlotPacker.radioSlots(misfit.flow(), Headroom.NONE);
    int busiest =
        IntStream.range(0, slots.length)
            .reduce((a, b) -> slots[b] > slots[a] ? b : a)
            .orElseThrow();
    return new Outcome.Overloaded(
        network.id(busiest), misfit.neededSeconds(), Fitting.longestPeriodSeconds(network.site()));
  }
}
