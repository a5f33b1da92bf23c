package io.perennial.relays;

import io.perennial.activity.Activities;
import io.perennial.model.Node;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import io.perennial.network.Network;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import io.perennial.program.Solver;
import java.time.Duration;
import java.time.InstantSource;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Plans the site with a set of upgrades, just as {@code plan} would once they are in the site file.
 * No answer is given that has not passed here, so such a plan is never cut short.
 */
final class Trial {
  private final Site site;
  private final Means means;
  private final InstantSource clock;
  private final Planner planner;
  private final Map<BitSet, Boolean> passed = new HashMap<>();
  private Map<BitSet, Optional<Plan>> latest = Map.of();
  private Map<BitSet, Optional<Plan>> latestPassed = Map.of();

  /**
   * Prepares the trials.
   *
   * @param site as its file has it, before sunlight is turned into harvest
   */
  Trial(Site site, Means means, InstantSource clock) {
    this.site = site;
    this.means = means;
    this.clock = clock;
    planner = new Planner(clock);
  }

  /** The plan at the period of the advice; empty if the traffic does not fit. */
  Optional<Plan> plan(BitSet upgraded) {
    Optional<Plan> plan = latestPassed.getOrDefault(upgraded, latest.get(upgraded));
    if (plan == null) {
      plan = plan(held(upgraded(upgraded)));
      latest = Map.of((BitSet) upgraded.clone(), plan);
    }
    return plan;
  }

  /** The plan without any upgrade. No answer rests on it, so it may be cut short. */
  Optional<Plan> bare(Duration limit) {
    return planner.plan(snapshot(held(site), clock), limit) instanceof Outcome.Planned planned
        ? Optional.of(planned.plan())
        : plan(new BitSet());
  }

  private Site held(Site changed) {
    return changed
        .withCycle(site.cycle().heldAt(means.demand().periodSeconds()))
        .withPolicies(site.policies().withDutyCycle(Policies.DutyCycle.NONE));
  }

  /** Whether the site reaches the goal without stretching, and under its own duty cycle too. */
  boolean passes(BitSet upgraded) {
    return passed.computeIfAbsent((BitSet) upgraded.clone(), this::tried);
  }

  private boolean tried(BitSet upgraded) {
    Optional<Plan> plan = plan(upgraded);
    boolean passes = lasts(plan) && lasts(asWritten(upgraded));
    if (passes) {
      latestPassed = Map.of(upgraded, plan);
    }
    return passes;
  }

  /** Adds the nodes that die first, in growing batches, until the set passes or holds them all. */
  BitSet mended(BitSet start, Solver solver) {
    BitSet upgraded = (BitSet) start.clone();
    for (long batch = 1L + start.cardinality() / 10;
        !passes(upgraded);
        batch += upgraded.cardinality() - start.cardinality()) {
      Optional<Plan> failed = lasts(plan(upgraded)) ? asWritten(upgraded) : plan(upgraded);
      BitSet more =
          Means.setOf(
              failed.map(Plan::nodes).orElse(List.of()).stream()
                  .filter(node -> node.lifetimeSeconds() < means.goalSeconds())
                  .sorted(Comparator.comparingDouble(NodePlan::lifetimeSeconds))
                  .mapToInt(node -> means.network().numberOf(node.id()))
                  .filter(node -> !upgraded.get(node))
                  .limit(solver.hasTime() ? batch : Long.MAX_VALUE));
      if (more.isEmpty()) {
        return means.candidates();
      }
      upgraded.or(more);
    }
    return upgraded;
  }

  private Optional<Plan> asWritten(BitSet upgraded) {
    boolean steady =
        site.policies().dutyCycle() == Policies.DutyCycle.NONE
            || (site.cycle().maxPeriodSeconds() == site.cycle().periodSeconds()
                && site.targetLifetime() == null);
    return steady ? plan(upgraded) : plan(upgraded(upgraded));
  }

  private boolean lasts(Optional<Plan> plan) {
    return plan.isPresent() && plan.get().lifetimeSeconds() >= means.goalSeconds();
  }

  private Site upgraded(BitSet upgraded) {
    Network network = means.network();
    List<Node> nodes =
        site.nodes().stream()
            .map(
                node -> {
                  int number = network.numberOf(node.id());
                  return number != Network.NONE && upgraded.get(number)
                      ? means.upgraded(node)
                      : node;
                })
            .toList();
    return site.withNodes(nodes);
  }

  private Optional<Plan> plan(Site changed) {
    return outcome(changed, planner, clock) instanceof Outcome.Planned planned
        ? Optional.of(planned.plan())
        : Optional.empty();
  }

  static Outcome outcome(Site site, Planner planner, InstantSource clock) {
    return planner.plan(snapshot(site, clock));
  }

  private static Snapshot snapshot(Site site, InstantSource clock) {
    return new Activities(site).inform(Snapshot.of(site), clock.instant());
  }
}
