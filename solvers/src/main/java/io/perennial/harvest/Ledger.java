package io.perennial.harvest;

import io.perennial.model.Climate;
import io.perennial.model.Node;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one node's books from report to report: what came in, and what its work really cost.
 *
 * <p>With a harvest counter, the books give the cost. Without one they give the harvest, taking the
 * cost as planned; a full store then shows only the least that came in.
 */
public final class Ledger {
  /** A store this near its capacity may have overflowed. */
  private static final double FULL_SHARE = 0.98;

  private static final double COST_MEMORY_SECONDS = 7.0 * Forecaster.DAY_SECONDS;

  /** The cost starts as planned, with the weight of this much evidence. */
  private static final double COST_PRIOR_SECONDS = Forecaster.DAY_SECONDS;

  /** Beyond these multiples of the plan, the gauge is likelier to be wrong than the model. */
  private static final double LEAST_COST = 0.5;

  private static final double MOST_COST = 3;

  /** No sensor node harvests this much, so a counter that rises faster has glitched. */
  private static final double MOST_WATTS = 100;

  /**
   * One report.
   *
   * @param counterJoules what it has harvested since boot, if it says
   */
  public record Entry(Instant time, double energyJoules, @Nullable Double counterJoules) {}

  private final Node node;
  private final double capacityJoules;
  private final Forecaster forecaster;
  private @Nullable Entry last;
  private double spentJoules;
  private double plannedJoules;
  private double costSeconds;

  /** The books of a node that has a store, and harvests. */
  public Ledger(Node node, @Nullable Climate climate) {
    this.node = node;
    capacityJoules = Objects.requireNonNull(node.store()).capacityJoules();
    forecaster = new Forecaster(node, climate);
  }

  /**
   * Takes a report.
   *
   * @param plannedWatts the node's draw by the plan that it has been following
   * @param swapped whether its battery was changed meanwhile
   */
  public void enter(Entry entry, double plannedWatts, boolean swapped) {
    Entry before = last;
    long seconds = before == null ? 0 : entry.time.getEpochSecond() - before.time.getEpochSecond();
    if (before != null && seconds == 0 && !swapped) {
      return;
    }
    last = entry;
    if (before != null && seconds > 0) {
      balance(before, entry, plannedWatts, swapped);
    }
  }

  private void balance(Entry before, Entry entry, double plannedWatts, boolean swapped) {
    double seconds = (double) (entry.time.getEpochSecond() - before.time.getEpochSecond());
    double gained = entry.energyJoules - before.energyJoules;
    if (entry.counterJoules != null && before.counterJoules != null) {
      double joules = entry.counterJoules - before.counterJoules;
      if (joules >= 0 && joules <= MOST_WATTS * seconds) {
        forecaster.add(before.time, entry.time, joules);
        if (!swapped && before.energyJoules + joules < FULL_SHARE * capacityJoules) {
          addCost(joules - gained, plannedWatts, seconds);
        }
      }
    } else if (!swapped) {
      double joules = gained + plannedWatts * seconds;
      if (entry.energyJoules >= FULL_SHARE * capacityJoules) {
        joules = Math.max(joules, forecaster.expectedJoules(before.time, entry.time));
      }
      forecaster.add(before.time, entry.time, joules);
    }
  }

  private void addCost(double joules, double plannedWatts, double seconds) {
    double kept = Math.exp(-seconds / COST_MEMORY_SECONDS);
    spentJoules = kept * spentJoules + joules - node.idleWatts() * seconds;
    plannedJoules = kept * plannedJoules + (plannedWatts - node.idleWatts()) * seconds;
    costSeconds = kept * costSeconds + seconds;
  }

  public HarvestMemory remember() {
    return new HarvestMemory(last, spentJoules, plannedJoules, costSeconds, forecaster.remember());
  }

  /** Carries on from earlier books of the same node. */
  public void restore(HarvestMemory memory) {
    last = memory.last();
    spentJoules = memory.spentJoules();
    plannedJoules = memory.plannedJoules();
    costSeconds = memory.costSeconds();
    forecaster.restore(memory.forecast());
  }

  public Forecaster forecaster() {
    return forecaster;
  }

  /** What the node's work has cost, as a multiple of what was planned. */
  public double costFactor() {
    double trust = costSeconds / (costSeconds + COST_PRIOR_SECONDS);
    double seen =
        plannedJoules > 0
            ? Math.max(LEAST_COST, Math.min(MOST_COST, spentJoules / plannedJoules))
            : 1;
    return 1 + trust * (seen - 1);
  }
}
