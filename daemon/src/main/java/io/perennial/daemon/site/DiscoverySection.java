package io.perennial.daemon.site;

import io.perennial.daemon.input.Value;
import io.perennial.model.NodeId;
import io.perennial.model.Radio;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The {@code discovery} of a site file. */
final class DiscoverySection {
  private DiscoverySection() {}

  /** How many nodes may be discovered. What would stop the first one is reported now. */
  static int read(Fields site, Roster roster, Optional<RadioSection> radio) {
    Fields fields = site.section("discovery", List.of("max_nodes")).orElse(null);
    if (fields == null) {
      return 0;
    }
    if (radio.filter(one -> !(one.radio().costs() instanceof Radio.PerPacket)).isPresent()) {
      site.error(
          "discovery",
          "needs a per-packet radio, because a discovered node has no position. Remove it, and list the nodes.");
    }
    Value nothing = new Value.Keyed(site.place("defaults"), Map.of());
    site.open(nothing, "a discovered node", Traits.KEYS)
        .ifPresent(bare -> roster.defaults().node(new NodeId("discovered"), bare));
    int most = (int) fields.requiredNumber("max_nodes", Range.count(Limits.NODES, "500"));
    return Math.min(most, Limits.NODES - roster.nodes().size());
  }
}
