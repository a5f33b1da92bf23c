package io.perennial.benchmarks;

import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.util.ArrayList;
import java.util.List;

/** Writes a seeded site as a site file, for a daemon in another process. */
final class SiteText {
  private SiteText() {}

  /** Nodes are expected to report daily, so that none falls silent during a run. */
  static List<String> lines(Site site, double listenJoules) {
    Node any = site.nodes().get(0);
    List<String> lines = new ArrayList<>();
    lines.add("site: " + site.name());
    lines.add("report_s: 86400");
    lines.add("cycle: {period_s: %s}".formatted(site.cycle().periodSeconds()));
    lines.add(
        "radio: {tx_j: %s, rx_j: %s, listen_j: %s}"
            .formatted(
                site.radio().sendJoules(any, any), site.radio().receiveJoules(), listenJoules));
    lines.add("nodes:");
    for (Node node : site.nodes()) {
      Store store = node.store();
      lines.add(
          store == null
              ? "  - {id: %s, role: sink}".formatted(node.id())
              : "  - {id: %s, capacity_j: %s, idle_w: %s}"
                  .formatted(node.id(), store.capacityJoules(), node.idleWatts()));
    }
    lines.add("links:");
    for (Link link : site.links()) {
      lines.add(
          "  - {from: %s, to: %s, delivery: %s}"
              .formatted(link.from(), link.to(), link.deliveryRatio()));
    }
    return lines;
  }
}
