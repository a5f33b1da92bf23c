package io.perennial.activity;

import io.perennial.activity.CostMemory.Mark;
import io.perennial.activity.Workload.Work;
import io.perennial.model.Level;
import io.perennial.model.Node;
import io.perennial.model.Report;
import io.perennial.model.Store;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Infers what sensing costs a node from the energy that leaves its store: the drop, plus harvest,
 * less what the plan has it spend on other things, over the samples that it took.
 */
final class DropMeter {
  /** Reports are pooled until they span this many samples, as the count may be a little off. */
  static final int FEWEST_SAMPLES = 8;

  private static final double MISCOUNTED_SAMPLES = 2;

  /** Misjudged links and shifting routes make the rest of a node's spending this uncertain. */
  private static final double OTHER_ERROR = 0.1;

  private final Node node;
  private final Store store;
  private @Nullable Mark last;
  private Work pooled = Work.NONE;
  private double pooledJoules;
  private double doubtedJoules;

  DropMeter(Node node, Store store) {
    this.node = node;
    this.store = store;
  }

  CostMemory.Pool remember() {
    return new CostMemory.Pool(
        last, pooled.samples(), pooledJoules, pooled.otherJoules(), doubtedJoules);
  }

  void restore(CostMemory.Pool memory) {
    last = memory.last();
    pooled = new Work(memory.samples(), memory.otherJoules());
    pooledJoules = memory.spentJoules();
    doubtedJoules = memory.doubtedJoules();
  }

  /** Allows for spending of about this much that no plan counts, lest it be taken for sensing. */
  void doubt(double joules) {
    doubtedJoules += joules;
  }

  /**
   * Takes a report, and gives a reading once there are samples enough.
   *
   * @param work since the previous report; absent where that is not known
   */
  Optional<Reading> observe(Report report, @Nullable Work work) {
    Mark mark =
        report.level() instanceof Level.Joules level
            ? new Mark(level.value(), report.boot(), report.harvestedJoules())
            : null;
    double spentJoules = last == null || mark == null ? Double.NaN : spentJoules(last, mark);
    last = mark;
    if (work == null || !(spentJoules >= 0)) {
      forget();
      return Optional.empty();
    }
    if (work.samples() == 0) {
      return Optional.empty();
    }
    pooled = pooled.plus(work.samples(), work.otherJoules());
    pooledJoules += spentJoules;
    // A level that has not moved is a coarse or stuck gauge, and not a free sample.
    if (pooled.samples() < FEWEST_SAMPLES || spentJoules == 0) {
      return Optional.empty();
    }
    double senseJoules = Math.max(0, pooledJoules - pooled.otherJoules()) / pooled.samples();
    double errorJoules =
        (OTHER_ERROR * pooled.otherJoules() + doubtedJoules + MISCOUNTED_SAMPLES * senseJoules)
            / pooled.samples();
    forget();
    boolean asListed = Math.abs(senseJoules - node.senseJoules()) <= errorJoules;
    return Optional.of(
        new Reading(asListed ? node.senseJoules() : senseJoules, false, errorJoules));
  }

  private void forget() {
    pooled = Work.NONE;
    pooledJoules = 0;
    doubtedJoules = 0;
  }

  /** Not a number where a restart, unmetered harvest or overflow hides it. */
  private double spentJoules(Mark before, Mark after) {
    if (!Objects.equals(before.boot(), after.boot())) {
      return Double.NaN;
    }
    Double first = before.harvestedJoules();
    Double second = after.harvestedJoules();
    if (first == null || second == null) {
      boolean harvests = node.harvestWatts() > 0 || node.panelSquareMetres() > 0;
      return harvests ? Double.NaN : before.energyJoules() - after.energyJoules();
    }
    double harvested = second - first;
    boolean mayOverflow =
        harvested > 0 && before.energyJoules() + harvested > store.capacityJoules();
    return harvested < 0 || mayOverflow
        ? Double.NaN
        : before.energyJoules() + harvested - after.energyJoules();
  }
}
