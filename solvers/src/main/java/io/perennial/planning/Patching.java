package io.perennial.planning;

import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Parent;
import io.perennial.model.Plan;
import io.perennial.model.Shortage;
import io.perennial.network.CheapestRoutes;
import io.perennial.network.Demand;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import io.perennial.network.Prices;
import io.perennial.routing.Reattachment;
import io.perennial.slots.Packing;
import io.perennial.slots.SlotPacker;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Fits a plan to a site that has lost nodes or links, without solving anything. The period, the
 * activity levels and all the routes and cells that still work are kept, and the plan's own prices
 * choose the detours and prove the bound.
 *
 * <p>Complexity: a few shortest-path trees and one packing.
 */
final class Patching {
  /** Keeps detours short among the many nodes that have no price. */
  private static final double TIE_BREAK = 1e-3;

  private final Plan held;
  private final Network network;

  private Patching(Snapshot snapshot, Plan held) {
    this.held = held;
    Map<NodeId, Double> levels = new HashMap<>();
    held.nodes().forEach(part -> levels.put(part.id(), part.activity()));
    network = new Network(snapshot.site(), snapshot.down(), levels);
  }

  /** Empty if the mended routes need more than the period. */
  static Optional<Fitting.Fit> fit(Snapshot snapshot, Plan held) {
    return new Patching(snapshot, held).fit();
  }

  private Optional<Fitting.Fit> fit() {
    double[] remains = new double[network.arcCount()];
    Prices prices = Prices.zero(network);
    for (NodePlan part : held.nodes()) {
      int node = network.numberOf(part.id());
      if (node != Network.NONE && network.hasStore(node)) {
        prices.energy()[node] = part.price();
      }
      for (Parent parent : part.parents()) {
        int arc = network.arc(node, network.numberOf(parent.id()));
        if (arc != Network.NONE) {
          remains[arc] = parent.share();
        }
      }
    }
    Demand demand = new Demand(network, held.periodSeconds(), Demand.Sharing.CHOSEN);
    CheapestRoutes routes = new CheapestRoutes(demand, network.allArcs(), untied(prices));
    Flow flow = routes.flow().withShares(Reattachment.mend(network, remains, routes));
    Packing packing = SlotPacker.pack(flow, held.cells(), () -> false);
    return packing.span() > demand.slots()
        ? Optional.empty()
        : Optional.of(new Fitting.Fit(flow, packing, prices, shortage(), null, null));
  }

  private Prices untied(Prices prices) {
    Prices untied = Prices.joules(network);
    Arrays.setAll(untied.energy(), n -> prices.energy()[n] + TIE_BREAK * untied.energy()[n]);
    return untied;
  }

  private Shortage shortage() {
    Shortage before = held.shortage();
    return new Shortage(
        planned(before.periodSetBy()),
        planned(before.starving()),
        before.failing().stream().filter(failure -> isPlanned(failure.node())).toList());
  }

  private List<NodeId> planned(List<NodeId> nodes) {
    return nodes.stream().filter(this::isPlanned).toList();
  }

  private boolean isPlanned(NodeId node) {
    return network.numberOf(node) != Network.NONE;
  }
}
