package io.perennial.advice;

import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.planning.Snapshot;
import io.perennial.relays.RelayAdvisor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the single upgrade that buys most, by planning the site with each promising one.
 *
 * <p>Guarantee: every figure is a plan's. Energy without a price is worth nothing, so under priced
 * routing no other node's upgrade could buy more than the planner's gap. Where not all candidates
 * are tried, it is a heuristic.
 *
 * <p>Complexity: at most 24 plans.
 *
 * <p>Source: the duals of a linear program bound what more of a resource can gain.
 */
final class UpgradeSearch {
  private static final int MAX_TRIED = 24;
  private static final int MAX_OFFERED = 5;
  private static final double PANEL_FACTOR = 2;

  /** Two plans of the same site may differ by this ratio, so less is no gain. */
  private static final double NOISE = 1.005;

  private record Candidate(Upgrades.Kind kind, Node node, double price) {}

  private final Snapshot snapshot;
  private final Plan present;
  private final Trials trials;

  UpgradeSearch(Snapshot snapshot, Plan present, Trials trials) {
    this.snapshot = snapshot;
    this.present = present;
    this.trials = trials;
  }

  Upgrades search() {
    List<Candidate> candidates = candidates();
    List<Upgrades.Option> options = new ArrayList<>();
    int tried = 0;
    while (tried < Math.min(MAX_TRIED, candidates.size()) && (tried == 0 || trials.hasTime())) {
      planned(candidates.get(tried++)).filter(this::buysSomething).ifPresent(options::add);
    }
    // Samples come first, because a site only gives them up in order to survive.
    options.sort(
        Comparator.comparingDouble(this::periodOf)
            .thenComparingInt(Upgrades.Option::starving)
            .thenComparingDouble(option -> -option.lifetimeSeconds())
            .thenComparing(Upgrades.Option::kind));
    return new Upgrades(present, best(options), tried, candidates.size(), trials.wasCutShort());
  }

  /** A relay buys at least what a panel does, so each kind has places of its own. */
  private static List<Upgrades.Option> best(List<Upgrades.Option> sorted) {
    Map<Upgrades.Kind, Integer> offered = new HashMap<>();
    List<Upgrades.Option> best = new ArrayList<>();
    for (Upgrades.Option option : sorted) {
      if (offered.merge(option.kind(), 1, Integer::sum) <= MAX_OFFERED) {
        best.add(option);
      }
    }
    return best;
  }

  /** The nodes that are short of energy, those whose spending is worth most first. */
  private List<Candidate> candidates() {
    Map<NodeId, Node> nodes = new HashMap<>();
    snapshot.site().nodes().forEach(node -> nodes.put(node.id(), node));
    Set<NodeId> limiting = new HashSet<>(present.critical());
    limiting.addAll(present.shortage().periodSetBy());
    limiting.addAll(present.shortage().starving());
    List<NodePlan> parts = new ArrayList<>(present.nodes());
    parts.removeIf(part -> part.price() == 0 && !limiting.contains(part.id()));
    parts.sort(
        Comparator.comparing((NodePlan part) -> !limiting.contains(part.id()))
            .thenComparingDouble(part -> -part.price() * part.draw().watts()));
    List<Candidate> candidates = new ArrayList<>();
    for (NodePlan part : parts) {
      Node node = Objects.requireNonNull(nodes.get(part.id()));
      if (node.harvestWatts() > 0) {
        candidates.add(new Candidate(Upgrades.Kind.PANEL, node, part.price()));
      }
      candidates.add(new Candidate(Upgrades.Kind.RELAY, node, part.price()));
    }
    return candidates;
  }

  private Optional<Upgrades.Option> planned(Candidate candidate) {
    Node old = candidate.node();
    Node upgraded =
        switch (candidate.kind()) {
          case RELAY -> RelayAdvisor.relayed(old);
          case PANEL -> old.toBuilder().harvestWatts(PANEL_FACTOR * old.harvestWatts()).build();
        };
    return trials
        .plan(Trials.changed(snapshot, node -> node.id().equals(old.id()) ? upgraded : node))
        .map(
            plan ->
                new Upgrades.Option(
                    candidate.kind(),
                    old,
                    candidate.price(),
                    plan.periodSeconds(),
                    plan.lifetimeSeconds(),
                    plan.shortage().starving().size()));
  }

  private boolean buysSomething(Upgrades.Option option) {
    return periodOf(option) < present.periodSeconds()
        || option.starving() < present.shortage().starving().size()
        || (periodOf(option) == present.periodSeconds()
            && option.lifetimeSeconds() > NOISE * present.lifetimeSeconds());
  }

  private double periodOf(Upgrades.Option option) {
    double ratio = option.periodSeconds() / present.periodSeconds();
    return ratio > NOISE || ratio < 1 / NOISE ? option.periodSeconds() : present.periodSeconds();
  }
}
