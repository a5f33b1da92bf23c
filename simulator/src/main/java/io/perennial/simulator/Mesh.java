package io.perennial.simulator;

import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A site's devices, and the links that physically join them. */
final class Mesh {
  /** Radios cannot stay in step over a worse link. The planner's own limit does not apply here. */
  private static final double LEAST_SUCCESS_RATIO = 0.001;

  private record Ends(NodeId from, NodeId to) {}

  final Site site;
  final List<Mote> motes = new ArrayList<>();
  final Ether ether = new Ether(this);
  private final Map<NodeId, Mote> byId = new HashMap<>();

  Mesh(Site site) {
    this.site = site;
    for (Node node : site.nodes()) {
      Mote mote = new Mote(motes.size(), node, site.cycle());
      motes.add(mote);
      byId.put(node.id(), mote);
    }
    Map<Ends, Double> ratios = new HashMap<>();
    site.links().forEach(l -> ratios.put(new Ends(l.from(), l.to()), l.deliveryRatio()));
    for (Link link : site.links()) {
      double back =
          site.radio().acks() ? ratios.getOrDefault(new Ends(link.to(), link.from()), 0.0) : 1;
      double success = link.deliveryRatio() * back;
      Mote from = get(link.from());
      if (success >= LEAST_SUCCESS_RATIO && site.radio().reaches(from.node, get(link.to()).node)) {
        from.hops.put(
            link.to(), new Hop(from, get(link.to()), link.deliveryRatio(), success, site.radio()));
      }
    }
  }

  long packetsOf(long bytes) {
    return (long) Math.ceil(bytes * 8.0 / site.radio().packetBits());
  }

  Optional<Mote> find(NodeId id) {
    return Optional.ofNullable(byId.get(id));
  }

  Mote get(NodeId id) {
    return find(id)
        .orElseThrow(() -> new IllegalArgumentException(site.name() + " has no node " + id + "."));
  }
}
