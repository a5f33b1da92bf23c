package io.perennial.planning;

import io.perennial.model.Store;
import io.perennial.model.Tuning;
import io.perennial.network.Network;
import io.perennial.routing.Budgets;
import java.time.Duration;
import java.util.function.IntPredicate;

/**
 * The period that one node needs, by a duty-cycle policy.
 *
 * <p>Source of {@code as-required}, {@code threshold} and {@code fixed}: Mansourkiaie, Ismail,
 * Elfouly and Ahmed, 2017, equations 11, 13 and 15. Their charging rate is here the harvest less
 * the idle draw, and a node without one asks for nothing.
 */
interface PeriodRule {
  /** A stretched period is lengthened by this share, so that rounding leaves it enough. */
  double MARGIN = 1 + 1e-5;

  /** What {@code as-required} keeps in a store, in cycles, and at most as a share of it. */
  double RESERVE_CYCLES = 50;

  double MOST_RESERVE = 0.1;

  /**
   * The least period in seconds; zero if any will do.
   *
   * @param joules what the node spends in a cycle, idling apart
   */
  double needs(int node, double joules);

  /** This rule for some nodes; the rest ask for nothing. */
  default PeriodRule only(IntPredicate nodes) {
    return (node, joules) -> nodes.test(node) ? needs(node, joules) : 0;
  }

  static PeriodRule within(Network network, Budgets budgets) {
    return (node, joules) -> budgets.covers(node) ? joules / budgets.spareWatts(network, node) : 0;
  }

  /** As {@link #within}, but no period will do for a node that cannot even afford to idle. */
  static PeriodRule surviving(Network network, Budgets budgets) {
    PeriodRule within = within(network, budgets);
    return (node, joules) ->
        budgets.watts()[node] < network.node(node).idleWatts()
            ? Double.POSITIVE_INFINITY
            : within.needs(node, joules);
  }

  /** Each store is to last so many cycles. */
  static PeriodRule lasting(Network network, double cycles) {
    return (node, joules) ->
        charging(network, node) > 0
            ? (joules - Allowances.spendableJoules(network, node) / cycles)
                / charging(network, node)
            : 0;
  }

  /**
   * The paper decides in every cycle, and runs a store down to nothing. Where nodes report at
   * intervals, a store must last until two reports from now and still hold a reserve, because the
   * schedules that slow the site cost energy too. Up to half of the harvest refills that reserve.
   */
  static PeriodRule asRequired(Network network) {
    Duration interval = network.site().reportInterval();
    double seconds = interval == null ? 0 : 2 * interval.toMillis() / 1e3;
    PeriodRule oneCycle = lasting(network, 1);
    return (node, joules) -> {
      Store store = network.node(node).store();
      double charging = charging(network, node);
      if (store == null || charging <= 0 || seconds <= 0) {
        return oneCycle.needs(node, joules);
      }
      double reserve = Math.min(RESERVE_CYCLES * joules, MOST_RESERVE * store.capacityJoules());
      double spareWatts = (Allowances.spendableJoules(network, node) - reserve) / seconds;
      return Math.max(
          oneCycle.needs(node, joules), joules / Math.max(charging / 2, charging + spareWatts));
    };
  }

  static PeriodRule threshold(Network network, Tuning.Threshold tuning) {
    return (node, joules) -> {
      Store store = network.node(node).store();
      if (store == null || charging(network, node) <= 0) {
        return 0;
      }
      double missing = tuning.theta() * store.capacityJoules() - store.energyJoules();
      return missing > 0
          ? network.site().cycle().periodSeconds()
              + missing / (tuning.phi() * charging(network, node))
          : 0;
    };
  }

  private static double charging(Network network, int node) {
    return network.hasStore(node)
        ? network.node(node).harvestWatts() - network.node(node).idleWatts()
        : 0;
  }
}
