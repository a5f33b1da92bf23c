package io.perennial.agents;

import io.perennial.control.Action;
import io.perennial.control.ActionResult;
import io.perennial.control.Answer;
import io.perennial.control.Mode;
import io.perennial.control.Notice;
import io.perennial.control.Pace;
import io.perennial.control.ReplanResult;
import io.perennial.control.SiteController;
import io.perennial.estimation.Arrival;
import io.perennial.estimation.EstimatorMemory;
import io.perennial.estimation.Observation;
import io.perennial.model.NodeId;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.jspecify.annotations.Nullable;

/** One site's actor. It drives the site's controller with messages, timers and solves. */
final class Coordinator {
  /** How often a site that hears nothing looks at its clock. */
  static final Duration TICK = Duration.ofMillis(250);

  private static final String SOLVER_DISPATCHER = "perennial.solver-dispatcher";
  private static final String BURST_DISPATCHER = "perennial.burst-dispatcher";
  private static final String STREAM_DISPATCHER = "perennial.stream-dispatcher";
  private static final int ROUND_MESSAGES = 1024;

  /** The journal already holds every message, so a quiet site spares its flash memory. */
  private static final Duration SAVE_EVERY = Duration.ofMinutes(15);

  static final Duration SAVE_RETRY = Duration.ofSeconds(1);

  /** The planner's limit bounds its search; packing and checking the result take time too. */
  private static final int DEADLINE_LIMITS = 3;

  /** What a coordinator understands. */
  sealed interface Command {}

  /** The commands that carry nothing. */
  enum Plain implements Command {
    /** The inbox has work. */
    WAKE,
    TICK,
    /** The wait before a solve is over. */
    SOLVE,
    SAVE,
    RETRY_SAVE,
    STOP
  }

  /** A node actor's answer; the observation is absent if the message crashed it. */
  record Observed(int position, @Nullable Observation observation) implements Command {}

  /** A node actor's memory, which is absent if taking it crashed the actor. */
  record Remembered(NodeId node, @Nullable EstimatorMemory memory) implements Command {}

  /** The port has committed a checkpoint, unless there is a failure. */
  record Saved(@Nullable Throwable failure) implements Command {}

  /** A solve has got a thread. */
  record Began(long solve, Duration limit) implements Command {}

  /** A solve has ended, or its deadline has passed. */
  record Answered(long solve, Answer answer, Duration took) implements Command {}

  /** A step for a desk or a patch, which is taken on the actor's thread. */
  record Granted(Runnable settlement) implements Command {}

  private final SiteState state;
  private final SiteController controller;
  private final ActorContext<Command> context;
  private final ActorRef<Command> self;
  private final TimerScheduler<Command> timers;
  private final Solves solves;
  private final Patches patches;
  private final List<DeskSolves<?>> desks;
  private final Patience patience = new Patience();
  private final Waiters waiters;

  /** What came while a checkpoint held the site: one answer for each open question, and timers. */
  private final Deque<Runnable> deferred = new ArrayDeque<>();

  private @Nullable Round round;

  private Coordinator(
      SiteState state, ActorContext<Command> context, TimerScheduler<Command> timers) {
    this.state = state;
    this.context = context;
    this.timers = timers;
    controller = state.controller;
    self = context.getSelf();
    waiters = new Waiters(state.embargo);
    solves = new Solves(state.name, state.wiring, threads(context, SOLVER_DISPATCHER), self);
    patches = new Patches(state, threads(context, SOLVER_DISPATCHER), self, timers);
    desks =
        List.of(
            new DeskSolves<>(state, controller.bursts(), threads(context, BURST_DISPATCHER), self),
            new DeskSolves<>(
                state, controller.streams(), threads(context, STREAM_DISPATCHER), self));
    state.mirrors.follow(controller.site(), context);
  }

  private static Executor threads(ActorContext<Command> context, String dispatcher) {
    return context.getSystem().dispatchers().lookup(DispatcherSelector.fromConfig(dispatcher));
  }

  /** After a crash the actor resumes, with its plan, its beliefs and its node actors. */
  static Behavior<Command> create(SiteState state) {
    Behavior<Command> running =
        Behaviors.setup(
            context ->
                Behaviors.withTimers(timers -> new Coordinator(state, context, timers).start()));
    return Supervision.resuming(
        Command.class,
        running,
        () -> state.wiring.tell(state.name, new Notice.Crashed(Notice.Actor.SITE)));
  }

