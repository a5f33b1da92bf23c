package io.perennial.agents;

import io.perennial.control.Breach;
import io.perennial.control.Patcher;
import io.perennial.model.Plan;
import io.perennial.planning.Planner;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Races a patch against a failover's solve, once that has had a head start. A solve that wins
 * spares the nodes a second push. Only the coordinator may use this.
 */
final class Patches {
  private static final Logger LOG = LoggerFactory.getLogger(Patches.class);

  /** A smaller site is solved about as soon as it is patched. */
  private static final int FEWEST_NODES = 64;

  private static final Duration LEAST_HEAD_START = Duration.ofMillis(60);
  private static final Duration HEAD_START_PER_NODE = Duration.ofNanos(250_000);
  private static final int MOST_NODES_COUNTED = 1_000;

  private final SiteState state;
  private final Patcher patcher;
  private final Executor executor;
  private final ActorRef<Coordinator.Command> coordinator;
  private final TimerScheduler<Coordinator.Command> timers;

  /** From the timer's start to the patch's end, so that a site has only one under way. */
  private boolean busy;

  Patches(
      SiteState state,
      Executor executor,
      ActorRef<Coordinator.Command> coordinator,
      TimerScheduler<Coordinator.Command> timers) {
    this.state = state;
    this.executor = executor;
    this.coordinator = coordinator;
    this.timers = timers;
    patcher = state.controller.patcher();
  }

  void startIfDue() {
    int nodes = state.controller.site().nodes().size();
    if (!busy && nodes >= FEWEST_NODES && patcher.isFailingOver()) {
      busy = true;
      Duration headStart =
          LEAST_HEAD_START.plus(
              HEAD_START_PER_NODE.multipliedBy(Math.min(nodes, MOST_NODES_COUNTED)));
      timers.startSingleTimer(this, new Coordinator.Granted(this::start), headStart);
    }
  }

  /** A solve has given a plan, so the next failover is owed its whole head start. */
  void solved() {
    if (timers.isTimerActive(this) && !patcher.isFailingOver()) {
      timers.cancel(this);
      busy = false;
    }
  }

  private void start() {
    busy = false;
    patcher
        .breach()
        .ifPresent(
            breach -> {
              executor.execute(() -> run(breach));
              busy = true;
            });
  }

  private void run(Breach breach) {
    Optional<Plan> patch = patch(breach);
    coordinator.tell(
        new Coordinator.Granted(
            () -> {
              busy = false;
              patch.ifPresent(plan -> patcher.offer(breach, plan));
            }));
  }

  private Optional<Plan> patch(Breach breach) {
    try {
      return breach.patch(new Planner(Wiring.STOPWATCH));
    } catch (RuntimeException e) {
      LOG.error("Patching the plan of {} failed. Please report this as a bug.", state.name, e);
      return Optional.empty();
    }
  }
}
