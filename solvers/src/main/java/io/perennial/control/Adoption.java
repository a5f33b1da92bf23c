package io.perennial.control;

import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Shortage;
import io.perennial.model.Site;
import io.perennial.planning.Outcome;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Acts on answers: adopts a plan or keeps the held one, and says why. */
final class Adoption {
  private final Board board;
  private final Rollout rollout;

  /** A lifetime supposes that the light never changes, so it says little about a solar site. */
  private boolean solar;

  private boolean watched;

  Adoption(Site site, Board board, Rollout rollout) {
    this.board = board;
    this.rollout = rollout;
    relist(site);
  }

  void relist(Site site) {
    solar = site.nodes().stream().anyMatch(node -> node.panelSquareMetres() > 0);
    watched = site.watched();
  }

  /**
   * Returns the new plan, with its epoch, if it is adopted.
   *
   * @param frozen whether to keep a working plan whatever the gain
   */
  Optional<Plan> weigh(Answer.Solved answer, Agenda reasons, boolean frozen) {
    Plan held = answer.held();
    if (held == null || reasons.isOrdered() || (answer.gain() != null && !frozen)) {
      return Optional.of(adopt(answer, reasons));
    }
    Plan before = board.appraised();
    board.keep(held);
    Cause cause = reasons.first();
    if (before != null && !failing(before).containsAll(failing(held))) {
      board.decide(Decision.Kind.KEPT, cause, "the site can slow no further" + shortage(held));
    }
    boolean recurring =
        cause == Cause.ENERGY_DRIFT
            || cause == Cause.LINK_CHANGED
            || cause == Cause.COST_CHANGED
            || cause == Cause.LEVELS_DUE;
    if (!watched && cause != Cause.TIMER && !(recurring && board.lastDecided(Decision.Kind.KEPT))) {
      String why = frozen ? "the gateway is suspected" : "a new one is not worth its radio traffic";
      board.decide(
          Decision.Kind.KEPT,
          cause,
          reasons.describe()
              + "; plan kept, as "
              + why
              + (solar ? "" : "; lifetime " + Words.span(held.lifetimeSeconds())));
    }
    tellSolved(answer, reasons, Notice.Result.KEPT);
    return Optional.empty();
  }

  /**
   * Sends a patch. A planner that is failing is still shown to be.
   *
   * @param reasons absent once the failover's own solve has failed
   */
  void patch(Plan patch, @Nullable Agenda reasons) {
    String problem = board.problem();
    int changed = rollout.adopt(patch);
    board.adopt(patch.withEpoch(rollout.epoch()));
    if (problem != null) {
      board.fail(problem);
    }
    board.decide(
        Decision.Kind.ADOPTED,
        reasons == null ? null : reasons.first(),
        "%s; routes patched until there is a full plan; %s sent"
            .formatted(
                reasons == null ? "the solve failed" : reasons.describe(),
                Words.count(changed, "schedule")));
    board.tell(new Notice.Patched());
  }

  /** Keeps the last good plan. */
  ReplanResult fail(Answer answer, Agenda reasons, Duration took) {
    boolean overloaded = answer instanceof Answer.Overloaded;
    String reason =
        answer instanceof Answer.Overloaded overload
            ? describe(overload.outcome())
            : ((Answer.Failed) answer).reason();
    if (board.fail(reason) || reasons.first() != Cause.RETRY) {
      String outcome = board.adopted() == null ? "no plan yet" : "the last good plan stays";
      board.decide(
          Decision.Kind.FAILED,
          reasons.first(),
          reasons.describe() + "; " + outcome + ". " + reason);
    }
    Notice.Result result = overloaded ? Notice.Result.OVERLOADED : Notice.Result.FAILED;
    board.tell(new Notice.Solved(reasons.first(), result, took, 0, false));
    return new ReplanResult.NoPlan(reason, overloaded);
  }

  void tellSolved(Answer.Solved answer, Agenda reasons, Notice.Result result) {
    Outcome.Planned outcome = answer.outcome();
    board.tell(
        new Notice.Solved(
            reasons.first(),
            result,
            outcome.plan().solveTime(),
            outcome.fallbacks(),
            outcome.cutShort()));
  }

  private Plan adopt(Answer.Solved answer, Agenda reasons) {
    Plan before = answer.held() == null ? board.appraised() : answer.held();
    int changed = rollout.adopt(answer.outcome().plan());
    Plan plan = answer.outcome().plan().withEpoch(rollout.epoch());
    board.adopt(plan);
    if (!watched) {
      board.decide(
          Decision.Kind.ADOPTED, reasons.first(), account(answer, reasons, before, plan, changed));
    } else if (reasons.first() != Cause.SITE_CHANGED) {
      // A watched site's plan is nobody's concern, but the event behind it is.
      board.decide(Decision.Kind.ADOPTED, reasons.first(), reasons.describe());
    }
    tellSolved(answer, reasons, Notice.Result.ADOPTED);
    return plan;
  }

  private String account(
      Answer.Solved answer, Agenda reasons, @Nullable Plan before, Plan plan, int changed) {
    StringBuilder text = new StringBuilder(reasons.describe());
    if (answer.gain() != null) {
      text.append("; ").append(answer.gain());
    } else if (before != null && answer.held() == null && !explainsBreak(reasons.first())) {
      text.append("; the held plan no longer works");
    }
    text.append("; ").append(Words.count(changed, "schedule"));
    text.append(
        switch (board.mode()) {
          case PUSHING -> " sent";
          case PAUSED -> " held back by the pause";
          case ADVISING, WATCHING -> " would change";
        });
    // With nobody planned, nobody runs out; calling that an unlimited life would hide the outage.
    if (plan.nodes().isEmpty()) {
      text.append("; no node is planned");
    } else if (!solar) {
      Plan compared = before == null || before.nodes().isEmpty() ? plan : before;
      text.append("; ").append(Words.lifetimes(compared.lifetimeSeconds(), plan.lifetimeSeconds()));
    }
    if (before != null && before.periodSeconds() != plan.periodSeconds()) {
      text.append(
          "; period %.3g to %.3g s".formatted(before.periodSeconds(), plan.periodSeconds()));
    }
    text.append(shortage(plan));
    if (!plan.unreachable().isEmpty()) {
      text.append("; no route for ").append(Words.names(plan.unreachable()));
    }
    return text.toString();
  }

  private static String shortage(Plan plan) {
    Shortage shortage = plan.shortage();
    String starving =
        shortage.starving().isEmpty()
            ? ""
            : "; samples are skipped by " + Words.names(shortage.starving());
    return shortage.failing().isEmpty()
        ? starving
        : "%s; %s will run out, the first in %s"
            .formatted(
                starving,
                Words.names(failing(plan)),
                Words.span(shortage.failing().get(0).inSeconds()));
  }

  private static Set<NodeId> failing(Plan plan) {
    return plan.shortage().failing().stream()
        .map(Shortage.Failure::node)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static boolean explainsBreak(Cause cause) {
    return switch (cause) {
      case NODE_LEFT, NODE_SILENT, NODE_RETURNED, SITE_CHANGED, TAKEN_OUT, PUT_BACK -> true;
      default -> false;
    };
  }

  private static String describe(Outcome.Overloaded overload) {
    return ("One cycle's traffic needs %s but the period may be at most %s; %s is the busiest node."
            + " Raise cycle.max_period_s, or send fewer packets.")
        .formatted(
            Words.span(overload.neededSeconds()),
            Words.span(overload.allowedSeconds()),
            overload.busiest());
  }
}
