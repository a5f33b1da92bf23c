package io.perennial.control;

import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Shortage;
import io.perennial.model.Turn;
import io.perennial.planning.Appraisal;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The slow part of a replan. Any thread may answer it.
 *
 * @param held the adopted plan, if there is one
 * @param heldFor the site time since it was adopted
 * @param limit how long the planner may search
 * @param failingOver whether packets are being lost, which may become true during the solve
 */
public record Question(
    Snapshot snapshot,
    @Nullable Plan held,
    Duration heldFor,
    Duration limit,
    BooleanSupplier failingOver) {
  /** Solves, and weighs the result against the held plan. */
  public Answer answer(Planner planner) {
    Outcome outcome = planner.plan(snapshot, limit, failingOver);
    if (!(outcome instanceof Outcome.Planned planned)) {
      return new Answer.Overloaded((Outcome.Overloaded) outcome);
    }
    if (held == null || !(Planner.appraise(snapshot, held) instanceof Appraisal.Sound sound)) {
      return new Answer.Solved(planned, null, null);
    }
    Plan appraised = withProofOf(planned.plan(), sound.plan());
    String gain = Gain.of(snapshot, appraised, heldFor, planned.plan()).orElse(null);
    if (gain == null && movesLevels(appraised, planned.plan())) {
      gain = "the activity levels change";
    }
    return new Answer.Solved(planned, appraised, gain);
  }

  /** Levels that a policy chose are meant for a frame, so a lifetime at them says nothing. */
  private boolean movesLevels(Plan before, Plan next) {
    if (snapshot.activity().isEmpty()) {
      return false;
    }
    Routes routes = new Routes(before);
    return next.nodes().stream()
        .filter(part -> snapshot.activity().containsKey(part.id()))
        .anyMatch(
            part -> {
              NodePlan old = routes.partOf(part.id());
              return old == null
                  || Math.abs(old.activity() - part.activity()) >= 1.0 / Turn.TICKETS;
            });
  }

  /** The held plan, with the bound, baseline and prices that describe the site today. */
  private static Plan withProofOf(Plan latest, Plan held) {
    Routes routes = new Routes(latest);
    List<NodePlan> parts =
        held.nodes().stream().map(part -> repriced(part, routes.partOf(part.id()))).toList();
    // A bound holds for its own period only.
    boolean samePeriod = latest.periodSeconds() == held.periodSeconds();
    return new Plan(
        held.site(),
        held.epoch(),
        held.periodSeconds(),
        held.lifetimeSeconds(),
        (samePeriod ? latest : held).boundSeconds(),
        latest.baselineLifetimeSeconds(),
        latest.solveTime(),
        held.critical(),
        latest.unreachable(),
        parts,
        held.cells(),
        held.withinCycle(),
        new Shortage(
            held.shortage().periodSetBy(), held.shortage().starving(), latest.shortage().failing()),
        held.balance());
  }

  private static NodePlan repriced(NodePlan part, @Nullable NodePlan latest) {
    return new NodePlan(
        part.id(),
        part.activity(),
        part.parents(),
        part.backup(),
        part.ownPackets(),
        part.forwardedPackets(),
        part.draw(),
        part.lifetimeSeconds(),
        latest == null ? 0 : latest.price());
  }
}
