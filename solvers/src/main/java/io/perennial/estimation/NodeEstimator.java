package io.perennial.estimation;

import io.perennial.estimation.MessageOrder.Kind;
import io.perennial.estimation.MessageOrder.Place;
import io.perennial.estimation.Observation.Verdict;
import io.perennial.model.Event;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import io.perennial.model.Role;
import io.perennial.model.Site;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the belief about one node. Its memory is bounded, and the work for a message does not grow
 * with the site. Not safe for several threads.
 */
public final class NodeEstimator {
  private final MessageOrder order = new MessageOrder();
  private final EnergyGauge gauge;
  private final HarvestMeter harvest;
  private final LinkMeter links;
  private final ReportRhythm rhythm;
  private @Nullable Instant lastHeard;
  private @Nullable Instant lastReport;
  private @Nullable Long epoch;
  private double samplingWatts;
  private boolean left;
  private Belief belief;

  /**
   * Starts from the site file's values.
   *
   * @param isListed whether an id belongs to the site; links to other ids are ignored
   */
  public NodeEstimator(Site site, Node node, Predicate<NodeId> isListed) {
    gauge = new EnergyGauge(node);
    samplingWatts = samplingWatts(site, node);
    harvest = new HarvestMeter(node);
    links = new LinkMeter(id -> isListed.test(id) && !id.equals(node.id()));
    rhythm = new ReportRhythm(site);
    belief = Belief.prior(node);
  }

  /** Takes the node's entry in a new description of the site, and keeps what was learned. */
  public void relist(Site site, Node node, Predicate<NodeId> isListed) {
    gauge.relist(node);
    samplingWatts = samplingWatts(site, node);
    harvest.relist(node);
    links.relist(id -> isListed.test(id) && !id.equals(node.id()));
    rhythm.relist(site);
  }

  /** All that has been learned, from which {@link #restore} carries on exactly. */
  public EstimatorMemory remember() {
    return new EstimatorMemory(
        lastHeard,
        lastReport,
        left,
        epoch,
        order.remember(),
        gauge.remember(),
        harvest.remember(),
        links.remember(),
        rhythm.remember());
  }

  /** Gives a new estimator what an earlier one learned under the same entry. */
  public void restore(EstimatorMemory memory) {
    lastHeard = memory.lastHeard();
    lastReport = memory.lastReport();
    left = memory.left();
    epoch = memory.epoch();
    order.restore(memory.order());
    gauge.restore(memory.gauge());
    harvest.restore(memory.harvest());
    links.restore(memory.links());
    rhythm.restore(memory.rhythm(), lastReport);
    if (lastHeard != null || memory.order().reports() > 0) {
      belief = conclude();
    }
  }

  /** As of the last accepted message. */
  public Belief belief() {
    return belief;
  }

  /** All that is known of a node's work until a plan says more. */
  private static double samplingWatts(Site site, Node node) {
    return node.role() == Role.SENSOR ? node.senseJoules() / site.cycle().periodSeconds() : 0;
  }

  private EnergyGauge.Power power(Arrival arrival) {
    return new EnergyGauge.Power(
        Objects.requireNonNullElse(arrival.workWatts(), samplingWatts), harvest.watts());
  }

  public Observation observe(Arrival arrival) {
    return arrival.uplink() instanceof Report report
        ? onReport(report, arrival)
        : onEvent((Event) arrival.uplink(), arrival);
  }

  private Observation onReport(Report report, Arrival arrival) {
    if (!gauge.isPlausible(report.level())) {
      return refuse(arrival, Verdict.IMPLAUSIBLE);
    }
    Place place = order.place(report, arrival);
    if (arrival.retained() && (place.isRefused() || place.kind() == Kind.UNORDERED)) {
      return refuse(arrival, Verdict.RETAINED);
    }
    if (place.isRefused()) {
      return refuse(arrival, place);
    }
    // A retained report of unknown age would spread its counter over the wrong span.
    boolean undated = arrival.retained() && (report.time() == null || arrival.badClock());
    double harvestedJoules =
        harvest.observe(
            undated ? null : report.harvestedJoules(),
            arrival.time(),
            place.kind() == Kind.RESTARTED);
    boolean swapped = gauge.observe(report, arrival.time(), harvestedJoules, power(arrival));
    links.observe(report.neighbours());
    epoch = report.epoch() == null ? epoch : report.epoch();
    if (!arrival.retained()) {
      rhythm.observe(arrival.time(), place.missed());
      lastHeard = arrival.arrived();
      lastReport = arrival.time();
      left = false;
    }
    return accept(arrival, place.missed(), swapped);
  }

  private Observation onEvent(Event event, Arrival arrival) {
    if (arrival.retained()) {
      return refuse(arrival, Verdict.RETAINED);
    }
    Place place = order.place(event, arrival);
    if (place.isRefused()) {
      return refuse(arrival, place);
    }
    lastHeard = arrival.arrived();
    left |= event.kind() == Event.Kind.LEAVING;
    boolean swapped =
        event.kind() == Event.Kind.BATTERY_REPLACED
            && gauge.replaceBattery(arrival.time(), power(arrival));
    return accept(arrival, 0, swapped);
  }

  private Observation accept(Arrival arrival, long missed, boolean swapped) {
    belief = conclude();
    return new Observation(arrival, Verdict.ACCEPTED, belief, missed, swapped);
  }

  private Belief conclude() {
    return new Belief(
        gauge.joules(),
        gauge.measuredAt(),
        harvest.watts(),
        links.ratios(),
        lastHeard,
        lastReport,
        left,
        rhythm.interval(),
        rhythm.tolerableMisses(),
        epoch,
        gauge.swaps(),
        gauge.endurance(),
        gauge.idleWatts());
  }

  private Observation refuse(Arrival arrival, Place place) {
    return refuse(
        arrival, place.kind() == Kind.DUPLICATE ? Verdict.DUPLICATE : Verdict.OUT_OF_ORDER);
  }

  private Observation refuse(Arrival arrival, Verdict verdict) {
    return new Observation(arrival, verdict, belief, 0, false);
  }
}
