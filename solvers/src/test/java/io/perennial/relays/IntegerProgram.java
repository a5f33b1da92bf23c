package io.perennial.relays;

import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import io.perennial.sites.Harvesters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** The fewest relays as one mixed integer program, which shares no code with the product. */
final class IntegerProgram {
  private IntegerProgram() {}

  /** Loads are in units of one attempt's sending, which keeps the rows well scaled. */
  static long fewest(Site site, List<NodeId> unreachable) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Map<NodeId, Expression> balance = new HashMap<>();
    Map<NodeId, Expression> load = new HashMap<>();
    double receive = Harvesters.RECEIVE_JOULES / Harvesters.SEND_JOULES;
    double worst = site.links().stream().mapToDouble(Link::deliveryRatio).min().orElseThrow();
    for (Node node : site.nodes()) {
      if (!node.isSink() && !unreachable.contains(node.id())) {
        double means = node.harvestWatts() * site.cycle().periodSeconds() / Harvesters.SEND_JOULES;
        Variable relay = model.addVariable().binary().weight(1);
        double most = site.nodes().size() * (1 + receive) / worst;
        balance.put(node.id(), model.addExpression().level(1));
        load.put(node.id(), model.addExpression().upper(means).set(relay, -most));
      }
    }
    for (Link link : site.links()) {
      if (balance.containsKey(link.from())) {
        Variable packets = model.addVariable().lower(0);
        balance.get(link.from()).set(packets, 1);
        load.get(link.from()).set(packets, 1 / link.deliveryRatio());
        if (balance.containsKey(link.to())) {
          balance.get(link.to()).set(packets, -1);
          load.get(link.to()).set(packets, receive / link.deliveryRatio());
        }
      }
    }
    Optimisation.Result result = model.minimise();
    if (!result.getState().isOptimal()) {
      throw new AssertionError("The oracle ended as " + result.getState() + ".");
    }
    return Math.round(result.getValue());
  }
}
