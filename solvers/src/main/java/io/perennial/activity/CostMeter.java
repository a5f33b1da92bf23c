package io.perennial.activity;

import io.perennial.activity.Workload.Work;
import io.perennial.model.Draw;
import io.perennial.model.Node;
import io.perennial.model.NodePlan;
import io.perennial.model.Report;
import io.perennial.model.Store;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Learns what a sample costs one sensor: from what it says, or else from what it spends. */
final class CostMeter {
  /** A node that left its cost out of one of this many reports is taken to need probing. */
  private static final int LAPSE_REPORTS = 64;

  final Node node;
  final CostHistory history = new CostHistory();
  private final Store store;
  private final Workload workload = new Workload();
  private final DropMeter drops;
  private double sendJoules;
  private double backgroundWatts;
  private double cycleSeconds = Double.POSITIVE_INFINITY;
  private double cycleRadioJoules;
  private boolean countsReports;
  private @Nullable Reading assumed;
  private @Nullable Instant reportedAt;
  private double gapSeconds = Double.NaN;
  private long statedInARow = LAPSE_REPORTS;

  /**
   * Starts from the site file's values.
   *
   * @param sendJoules what sending one sample is taken to cost until a plan says
   */
  CostMeter(Node node, Store store, double sendJoules) {
    this.node = node;
    this.store = store;
    this.sendJoules = sendJoules;
    drops = new DropMeter(node, store);
    backgroundWatts = node.idleWatts();
  }

  /**
   * Takes the node's part in a plan that is being pushed; absent if it has none.
   *
   * @param countsReports whether the plan's draws include the nodes' reports
   */
  void follow(
      @Nullable NodePlan part, double periodSeconds, Instant effective, boolean countsReports) {
    if (part == null) {
      workload.begin(effective, 0, node.idleWatts());
      return;
    }
    Draw draw = part.draw();
    double packets = part.ownPackets() + part.forwardedPackets();
    if (packets > 0) {
      sendJoules = node.packets() * draw.sendWatts() * periodSeconds / packets;
    }
    cycleSeconds = periodSeconds;
    cycleRadioJoules = (draw.sendWatts() + draw.receiveWatts()) * periodSeconds;
    this.countsReports = countsReports;
    double samplesPerSecond = part.activity() / periodSeconds;
    double otherWatts = draw.watts() - draw.senseWatts();
    backgroundWatts = otherWatts - samplesPerSecond * sendJoules;
    workload.begin(effective, samplesPerSecond, otherWatts);
  }

  CostMemory remember() {
    return new CostMemory(
        history.remember(),
        assumed,
        reportedAt,
        Double.isNaN(gapSeconds) ? null : gapSeconds,
        statedInARow,
        new CostMemory.Part(
            sendJoules, backgroundWatts, cycleSeconds, cycleRadioJoules, countsReports),
        workload.since(reportedAt),
        drops.remember());
  }

  void restore(CostMemory memory) {
    history.restore(memory.readings());
    assumed = memory.assumed();
    reportedAt = memory.reportedAt();
    gapSeconds = Objects.requireNonNullElse(memory.gapSeconds(), Double.NaN);
    statedInARow = memory.statedInARow();
    CostMemory.Part part = memory.part();
    sendJoules = part.sendJoules();
    backgroundWatts = part.backgroundWatts();
    cycleSeconds = part.cycleSeconds();
    cycleRadioJoules = part.cycleRadioJoules();
    countsReports = part.countsReports();
    workload.restore(memory.duties());
    drops.restore(memory.pool());
  }

  /** Allows for what a push cost the node. */
  void pushed(double joules) {
    drops.doubt(joules);
  }

  void observe(Report report, Instant time, boolean obeying) {
    Instant before = reportedAt;
    reportedAt = time;
    Double stated = report.sampleCostJoules();
    // No sample costs more than the store holds, so such a figure is a glitch.
    boolean believed = stated != null && stated <= store.capacityJoules();
    Work work = null;
    if (before != null && time.isAfter(before)) {
      gapSeconds = Workload.seconds(before, time);
      drops.doubt(radioDoubtJoules());
      work = obeying && !believed ? workload.between(before, time).orElse(null) : null;
    }
    drops.observe(report, work).ifPresent(reading -> history.add(reading, time, sendJoules));
    if (stated != null && believed) {
      history.add(new Reading(stated, true, 0), time, sendJoules);
    }
    statedInARow = believed ? statedInARow + 1 : 0;
  }

  /** What the site file makes a sample cost, with sending. */
  double listedJoules() {
    return node.senseJoules() + sendJoules;
  }

  /** The latest reading, with sending; the site file's cost before any. */
  double latestJoules() {
    return joulesBy(history.latest());
  }

  /** The cost that a plan for the long run should take, with sending. */
  double settledJoules() {
    return joulesBy(history.settled());
  }

  /** Notes that a solve takes the settled cost, and returns the node with that cost. */
  Node assume(Node believed) {
    assumed = history.settled();
    return asAssumed(believed);
  }

  /** The node with the cost that the latest solve took. */
  Node asAssumed(Node believed) {
    if (assumed == null) {
      return believed;
    }
    double senseJoules =
        assumed.stated() ? Math.max(0, assumed.joules() - sendJoules) : assumed.joules();
    return believed.toBuilder().senseJoules(senseJoules).build();
  }

  /** Both costs are taken on today's route, so that a new route is not itself news. */
  boolean hasLeftAssumption() {
    double assumedJoules = joulesBy(assumed);
    return Math.abs(settledJoules() - assumedJoules) > CostHistory.MOVE_SHARE * assumedJoules;
  }

  /** The samples that the node was told to take since it last gave its level. */
  double samplesSinceReport(Instant now) {
    return reportedAt == null ? 0 : workload.between(reportedAt, now).orElse(Work.NONE).samples();
  }

  /** What the node draws whether or not it samples. */
  double backgroundWatts() {
    return backgroundWatts;
  }

  /** The time between its last two reports; not a number before then. */
  double gapSeconds() {
    return gapSeconds;
  }

  /** The samples a frame that keep its cost known; none while it gives that unasked. */
  int samplesToLearn() {
    if (statedInARow >= LAPSE_REPORTS) {
      return 0;
    }
    Reading latest = history.latest();
    // Two expected samples all but assure one.
    return latest != null && latest.stated() ? 2 : DropMeter.FEWEST_SAMPLES;
  }

  /**
   * Retries and split routes are a matter of chance, which evens out with the root of the cycles. A
   * report from every node, where the plan leaves those out, costs about one cycle more.
   */
  private double radioDoubtJoules() {
    return cycleRadioJoules * (Math.sqrt(gapSeconds / cycleSeconds) + (countsReports ? 0 : 1));
  }

  private double joulesBy(@Nullable Reading reading) {
    return reading == null ? listedJoules() : reading.costJoules(sendJoules);
  }
}
