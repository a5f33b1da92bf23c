package io.perennial.slots;

import io.perennial.model.Site;
import io.perennial.network.Network;

/** How many slots a link gets beyond its expected attempts. */
public enum Headroom {
  /** Two standard deviations of a cycle's attempts. */
  FULL(2),
  /** One standard deviation. */
  HALF(1),
  /** Only the rounding up to whole slots. */
  NONE(0);

  /** Spare slots may add this share to what a relay pays for the packets themselves. */
  private static final double LISTENING_ALLOWANCE = 0.005;

  /** Reports that a plan does not count still need slots, even on a link that loses nothing. */
  private static final double REPORT_SHARE = 0.1;

  /** Keeps 2.0000000001 attempts from taking three slots. */
  private static final double ROUNDING = 1e-9;

  private final double deviations;

  Headroom(double deviations) {
    this.deviations = deviations;
  }

  /** The slots for a link to a parent. One without traffic gets a slot only where that is free. */
  public int slots(Network network, int arc, double packets) {
    double listenJoules =
        network.hasStore(network.head(arc)) ? network.listenJoules(network.head(arc)) : 0;
    if (packets <= ROUNDING) {
      return listenJoules == 0 && this != NONE ? 1 : 0;
    }
    double attempts = packets * network.attempts(arc);
    // Attempts are negative binomial, with variance f (1 − p) / p².
    double spare = deviations * Math.sqrt(attempts * (network.attempts(arc) - 1));
    if (this == FULL && needsRoomForReports(network.site())) {
      spare = Math.max(spare, REPORT_SHARE * attempts);
    }
    if (listenJoules > 0) {
      double relayJoules = packets * (network.sendJoules(arc) + network.receiveJoules(arc));
      spare = Math.min(spare, LISTENING_ALLOWANCE * relayJoules / listenJoules);
    }
    return (int) Math.max(1, Math.ceil(attempts + spare - ROUNDING));
  }

  /** Where a slot costs harvest, none is given on a guess. */
  private static boolean needsRoomForReports(Site site) {
    return site.reportInterval() == null && !site.cycle().radioBlocksHarvest();
  }

  /** What a link's receiver spends in a cycle on the slots that stay empty. */
  public double listenJoules(Network network, int arc, double packets) {
    double perSlot = network.listenJoules(network.head(arc));
    return perSlot == 0
        ? 0
        : perSlot * Math.max(0, slots(network, arc, packets) - packets * network.attempts(arc));
  }
}
