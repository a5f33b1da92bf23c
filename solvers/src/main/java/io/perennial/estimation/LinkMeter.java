package io.perennial.estimation;

import io.perennial.estimation.EstimatorMemory.LinkMean;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Learns the links that leave one node. A report says nothing of the reverse links: radios differ
 * in power and noise, so each direction is learned from its own sender.
 *
 * <p>A planner takes any noise in a ratio for a chance to gain, so a link is believed to have its
 * long mean. A short mean beside it shows when the link has really moved, and the long one then
 * starts again. This is a heuristic.
 */
final class LinkMeter {
  private static final int MOST_LINKS = 256;

  /** A ratio is already the node's own average, so a move this large is news and not noise. */
  private static final double STEP = 0.3;

  /** How far the short mean may stray from the long one by chance. */
  private static final double SHIFT = 0.1;

  private static final int SHORT_READINGS = 4;
  private static final int LONG_READINGS = 200;

  private record Estimate(double longMean, double shortMean, int readings) {
    static Estimate first(double ratio) {
      return new Estimate(ratio, ratio, 1);
    }

    Estimate next(double ratio) {
      if (ratio == 0 || Math.abs(ratio - longMean) >= STEP) {
        return first(ratio);
      }
      int count = Math.min(readings + 1, LONG_READINGS);
      double recent = shortMean + (ratio - shortMean) / Math.min(count, SHORT_READINGS);
      return Math.abs(recent - longMean) > SHIFT
          ? first(ratio)
          : new Estimate(longMean + (ratio - longMean) / count, recent, count);
    }
  }

  private Predicate<NodeId> isReceiver;
  private final Map<NodeId, Estimate> estimates = new HashMap<>();
  private Map<NodeId, Double> ratios = Map.of();

  LinkMeter(Predicate<NodeId> isReceiver) {
    this.isReceiver = isReceiver;
  }

  /** Forgets the links to nodes that are no longer receivers. */
  void relist(Predicate<NodeId> receivers) {
    isReceiver = receivers;
    estimates.keySet().removeIf(receivers.negate());
    publish();
  }

  List<LinkMean> remember() {
    List<LinkMean> means = new ArrayList<>();
    new TreeMap<>(estimates)
        .forEach(
            (to, one) -> means.add(new LinkMean(to, one.longMean, one.shortMean, one.readings)));
    return means;
  }

  void restore(List<LinkMean> means) {
    means.forEach(
        one ->
            estimates.put(one.to(), new Estimate(one.longMean(), one.shortMean(), one.readings())));
    relist(isReceiver);
  }

  void observe(List<Report.Neighbour> neighbours) {
    if (neighbours.isEmpty()) {
      return;
    }
    for (Report.Neighbour neighbour : neighbours) {
      double ratio = neighbour.deliveryRatio();
      Estimate held = estimates.get(neighbour.id());
      boolean fits = held != null || estimates.size() < MOST_LINKS;
      if (fits && ratio >= 0 && ratio <= 1 && isReceiver.test(neighbour.id())) {
        estimates.put(neighbour.id(), held == null ? Estimate.first(ratio) : held.next(ratio));
      }
    }
    publish();
  }

  private void publish() {
    Map<NodeId, Double> means = new HashMap<>();
    estimates.forEach((to, estimate) -> means.put(to, estimate.longMean()));
    ratios = Map.copyOf(means);
  }

  Map<NodeId, Double> ratios() {
    return ratios;
  }
}
