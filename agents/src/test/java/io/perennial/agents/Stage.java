package io.perennial.agents;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.control.Answer;
import io.perennial.control.ClockMode;
import io.perennial.control.Notice;
import io.perennial.control.Question;
import io.perennial.control.Settings;
import io.perennial.model.NodeId;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.testkit.typed.javadsl.ManualTime;

/** Real actors and the real planner, with timers and a clock that only the test moves. */
final class Stage implements AutoCloseable {
  /** Only a failing test waits this long. */
  private static final int PATIENCE_SECONDS = 30;

  /** A schedule that reached the port. */
  record Sent(String site, NodeId node, Schedule schedule) {}

  final ActorTestKit kit = ActorTestKit.create(ManualTime.config());
  final BlockingQueue<Sent> sent = new LinkedBlockingQueue<>();
  final BlockingQueue<Notice> notices = new LinkedBlockingQueue<>();
  final AtomicInteger solves = new AtomicInteger();

  // Each of these runs where its name says, so that a test can throw or block there.
  volatile Consumer<Question> inSolver = question -> {};
  volatile Consumer<Notice> inListener = notice -> {};
  volatile Runnable inClock = () -> {};

  MemoryPort memory = MemoryPort.NONE;
  Sites sites;
  private final ManualTime timers = ManualTime.get(kit.system());
  volatile Instant now = Samples.START;

  /** Starts sites, and returns the first without waiting for its plan. */
  SiteHandle start(Site... listed) {
    InstantSource source =
        () -> {
          inClock.run();
          return now;
        };
    Clock clock = source.withZone(ZoneOffset.UTC);
    SchedulePort port = (site, node, schedule) -> sent.add(new Sent(site, node, schedule));
    SiteListener listener =
        (site, notice) -> {
          notices.add(notice);
          inListener.accept(notice);
        };
    Settings settings = new Settings(ClockMode.WALL, false);
    Wiring wiring =
        new Wiring(settings, clock, port, (site, transfer) -> {}, listener, this::planner);
    sites = new RunningSites(kit.system(), List.of(listed), wiring, memory);
    return sites.all().get(0);
  }

  /** Starts one site, and waits until its first schedules are out. */
  SiteHandle planned(Site site) {
    SiteHandle handle = start(site);
    nextSolve();
    site.nodes().forEach(node -> nextSent(any -> true));
    return handle;
  }

  /**
   * Moves the timers and the clock, once the sites have done what is queued. The clock moves at the
   * last tick, or a solve that it set off could meet its deadline within the same call.
   */
  void pass(Duration time) {
    Duration last = time.compareTo(Coordinator.TICK) < 0 ? time : Coordinator.TICK;
    settle();
    timers.timePasses(time.minus(last));
    settle();
    now = now.plus(time);
    timers.timePasses(last);
    settle();
  }

  /**
   * Fires timers without waiting for the sites, which a crash may have left until the next tick.
   */
  void passTimersOnly(Duration time) {
    timers.timePasses(time);
  }

  /** A batch is answered within a turn, so only the answer to a second shows that turn is over. */
  void settle() {
    for (SiteHandle site : sites.all()) {
      await(site.apply(List.of()));
      await(site.apply(List.of()));
    }
  }

  Notice.Solved nextSolve() {
    return (Notice.Solved) next(notices, Notice.Solved.class::isInstance);
  }

  Sent nextSent(Predicate<Sent> wanted) {
    return next(sent, wanted);
  }

  static <T> T await(CompletionStage<T> stage) {
    return stage.toCompletableFuture().orTimeout(PATIENCE_SECONDS, SECONDS).join();
  }

  @Override
  public void close() {
    kit.shutdownTestKit();
  }

  private Function<Question, Answer> planner() {
    Function<Question, Answer> real = Wiring.realPlanners().get();
    return question -> {
      solves.incrementAndGet();
      inSolver.accept(question);
      return real.apply(question);
    };
  }

  static <T> T next(BlockingQueue<T> queue, Predicate<T> wanted) {
    try {
      T item;
      do {
        item = queue.poll(PATIENCE_SECONDS, SECONDS);
        assertThat(item).as("the awaited item").isNotNull();
      } while (!wanted.test(item));
      return item;
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
