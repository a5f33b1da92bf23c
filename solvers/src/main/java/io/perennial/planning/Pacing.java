package io.perennial.planning;

import io.perennial.model.NodeId;
import io.perennial.model.Shortage;
import io.perennial.model.Tuning;
import io.perennial.network.Demand;
import io.perennial.network.Flow;
import io.perennial.network.Network;
import io.perennial.network.Prices;
import io.perennial.program.Incumbent;
import io.perennial.program.Solver;
import io.perennial.routing.Budgets;
import io.perennial.routing.Router;
import io.perennial.routing.Wear;
import io.perennial.slots.Packing;
import io.perennial.slots.SlotPacker;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Settles the period by the site's duty-cycle policy, and has routes and cells fitted to it.
 *
 * <p>Under {@code forecast} one program finds the routes that need the shortest period within every
 * budget. The published rules route for lifetime and then stretch.
 */
final class Pacing {
  /** The shortest period only has to be near: the final one is worked out from the final routes. */
  private static final double PERIOD_GAP = 3e-3;

  /** Empty slots and starving nodes change with the period, so it is worked out until it stands. */
  private static final int MAX_ROUNDS = 30;

  private static final int MAX_SOLVES = 6;

  /** A budget that keeps this share of itself from one solve to the next has settled. */
  private static final double SETTLED = 0.99;

  private static final double SHARING_STEP = 1.05;

  private final Snapshot snapshot;
  private final Solver solver;
  private final double wanted;
  private final double longest;
  private final Network sated;
  private Network network;
  private @Nullable Prices scarcity;
  private boolean budgeted;

  Pacing(Snapshot snapshot, Solver solver) {
    this.snapshot = snapshot;
    this.solver = solver;
    wanted = snapshot.site().cycle().periodSeconds();
    longest = Fitting.longestPeriodSeconds(snapshot.site());
    sated = new Network(snapshot.site(), snapshot.down(), snapshot.activity());
    network = sated;
  }

  Fitting.Result fit() {
    Tuning tuning = snapshot.site().policies().tuning();
    return switch (snapshot.site().policies().dutyCycle()) {
      case FORECAST -> forecast();
      case AS_REQUIRED -> stretched(PeriodRule.asRequired(network));
      case THRESHOLD -> stretched(PeriodRule.threshold(network, tuning.threshold()));
      case FIXED -> stretched(PeriodRule.lasting(network, tuning.fixed().cycles()));
      case NONE -> fitAt(wanted, Budgets.none(network));
    };
  }

  private Fitting.Result stretched(PeriodRule rule) {
    Fitting.Result result = fitAt(wanted, Budgets.none(network));
    return result instanceof Fitting.Fit fit
        ? finish(fit, stretch(fit.flow(), rule), rule, rule)
        : result;
  }

  private Fitting.Result forecast() {
    Budgets all = new Budgets(Allowances.of(network, snapshot.outlooks()), true);
    Budgets varying = new Budgets(Allowances.varying(network, snapshot.outlooks()), false);
    if (all.isEmpty() || (varying.isEmpty() && isLifetimeAlone())) {
      return fitAt(wanted, Budgets.none(network));
    }
    Starvation starvation = new Starvation(network, all);
    Fitting.Result result = rationed(all, varying, starvation);
    // Routes that were chosen around a starving node are not the best once it samples in full.
    return result instanceof Fitting.Fit fit
            && !network.equals(sated)
            && fit.shortage().starving().isEmpty()
        ? rationed(all, varying, starvation.ofNobody())
        : result;
  }

  private Fitting.Result rationed(Budgets all, Budgets outlooks, Starvation starvation) {
    network = withLevels(starvation.activityAt(0));
    Incumbent shortest = shortest(starvation);
    double period = Math.max(wanted, Math.min(longest, shortest.value()));
    network = withLevels(starvation.activityAt(period));
    Budgets excused = starvation.excusedAt(period);
    scarcity = shortest.value() > wanted ? shortest.prices() : null;
    boolean allBudgeted =
        IntStream.range(0, network.size())
            .allMatch(node -> all.covers(node) || !network.hasStore(node));
    Budgets varying = Budgets.none(network);
    Arrays.setAll(varying.watts(), n -> outlooks.covers(n) ? excused.watts()[n] : Double.NaN);
    // The last program may find a little more than the first, so it starts a little short. Where
    // batteries set the lifetime, or no period is long enough, it routes for the longest life.
    Fitting.Result result =
        allBudgeted && period < longest && (period > wanted || !varying.isEmpty())
            ? fitAt(Math.max(wanted, period * (1 - PERIOD_GAP)), excused)
            : fitAt(period, varying);
    if (!(result instanceof Fitting.Fit fit)) {
      return result;
    }
    PeriodRule pace = PeriodRule.within(network, allBudgeted ? excused : varying);
    // A steady harvester that is spent for the batteries' sake lasts as long as they do.
    PeriodRule survival = PeriodRule.surviving(network, all);
    if (!allBudgeted && period < longest) {
      survival = survival.only(node -> varying.covers(node) || starvation.covers(node));
    }
    return settle(fit, starvation, pace, survival);
  }

  /** With a fixed period and no target, steady budgets have nothing to decide. */
  private boolean isLifetimeAlone() {
    return longest == wanted && snapshot.site().targetLifetime() == null;
  }

  /** Stretches the period and feeds the starving, unless the cells for their samples do not fit. */
  private Fitting.Result settle(
      Fitting.Fit fit, Starvation starvation, PeriodRule pace, PeriodRule survival) {
    Flow paced = stretch(fit.flow(), pace);
    Flow fed = fed(paced, starvation, pace);
    Fitting.Result finished = finish(fit, fed, pace, survival);
    return finished instanceof Fitting.Fit ? finished : finish(fit, paced, pace, survival);
  }

