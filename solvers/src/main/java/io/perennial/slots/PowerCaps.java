package io.perennial.slots;

import io.perennial.model.Decibels;
import io.perennial.model.Node;
import io.perennial.model.Radio;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import java.util.stream.IntStream;

/**
 * Says how much power a link may use so as to share its slots.
 *
 * <p>A node may add a share, the surcharge, of the draw at which its store would last just as long
 * as the site does. So no surcharge s shortens the life of a site on batteries by more than a
 * factor of 1 + s, and nodes with energy to spare do most of the shouting.
 */
final class PowerCaps {
  private final Network network;
  private final Radio.PowerControlled radio;

  /** By node: the power that a surcharge of 1 adds to each of its attempts. */
  private final double[] extraWatts;

  PowerCaps(Flow flow, Radio.PowerControlled radio) {
    this.radio = radio;
    network = flow.network();
    double lifetimeSeconds =
        IntStream.range(0, network.size())
            .mapToDouble(node -> network.node(node).lifetimeSeconds(drawWatts(flow, node)))
            .filter(seconds -> seconds > 0)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    double joulesPerWatt = (2 - radio.amplifierEfficiency()) * radio.slotSeconds();
    extraWatts = new double[network.size()];
    for (int node = 0; node < extraWatts.length; node++) {
      double attempts = 0;
      for (int arc : flow.parentArcs(node)) {
        attempts += flow.packets(arc) * network.attempts(arc);
      }
      extraWatts[node] =
          network.hasStore(node) && attempts > 0
              ? Math.max(drawWatts(flow, node), network.usableJoules(node) / lifetimeSeconds)
                  * flow.demand().periodSeconds()
                  / (attempts * joulesPerWatt)
              : Double.POSITIVE_INFINITY;
    }
  }

  /** The most that an arc may use at a surcharge above 0. */
  double capDbm(int arc, double surcharge) {
    Node from = network.node(network.tail(arc));
    double aloneDbm = Solitude.powerDbm(radio, from, network.node(network.head(arc)));
    double watts = Decibels.toWatts(aloneDbm) + surcharge * extraWatts[network.tail(arc)];
    return Math.min(radio.maxPowerDbm(), Math.max(aloneDbm, Decibels.ofWatts(watts)));
  }

  private static double drawWatts(Flow flow, int node) {
    return flow.network().node(node).idleWatts()
        + flow.loadJoules(node) / flow.demand().periodSeconds();
  }
}
