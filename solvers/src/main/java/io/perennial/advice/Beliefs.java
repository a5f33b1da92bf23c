package io.perennial.advice;

import io.perennial.control.NodeState;
import io.perennial.control.NodeView;
import io.perennial.control.SiteView;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Store;
import io.perennial.planning.Snapshot;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Brings the snapshot of the latest solve, which may be hours old, up to the present. */
public final class Beliefs {
  private Beliefs() {}

  /** The snapshot with each node's newest energy, and with the nodes that are down now. */
  public static Snapshot now(Snapshot asked, SiteView view) {
    Map<NodeId, NodeView> seen = new HashMap<>();
    view.nodes().forEach(node -> seen.put(node.id(), node));
    Map<NodeId, Double> drawWatts = new HashMap<>();
    Plan plan = view.appraised();
    if (plan != null) {
      plan.nodes().forEach(part -> drawWatts.put(part.id(), part.draw().watts()));
    }
    List<Node> nodes = new ArrayList<>();
    Set<NodeId> down = new HashSet<>();
    for (Node node : asked.site().nodes()) {
      NodeView news = seen.get(node.id());
      if (news == null || news.state() == NodeState.DEAD || news.maintenance()) {
        down.add(node.id());
      }
      double watts = drawWatts.getOrDefault(node.id(), 0.0);
      nodes.add(news == null ? node : carried(node, news, watts, view.time()));
    }
    return new Snapshot(asked.site().withNodes(nodes), down, List.of());
  }

  /** Since its last report, a node has spent what its harvest does not cover. */
  private static Node carried(Node node, NodeView news, double drawWatts, Instant now) {
    Store store = node.store();
    Double reportedJoules = news.energyJoules();
    if (store == null || reportedJoules == null) {
      return node;
    }
    Instant heard = news.lastReport();
    long seconds = heard == null ? 0 : Math.max(0, Duration.between(heard, now).toSeconds());
    double spentJoules = Math.max(0, drawWatts - node.harvestWatts()) * (double) seconds;
    return node.toBuilder()
        .store(store.withEnergy(Math.max(0, reportedJoules - spentJoules)))
        .build();
  }
}
