package io.perennial.daemon.metrics;

import static io.perennial.daemon.metrics.Metrics.PREFIX;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Supplier;

/** How one member sees its cluster. A daemon that works alone has none of these series. */
public final class ClusterMeters {
  /** The counts of one moment. */
  public record Census(
      long membersUp,
      long membersUnreachable,
      long sitesOwned,
      long sitesUnowned,
      long expulsions) {}

  private ClusterMeters() {}

  /** The gauges hold the supplier, which the registry would hold only weakly for a counter. */
  static void register(MeterRegistry registry, Supplier<Census> census) {
    Gauge.builder(PREFIX + "cluster.up.members", () -> census.get().membersUp())
        .description("Members that are up, this one included; 0 while it is outside.")
        .register(registry);
    Gauge.builder(PREFIX + "cluster.unreachable.members", () -> census.get().membersUnreachable())
        .description("Members that do not answer, and have not been removed yet.")
        .register(registry);
    Gauge.builder(PREFIX + "cluster.owned.sites", () -> census.get().sitesOwned())
        .description("Sites that this member runs.")
        .register(registry);
    Gauge.builder(PREFIX + "cluster.unowned.sites", () -> census.get().sitesUnowned())
        .description("Sites that no member is known to run.")
        .register(registry);
    FunctionCounter.builder(PREFIX + "cluster.expulsions", census, held -> held.get().expulsions())
        .description("Times that this member was put out of its cluster, and had to join again.")
        .register(registry);
  }
}
