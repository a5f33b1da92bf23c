package io.perennial.daemon.simulation;

import io.perennial.control.Answer;
import io.perennial.control.BurstDesk;
import io.perennial.control.BurstQuestion;
import io.perennial.control.ClockMode;
import io.perennial.control.NodeTracker;
import io.perennial.control.Notice;
import io.perennial.control.Pace;
import io.perennial.control.ReplanResult;
import io.perennial.control.Settings;
import io.perennial.control.SiteController;
import io.perennial.estimation.Arrival;
import io.perennial.model.NodeId;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import io.perennial.model.Transfer;
import io.perennial.model.Uplink;
import io.perennial.planning.Planner;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Drives a site's controller as its actors would, on one thread. It knows the site and what the
 * nodes say, and nothing else. A solve takes no virtual time.
 */
public final class Desk {
  private static final Duration FIRST_RETRY = Duration.ofSeconds(5);
  private static final int MOST_DOUBLINGS = 12;

  private final Map<NodeId, NodeTracker> trackers;
  private final SiteController controller;
  private final Planner planner;
  private final BiConsumer<NodeId, Schedule> port;
  private Instant retryAt;
  private int failuresInARow;
  private long solves;
  private long failedSolves;
  private long plans;
  private long schedules;
  private long epoch;
  private double periodSeconds;
  private double longestPeriodSeconds;
  private @Nullable String problem;

  public Desk(
      Site site, Instant start, Consumer<Notice> listener, BiConsumer<NodeId, Schedule> port) {
    this.port = port;
    trackers = NodeTracker.forSite(site);
    controller =
        new SiteController(site, new Settings(ClockMode.WALL, false), start, listener, this::push);
    // A stopped clock never cuts a search short, so a busy machine gives the same plans.
    planner = new Planner(InstantSource.fixed(start));
    retryAt = start;
  }

  public void hear(Uplink uplink, Instant now) {
    controller.admit(uplink, false, now).ifPresent(this::observe);
  }

  /** Lets time pass, solves for as long as there is a reason to, and then answers any bursts. */
  public void work(Instant now, Consumer<Transfer> answers) {
    controller.review(now);
    while (controller.pace().filter(p -> p != Pace.RETRY || !now.isBefore(retryAt)).isPresent()) {
      solve(now);
    }
    BurstDesk bursts = controller.bursts();
    for (Optional<BurstQuestion> next = bursts.ask(); next.isPresent(); next = bursts.ask()) {
      bursts.settle(next.get().answer(InstantSource.fixed(now))).forEach(answers);
    }
  }

  /** That of the newest plan; 0 before the first. */
  double periodSeconds() {
    return periodSeconds;
  }

  Result.Effort effort() {
    return new Result.Effort(solves, failedSolves, plans, schedules, longestPeriodSeconds, problem);
  }

  private void observe(Arrival arrival) {
    NodeId node = arrival.uplink().node();
    controller.apply(tracker(node).observe(arrival));
    tracker(node).takeResend().ifPresent(schedule -> send(node, schedule));
  }

  private void solve(Instant now) {
    solves++;
    Answer answer = controller.ask().answer(planner);
    if (controller.settle(answer, Duration.ZERO).orElse(null) instanceof ReplanResult.NoPlan none) {
      failedSolves++;
      problem = Objects.requireNonNullElse(problem, none.reason());
      retryAt =
          now.plus(FIRST_RETRY.multipliedBy(1L << Math.min(failuresInARow++, MOST_DOUBLINGS)));
    } else {
      failuresInARow = 0;
    }
  }

  private void push(NodeId node, Schedule schedule) {
    if (schedule.epoch() > epoch) {
      epoch = schedule.epoch();
      plans++;
    }
    periodSeconds = schedule.periodSeconds();
    longestPeriodSeconds = Math.max(longestPeriodSeconds, periodSeconds);
    tracker(node).want(schedule);
    send(node, schedule);
  }

  private void send(NodeId node, Schedule schedule) {
    schedules++;
    port.accept(node, schedule);
  }

  private NodeTracker tracker(NodeId node) {
    return Objects.requireNonNull(trackers.get(node));
  }
}
