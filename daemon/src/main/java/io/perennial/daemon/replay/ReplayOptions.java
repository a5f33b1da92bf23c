package io.perennial.daemon.replay;

import io.perennial.control.ClockMode;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.site.SiteFile;
import io.perennial.model.Chemistry;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How logs are to be read.
 *
 * @param site absent to try every preset, and to guess the batteries
 * @param nodes the only ones to follow; empty for all
 * @param until nothing later is used
 * @param gap the longest silence that is no gap; absent to learn it from each node
 * @param clock with {@code REPORTS}, the times at which messages arrived are ignored
 */
public record ReplayOptions(
    @Nullable SiteFile site,
    Battery battery,
    Tables tables,
    Set<String> nodes,
    @Nullable Instant until,
    @Nullable Duration gap,
    ClockMode clock,
    ZoneId zone) {

  /** What the user says of every battery, over the site file and any guess. */
  public record Battery(
      @Nullable Chemistry chemistry, @Nullable Integer cells, @Nullable Double cutoffVolts) {
    public Battery {
      if (cells != null && (cells < 1 || cells > Limits.CELLS)) {
        throw Refusal.badInput(
            "--cells is %d but must be from 1 to %d, such as 2.".formatted(cells, Limits.CELLS));
      }
      if (cutoffVolts != null && !(cutoffVolts > 0 && Double.isFinite(cutoffVolts))) {
        throw Refusal.badInput(
            "--cutoff-v is %s but must be a voltage above 0, such as 2.75.".formatted(cutoffVolts));
      }
    }
  }

  /**
   * What a table does not say of itself.
   *
   * @param columns a column's name as written, by the name that it should have had
   * @param soleNode whose rows they are if no column says; absent to use the file's name
   */
  public record Tables(Map<String, String> columns, @Nullable String soleNode) {
    public Tables {
      columns = Map.copyOf(columns);
    }
  }

  public ReplayOptions {
    nodes = Set.copyOf(nodes);
  }
}
