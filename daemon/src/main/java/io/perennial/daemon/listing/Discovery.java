package io.perennial.daemon.listing;

import io.perennial.control.NodeState;
import io.perennial.control.NodeView;
import io.perennial.control.SiteView;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.site.Defaults;
import io.perennial.model.Level;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.model.Uplink;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Who may still join a site by reporting. Only a battery level opens the way: lamps, groups and
 * gateways share the topics of sensors, and must not be given a battery that then runs down.
 *
 * @param listed every node of the site
 * @param found those of them that were discovered, in order
 */
record Discovery(Defaults defaults, Map<NodeId, Node> listed, List<NodeId> found) {

  static Discovery of(Site site, Defaults defaults, List<NodeId> found) {
    return new Discovery(
        defaults, site.nodes().stream().collect(Collectors.toMap(Node::id, node -> node)), found);
  }

  int room() {
    return Math.max(0, defaults.mostDiscovered() - found.size());
  }

  boolean admits(Uplink uplink) {
    return room() > 0
        && !listed.containsKey(uplink.node())
        && uplink instanceof Report report
        && !(report.level() instanceof Level.Unknown)
        && byDefaults(uplink.node()).isPresent();
  }

  /** The nodes behind some messages that may join, first come first. */
  List<NodeId> choose(List<? extends Uplink> uplinks) {
    return uplinks.stream()
        .filter(this::admits)
        .map(Uplink::node)
        .distinct()
        .limit(room())
        .toList();
  }

  Discovery after(Site grown, List<NodeId> joined) {
    return of(grown, defaults, Stream.concat(found.stream(), joined.stream()).toList());
  }

  /** The discovered nodes that a reloaded file neither lists nor lacks room for, less the dead. */
  List<NodeId> survivors(SiteView view, Set<NodeId> inFile, Defaults next) {
    Set<NodeId> dead =
        view.nodes().stream()
            .filter(node -> node.state() == NodeState.DEAD && !node.maintenance())
            .map(NodeView::id)
            .collect(Collectors.toSet());
    return found.stream()
        .filter(id -> !inFile.contains(id) && !dead.contains(id))
        .limit(next.mostDiscovered())
        .toList();
  }

  /** Whether a node's volts can be turned into energy, or could be once it has joined. */
  boolean hasCurve(NodeId id) {
    return Optional.ofNullable(listed.get(id))
        .or(() -> byDefaults(id))
        .map(Node::store)
        .filter(Store::hasCurve)
        .isPresent();
  }

  /** Empty for an id that a site file could not hold. */
  private Optional<Node> byDefaults(NodeId id) {
    try {
      return Optional.of(defaults.node(Map.of("id", id.value())));
    } catch (Refusal unfit) {
      return Optional.empty();
    }
  }
}