  /** A starving node is excused less at a longer period, which in turn may lengthen the period. */
  private Incumbent shortest(Starvation starvation) {
    Budgets excused = starvation.excusedAt(wanted);
    for (int round = 1; ; round++) {
      Incumbent best = Router.of(network, wanted, excused, solver).shortestPeriod(PERIOD_GAP);
      Budgets before = excused;
      Budgets after = starvation.excusedAt(Math.max(wanted, Math.min(longest, best.value())));
      if (round == MAX_SOLVES
          || IntStream.range(0, network.size())
              .noneMatch(
                  n -> after.spareWatts(network, n) < SETTLED * before.spareWatts(network, n))) {
        return best;
      }
      excused = after;
    }
  }

  /** The network in which these nodes starve, and no others. */
  private Network withLevels(Map<NodeId, Double> levels) {
    if (levels.isEmpty()) {
      return sated;
    }
    Map<NodeId, Double> activity = new HashMap<>(snapshot.activity());
    activity.putAll(levels);
    return new Network(snapshot.site(), snapshot.down(), activity);
  }

  /** Fits the starving nodes' levels to the routes, and the period to their samples, by turns. */
  private Flow fed(Flow start, Starvation starvation, PeriodRule pace) {
    Flow flow = start;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] activity = starvation.activityOn(flow);
      Flow before = flow;
      if (IntStream.range(0, activity.length).allMatch(n -> activity[n] == before.activity(n))) {
        break;
      }
      Map<NodeId, Double> levels = new HashMap<>();
      IntStream.range(0, activity.length)
          .filter(node -> Starvation.skips(network.node(node), activity[node]))
          .forEach(node -> levels.put(network.id(node), activity[node]));
      Demand demand =
          new Demand(withLevels(levels), flow.demand().periodSeconds(), Demand.Sharing.CHOSEN);
      flow = stretch(new Flow(demand, flow.shares(), activity), pace);
    }
    return flow;
  }

  private Fitting.Result fitAt(double period, Budgets budgets) {
    budgeted = !budgets.isEmpty();
    return new Fitting(network, budgets, snapshot.heldCells(), solver).fit(period);
  }

  /** The same routes at the period that they need. */
  private Flow stretch(Flow start, PeriodRule pace) {
    Flow flow = start;
    for (int round = 0; round < MAX_ROUNDS && flow.demand().periodSeconds() < longest; round++) {
      double needed = neededSeconds(flow, pace);
      if (needed <= flow.demand().periodSeconds()) {
        break;
      }
      flow = at(flow, needed >= longest ? longest : Math.min(longest, inWholeSlots(needed)));
    }
    return flow;
  }

  /** A longer period holds more reports, so a node's need grows with it along a straight line. */
  private double neededSeconds(Flow flow, PeriodRule pace) {
    double period = flow.demand().periodSeconds();
    double[] listening = Wear.listenJoules(flow);
    Flow doubled = snapshot.site().reportInterval() == null ? flow : at(flow, 2 * period);
    double needed = 0;
    for (int node = 0; node < listening.length; node++) {
      double now = pace.needs(node, flow.loadJoules(node) + listening[node]);
      if (now > period) {
        double slope =
            (pace.needs(node, doubled.loadJoules(node) + listening[node]) - now) / period;
        needed = Math.max(needed, slope < 1 ? period + (now - period) / (1 - slope) : longest);
      }
    }
    return needed;
  }

  private static Flow at(Flow flow, double period) {
    return flow.under(new Demand(flow.network(), period, Demand.Sharing.CHOSEN));
  }

  /**
   * Gives the final flow its cells and its proof, and names who is short.
   *
   * @param pace set the period
   * @param survival is what a node needs so as not to fail
   */
  private Fitting.Result finish(Fitting.Fit fit, Flow flow, PeriodRule pace, PeriodRule survival) {
    boolean changed = !flow.equals(fit.flow());
    Packing packing =
        changed ? SlotPacker.pack(flow, snapshot.heldCells(), solver::hasTime) : fit.packing();
    if (packing.span() > flow.demand().slots()) {
      return new Fitting.Misfit(flow, packing.span() * snapshot.site().cycle().slotSeconds());
    }
    Costing costing = Costing.of(flow, packing.cells());
    double affordable = Math.min(longest, secondsToAffordSharing(flow, costing, pace));
    if (affordable > flow.demand().periodSeconds()) {
      return finish(fit, at(flow, affordable), pace, survival);
    }
    Prices proof = changed || budgeted ? Router.proofOf(flow, solver) : fit.prices();
    Shortage shortage = new Shortfall(snapshot, flow, costing).name(pace, survival, scarcity);
    return new Fitting.Fit(flow, packing, proof, shortage, scarcity, fit.balance());
  }

  /**
   * The routes were paced at the least powers. A longer period both pays for higher ones and needs
   * fewer of them, so it grows by small steps.
   */
  private double secondsToAffordSharing(Flow flow, Costing costing, PeriodRule pace) {
    double period = flow.demand().periodSeconds();
    double[] listening = Wear.listenJoules(flow);
    double needed = 0;
    for (int node = 0; node < listening.length; node++) {
      double sharing = costing.sharingJoules(node);
      if (sharing > 0) {
        needed =
            Math.max(needed, pace.needs(node, flow.loadJoules(node) + listening[node] + sharing));
      }
    }
    return needed > period ? inWholeSlots(period * SHARING_STEP) : period;
  }

  private double inWholeSlots(double seconds) {
    double slot = snapshot.site().cycle().slotSeconds();
    return BigDecimal.valueOf(slot)
        .multiply(BigDecimal.valueOf(Math.ceil(seconds * PeriodRule.MARGIN / slot)))
        .doubleValue();
  }
}