  private Behavior<Command> start() {
    timers.startTimerWithFixedDelay(Plain.TICK, TICK);
    if (state.durable) {
      timers.startTimerWithFixedDelay(Plain.SAVE, SAVE_EVERY);
    }
    proceed();
    return Behaviors.receive(Command.class)
        .onMessage(Plain.class, this::onPlain)
        .onMessage(Observed.class, this::onObserved)
        .onMessage(Began.class, this::onBegan)
        .onMessage(Answered.class, message -> whenFree(() -> settle(message)))
        .onMessage(Granted.class, message -> whenFree(message.settlement()))
        .onMessage(Remembered.class, this::onRemembered)
        .onMessage(Saved.class, this::onSaved)
        .onSignal(PostStop.class, signal -> onStopped())
        .build();
  }

  private Behavior<Command> onPlain(Plain command) {
    return switch (command) {
      case WAKE, TICK -> onTurn();
      case SOLVE -> whenFree(this::solveIfDue);
      case SAVE -> after(state.checkpoints::requestIfHeard);
      case RETRY_SAVE -> after(state.checkpoints::retry);
      case STOP -> Behaviors.stopped();
    };
  }

  /** Starts the next round or, if nothing is queued, lets time pass. */
  private Behavior<Command> onTurn() {
    if (round != null || state.checkpoints.holdsSite()) {
      // A crash may have come between a commitment and its save.
      return after(() -> {});
    }
    var now = state.wiring.clock().instant();
    if (state.ears.wakesFromStall(now)) {
      state.inbox.offer(new Work.Signal(Ears.News.CAUGHT_UP, now));
    }
    List<Work> works = state.inbox.take(ROUND_MESSAGES);
    if (works.isEmpty()) {
      state.ears.review(now);
      proceed();
    } else {
      round = begin(works);
      finishIfComplete(round);
    }
    return Behaviors.same();
  }

  private Round begin(List<Work> works) {
    try {
      return new Round(controller, works, this::dispatch);
    } catch (RuntimeException e) {
      works.forEach(work -> work.fail(e));
      throw e;
    }
  }

  private void dispatch(Arrival arrival, int position) {
    boolean paused = controller.mode() == Mode.PAUSED || state.ears.isReplaying();
    state
        .mirrors
        .of(arrival.uplink().node())
        .tell(new NodeMirror.Observe(arrival, position, paused, self));
  }

  private Behavior<Command> onObserved(Observed message) {
    if (round != null) {
      round.record(message.position(), message.observation());
      finishIfComplete(round);
    }
    return Behaviors.same();
  }

  private void finishIfComplete(Round current) {
    if (!current.isComplete()) {
      return;
    }
    round = null;
    self.tell(Plain.WAKE);
    try {
      current.finish(this::conclude);
    } catch (RuntimeException e) {
      current.fail(e);
      throw e;
    }
    proceed();
  }

  private void conclude(Work work, BatchResult result) {
    state.checkpoints.applied(work);
    if (work instanceof Work.Signal signal) {
      take(signal);
    }
    state.ears.review(work.arrived());
    if (work instanceof Work.Batch batch) {
      state.embargo.answer(batch, () -> batch.reply().complete(result));
    } else if (work instanceof Work.Replan replan) {
      waiters.add(replan, replan.reply()::complete);
      controller.requestReplan();
    } else if (work instanceof Work.Act act) {
      act(act);
    } else if (work instanceof Work.Save save) {
      state.checkpoints.request(save);
    }
  }

  private void take(Work.Signal signal) {
    if (signal.news() == Ears.News.REPLAYED && state.ears.isReplaying()) {
      state.remindPort();
    }
    state.ears.take(signal.news(), signal.arrived());
    // The journal does not show when the site was deaf, so a replay could not overlook it again.
    if (signal.news() != Ears.News.DEAF) {
      state.checkpoints.request();
    }
  }

