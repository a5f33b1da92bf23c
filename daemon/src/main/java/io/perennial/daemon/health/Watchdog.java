package io.perennial.daemon.health;

import io.perennial.agents.SiteHandle;
import io.perennial.control.ClockMode;
import io.perennial.control.SiteView;
import io.perennial.estimation.Arrival;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks for the faults that nothing reports by itself: no plan, a stuck site, a wrong clock. */
public final class Watchdog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);

  private record Watched(SiteHandle handle, Pulse pulse) {}

  private final Readiness readiness;
  private final Map<String, Watched> sites = new ConcurrentHashMap<>();

  /** Not the actors' scheduler, which may be what is stuck. */
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(Watchdog::newThread);

  @SuppressWarnings("FutureReturnValueIgnored") // It runs until the watchdog is closed.
  public Watchdog(Readiness readiness) {
    this.readiness = readiness;
    thread.scheduleWithFixedDelay(
        () -> sites.values().forEach(site -> site.pulse().beat()), 1, 1, TimeUnit.SECONDS);
  }

  /** Starts watching a site, and returns what stops that. */
  public Runnable watch(SiteHandle site) {
    String name = site.site().name();
    Watched watched = new Watched(site, new Pulse(() -> site.apply(List.of())));
    sites.put(name, watched);
    readiness.watch(name, Fault.PLANNER, () -> whyNoPlan(site.view()));
    readiness.watch(name, Fault.ACTORS, watched.pulse());
    return () -> sites.remove(name, watched);
  }

  /**
   * Tells every site when the clock jumps.
   *
   * @param counter hears of each jump too
   */
  public void watch(MachineClock clock, ClockMode mode, Consumer<Duration> counter) {
    clock.onJump(
        jump -> {
          counter.accept(jump);
          LOG.warn(
              "The machine's clock jumped {} s {}. That is not counted as any node's silence.",
              jump.abs().plusMillis(500).toSeconds(),
              jump.isNegative() ? "back" : "forward");
          if (mode == ClockMode.WALL) {
            sites.values().forEach(site -> site.handle().clockJumped());
          }
        });
    if (mode == ClockMode.WALL) {
      readiness.watch(Fault.CLOCK, () -> whyUnset(clock.instant()));
    }
  }

  /** Empty if the site has a plan, and its latest solve gave one. */
  public static Optional<String> whyNoPlan(SiteView view) {
    return view.problem() == null && view.adopted() == null
        ? Optional.of("The first plan is still being solved.")
        : Optional.ofNullable(view.problem());
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private static Optional<String> whyUnset(Instant now) {
    return Optional.of(now)
        .filter(Arrival::isUnset)
        .map(
            "The machine's clock says %s, so schedules carry wrong times. Set it, or start NTP."
                ::formatted);
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "watchdog");
    thread.setDaemon(true);
    return thread;
  }
}
