package io.perennial.planning;

import io.perennial.model.Balance;
import io.perennial.model.Cell;
import io.perennial.model.Cycle;
import io.perennial.model.Policies;
import io.perennial.model.Shortage;
import io.perennial.model.Site;
import io.perennial.network.Demand;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import io.perennial.network.Prices;
import io.perennial.program.Solver;
import io.perennial.routing.Budgets;
import io.perennial.routing.Router;
import io.perennial.routing.Routing;
import io.perennial.slots.Packing;
import io.perennial.slots.SlotPacker;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds routes whose cells fit the period. Airtime seldom binds, so it is first ignored. If the
 * cells then do not fit, routes give way to airtime, and only if no routes fit does the period
 * stretch.
 */
final class Fitting {
  private static final int MAX_TIGHTENINGS = 6;

  /** A longer period holds more reports, so the need is worked out again a few times. */
  private static final int MAX_STRETCHES = 8;

  /** How the search ended. */
  sealed interface Result {}

  /**
   * Cells that fit.
   *
   * @param prices the tightest proof found on the way
   * @param scarcity the prices that set the period, where budgets did
   */
  record Fit(
      Flow flow,
      Packing packing,
      Prices prices,
      Shortage shortage,
      @Nullable Prices scarcity,
      @Nullable Balance balance)
      implements Result {
    Fit(Flow flow, Packing packing, Prices prices) {
      this(flow, packing, prices, Shortage.NONE, null, null);
    }

    private Fit judgedBy(Router router) {
      return new Fit(flow, packing, prices, shortage, scarcity, router.balanceOf(flow));
    }
  }

  /** The briefest flow found, which needs more than the longest period. */
  record Misfit(Flow flow, double neededSeconds) implements Result {}

  private record Packed(Flow flow, Packing packing) {
    boolean fits() {
      return packing.span() <= flow.demand().slots();
    }

    double lifetimeSeconds() {
      return Costing.of(flow, packing.cells()).lifetimeSeconds();
    }
  }

  private final Network network;
  private final Budgets budgets;
  private final List<Cell> held;
  private final Solver solver;

  Fitting(Network network, Budgets budgets, List<Cell> held, Solver solver) {
    this.budgets = budgets;
    this.network = network;
    this.held = held;
    this.solver = solver;
  }

  static double longestPeriodSeconds(Site site) {
    return site.policies().dutyCycle() == Policies.DutyCycle.NONE
        ? site.cycle().periodSeconds()
        : site.cycle().maxPeriodSeconds();
  }

  Result fit(double leastPeriodSeconds) {
    Cycle cycle = network.site().cycle();
    double longest = longestPeriodSeconds(network.site());
    double period = leastPeriodSeconds;
    for (int stretches = 0; ; stretches++) {
      Router router = Router.of(network, period, budgets, solver);
      Routing free = router.route();
      Packed first = pack(free.flow());
      if (first.fits()) {
        return new Fit(first.flow, first.packing, free.prices()).judgedBy(router);
      }
      List<Packed> brief = router.briefest().stream().map(this::pack).toList();
      Packed briefest = Collections.min(brief, Comparator.comparingInt(p -> p.packing.span()));
      if (briefest.fits()) {
        return relieve(router, tighten(router, briefest, free.prices()), briefest).judgedBy(router);
      }
      double needed = Math.min(first.packing.span(), briefest.packing.span()) * cycle.slotSeconds();
      if (period >= longest) {
        return new Misfit(briefest.flow, needed);
      }
      period =
          stretches < MAX_STRETCHES ? Math.min(longest, needed * (1 + 0.01 * stretches)) : longest;
    }
  }

  /** Lowers the airtime allowed until whole slots and interference fit as well. */
  private Fit tighten(Router router, Packed briefest, Prices freePrices) {
    Demand demand = briefest.flow.demand();
    double least = busiest(briefest.flow) * (1 + 1e-6);
    double slots = demand.slots();
    Prices prices = freePrices;
    for (int round = 0; round < MAX_TIGHTENINGS; round++) {
      Routing routing = router.route(Math.max(slots, least), briefest.flow);
      if (bound(demand, routing.prices()) < bound(demand, prices)) {
        prices = routing.prices();
      }
      Packed packed = pack(routing.flow());
      if (packed.fits()) {
        return new Fit(packed.flow, packed.packing, prices);
      }
      if (slots <= least) {
        break;
      }
      double over = packed.packing.span() - demand.slots();
      slots = Math.min(slots, busiest(packed.flow)) - over * (1 + round) / 2;
    }
    return new Fit(briefest.flow, briefest.packing, prices);
  }

  /** The programs count average slots, so a search on whole ones may still find room. */
  private Fit relieve(Router router, Fit fit, Packed briefest) {
    Packed best = new Packed(fit.flow, fit.packing);
    for (Flow start : List.of(fit.flow, briefest.flow)) {
      Packed relieved = pack(router.relieve(start));
      if (relieved.fits() && relieved.lifetimeSeconds() > best.lifetimeSeconds()) {
        best = relieved;
      }
    }
    return new Fit(best.flow, best.packing, fit.prices);
  }

  private double bound(Demand demand, Prices prices) {
    return Proof.boundSeconds(network, demand.periodSeconds(), prices);
  }

  private double busiest(Flow flow) {
    return IntStream.range(0, network.size()).mapToDouble(flow::attempts).max().orElse(0);
  }

  private Packed pack(Flow flow) {
    return new Packed(flow, SlotPacker.pack(flow, held, solver::hasTime));
  }
}