  /**
   * An action that calls for a new plan is answered once that solve has ended, plan or none. A
   * replay solves nothing, and may itself be waiting for the answer.
   */
  private void act(Work.Act work) {
    boolean replaying = state.ears.isReplaying();
    ActionResult result =
        replaying && work.action() instanceof Action.SetInterval
            ? new ActionResult.Refused("Nothing is sent while the site catches up.")
            : controller.act(work.action());
    boolean replans = result instanceof ActionResult.Done done && done.replans();
    if (replans && work.action() instanceof Action.Relist) {
      state.mirrors.follow(controller.site(), context);
      solves.forget();
    }
    if (replans && !replaying) {
      waiters.add(work, plan -> work.reply().complete(result));
    } else {
      state.embargo.answer(work, () -> work.reply().complete(result));
    }
  }

  private Behavior<Command> onRemembered(Remembered message) {
    state.checkpoints.gather(message, self);
    return resume();
  }

  private Behavior<Command> onSaved(Saved message) {
    if (message.failure() != null) {
      timers.startSingleTimer(Plain.RETRY_SAVE, SAVE_RETRY);
    }
    state.checkpoints.end(message.failure());
    return resume();
  }

  /** Takes up what a checkpoint has held up, if it no longer does. */
  private Behavior<Command> resume() {
    while (!state.checkpoints.holdsSite() && !deferred.isEmpty()) {
      deferred.remove().run();
    }
    if (!state.checkpoints.holdsSite()) {
      self.tell(Plain.WAKE);
    }
    proceed();
    return Behaviors.same();
  }

  private Behavior<Command> whenFree(Runnable step) {
    return after(state.checkpoints.holdsSite() ? () -> deferred.add(step) : step);
  }

  private Behavior<Command> after(Runnable step) {
    step.run();
    proceed();
    return Behaviors.same();
  }

  /** Starts the solves and the checkpoint that are due. Solves go first, as they run beside it. */
  private void proceed() {
    if (!state.checkpoints.holdsSite() && !state.ears.isReplaying()) {
      scheduleSolve();
    }
    if (round == null) {
      state.checkpoints.startIfDue(self);
    }
  }

  /** A wait runs from its first reason and is never extended, so a storm cannot put it off. */
  private void scheduleSolve() {
    Pace pace = controller.pace().orElse(null);
    if (pace == Pace.NOW) {
      solve();
    } else if (pace != null && !timers.isTimerActive(pace)) {
      timers.startSingleTimer(pace, Plain.SOLVE, patience.waitFor(pace));
    }
    patches.startIfDue();
    desks.forEach(DeskSolves::startIfDue);
  }

  private void solveIfDue() {
    if (controller.pace().isPresent()) {
      solve();
    }
  }

  private void solve() {
    for (Pace pace : Pace.values()) {
      timers.cancel(pace);
    }
    solves.start(controller::ask);
    waiters.solveBegan();
  }

  private Behavior<Command> onBegan(Began message) {
    Duration deadline = message.limit().multipliedBy(DEADLINE_LIMITS);
    Answer overrun =
        new Answer.Failed(
            "The planner gave no answer in %s s. Give the daemon more CPU, or split the site."
                .formatted(deadline.toSeconds()));
    timers.startSingleTimer(solves, new Answered(message.solve(), overrun, deadline), deadline);
    return Behaviors.same();
  }

  private void settle(Answered message) {
    if (!solves.isCurrent(message.solve())) {
      return;
    }
    timers.cancel(solves);
    solves.end(message.answer());
    patience.solved(message.took(), message.answer() instanceof Answer.Solved);
    Optional<ReplanResult> result;
    try {
      result = controller.settle(message.answer(), message.took());
    } catch (RuntimeException e) {
      controller.requestRetry();
      waiters.solveCrashed(e);
      throw e;
    }
    if (message.answer() instanceof Answer.Solved) {
      patches.solved();
    }
    result.ifPresent(waiters::solveEnded);
  }

  private Behavior<Command> onStopped() {
    var cause = new RejectedExecutionException("Site " + state.name + " has stopped.");
    state.embargo.abandon(cause);
    state.checkpoints.abandon(cause);
    state.inbox.close().forEach(work -> work.fail(cause));
    waiters.abandon(cause);
    if (round != null) {
      round.fail(cause);
    }
    return Behaviors.same();
  }
}
