package io.perennial.agents;

import io.perennial.control.Settings;
import io.perennial.model.Site;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.apache.pekko.actor.typed.ActorSystem;

/** The sites that one actor system controls. */
public interface Sites extends AutoCloseable {
  /**
   * Starts each site's actors and its first solve, and returns at once. A site is planning when its
   * view has an adopted plan or a problem.
   *
   * @param system any typed system, such as {@code ActorSystem.create(Behaviors.empty(), name)},
   *     whose configuration includes this module's {@code reference.conf}; the caller terminates it
   * @param sites with different names
   */
  static Sites start(
      ActorSystem<?> system,
      List<Site> sites,
      Settings settings,
      Clock clock,
      SchedulePort port,
      TransferPort transfers,
      SiteListener listener) {
    return start(system, sites, settings, clock, port, transfers, listener, MemoryPort.NONE);
  }

  /**
   * Starts sites from what they remember. Each then waits for {@link SiteHandle#replayed}, and from
   * then on saves every plan and action before it sends, shows or answers it.
   */
  static Sites start(
      ActorSystem<?> system,
      List<Site> sites,
      Settings settings,
      Clock clock,
      SchedulePort port,
      TransferPort transfers,
      SiteListener listener,
      MemoryPort memory) {
    return new RunningSites(
        system,
        sites,
        new Wiring(settings, clock, port, transfers, listener, Wiring.realPlanners()),
        memory);
  }

  Optional<SiteHandle> find(String name);

  /** In the order given to {@link #start}. */
  List<SiteHandle> all();

  /** Stops the sites' actors. */
  @Override
  void close();
}
