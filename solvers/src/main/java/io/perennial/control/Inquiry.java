package io.perennial.control;

import io.perennial.model.Plan;
import io.perennial.planning.Snapshot;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;

/** Puts the site to the planner, one question at a time, and acts on the answer. */
final class Inquiry {
  private static final Duration BASE_LIMIT = Duration.ofSeconds(10);
  private static final Duration LIMIT_PER_NODE = Duration.ofMillis(1);

  /** Under endless events every answer is stale, and a recent plan is better than an old one. */
  private static final int MOST_DISCARDS = 3;

  private final Parts parts;
  private final Course course;
  private final SiteClock clock;
  private final Board board;
  private final Rollout rollout;
  private final Memory memory;
  private final Evidence evidence;
  private final Adoption adoption;
  private int discards;

  Inquiry(Parts parts, Memory memory, Evidence evidence, Adoption adoption) {
    this.parts = parts;
    this.memory = memory;
    this.evidence = evidence;
    this.adoption = adoption;
    course = parts.course();
    clock = parts.clock();
    board = parts.board();
    rollout = parts.rollout();
  }

  Question ask() {
    Agenda reasons = course.agenda;
    Agenda later = new Agenda();
    course.asked = reasons;
    course.agenda = later;
    course.outdated = false;
    course.patched = false;
    course.askedAt = clock.now();
    Plan held = rollout.isCurrent() ? board.adopted() : null;
    memory.touchAll();
    Snapshot believed =
        new Snapshot(
            parts.assumptions().renew(parts.members().values()),
            parts.stock().down(),
            rollout.heldCells());
    Snapshot foreseen =
        parts
            .supplies()
            .foresee(
                parts.activities().inform(believed, course.askedAt),
                parts.members(),
                held,
                course.askedAt);
    course.lastAsked = foreseen;
    return new Question(
        foreseen,
        held,
        course.adoptedAt == null
            ? Duration.ZERO
            : Duration.between(course.adoptedAt, course.askedAt),
        BASE_LIMIT.plus(LIMIT_PER_NODE.multipliedBy(parts.members().size())),
        () -> reasons.isFailover() || later.isFailover());
  }

  Optional<ReplanResult> settle(Answer answer, Duration took) {
    Agenda reasons = Objects.requireNonNull(course.asked, "No question is open.");
    course.asked = null;
    memory.touchAll();
    parts.bursts().solved();
    parts.streams().solved();
    if (course.outdated) {
      course.agenda.addAll(reasons, Pace.NOW);
      return Optional.empty();
    }
    if (!(answer instanceof Answer.Solved solved)) {
      course.agenda.add(Cause.RETRY, Pace.RETRY);
      return Optional.of(adoption.fail(answer, reasons, took));
    }
    Routes proposed = new Routes(solved.outcome().plan());
    if (discards < MOST_DISCARDS && evidence.refutes(proposed, parts.members().values())) {
      discards++;
      course.agenda.addAll(reasons, Pace.NOW);
      adoption.tellSolved(solved, reasons, Notice.Result.STALE);
      return Optional.empty();
    }
    discards = 0;
    if (solved.outcome().hurried()) {
      course.agenda.add(Cause.UNFINISHED, Pace.ROUTINE);
    }

    Optional<Plan> adopted =
        adoption.weigh(
            course.patched ? solved.afterPatch() : solved,
            reasons,
            parts.rollCall().gatewaySuspected());
    if (adopted.isPresent()) {
      course.adoptedAt = clock.isSet() ? clock.now() : null;
      if (rollout.hasSentNothing()) {
        reroute(proposed);
      }
    } else if (rollout.hasSentNothing() || !rollout.hasProposal()) {
      course.routes = new Routes(Objects.requireNonNull(solved.held()));
      parts.rollCall().keep(course.routes);
    }
    postDraft();
    return adopted.map(ReplanResult.Adopted::new);
  }

  void postDraft() {
    board.setDraft(Optional.ofNullable(course.lastAsked).map(rollout::draft).orElse(null));
  }

  void reroute(Routes next) {
    course.routes = next;
    parts.rollCall().reroute(next, clock.now());
  }
}
