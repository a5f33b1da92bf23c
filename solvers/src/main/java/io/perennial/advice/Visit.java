package io.perennial.advice;

import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.network.Demand;
import io.perennial.network.Network;
import io.perennial.planning.Snapshot;
import io.perennial.relays.Means;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns a goal into a work list: which nodes count, what can be reached, and why each is named. */
final class Visit {
  /** A node that fell silent with no more than this share of its battery is taken to be flat. */
  private static final double FLAT_SHARE = 0.05;

  /** The last hundredth of the longest life can take many batteries, and gains nothing sure. */
  private static final double NEAR_ENOUGH = 0.99;

  private final Snapshot believed;
  private final Plan present;
  private final List<NodeId> slowedFor;
  private final Trials trials;

  Visit(Slowdown site, Trials trials) {
    believed = site.snapshot();
    present = site.plan();
    slowedFor = site.slowedFor();
    this.trials = trials;
  }

  WorkList workList(double goalSeconds, double margin) {
    Set<NodeId> flat =
        believed.site().nodes().stream()
            .filter(node -> believed.down().contains(node.id()) && isNearlyFlat(node))
            .map(Node::id)
            .collect(Collectors.toSet());
    Snapshot held = held(flat);
    Optional<Plan> fresh = trials.plan(Trials.changed(held, Visit::refilled));
    if (fresh.isEmpty()) {
      // The period has no room for more traffic or other routes, but the present ones do fit.
      held = held(Set.of());
    }
    // Rounding to few parents can lose a balance that the present routes have.
    boolean presentIsBetter =
        flat.isEmpty()
            && fresh.isPresent()
            && fresh.get().lifetimeSeconds() < present.lifetimeSeconds();
    return workList(held, presentIsBetter ? present : fresh.orElse(present), goalSeconds, margin);
  }

  private WorkList workList(Snapshot held, Plan fresh, double goalSeconds, double margin) {
    Network network = new Network(held.site(), held.down(), held.activity());
    Demand demand = new Demand(network, present.periodSeconds(), Demand.Sharing.CHOSEN);
    double ceiling = lifetimeSeconds(fresh, network, number -> refilled(network.node(number)));
    double aim = goalSeconds * (1 + margin);
    if (ceiling < aim) {
      aim = Math.max(NEAR_ENOUGH * ceiling, ceiling >= goalSeconds ? goalSeconds : 1);
    }
    Means means = new Means(demand, aim, Visit::refilled);
    BatterySearch.Found found = new BatterySearch(held, means, trials).search(fresh);
    double seconds =
        lifetimeSeconds(found.plan(), network, number -> means.node(number, found.changed()));
    boolean asItIs = found.changed().isEmpty() && held.down().equals(believed.down());
    return new WorkList(
        goalSeconds,
        margin,
        changes(found, means),
        present,
        asItIs ? Math.max(seconds, present.lifetimeSeconds()) : seconds,
        ceiling,
        fresh.critical(),
        found.atLeast(),
        found.irreducible(),
        held.site().nodes().stream()
            .map(Node::id)
            .filter(id -> network.numberOf(id) == Network.NONE)
            .toList(),
        slowedFor,
        trials.wasCutShort() || found.cutShort());
  }

  /** The site at its present period and sampling, with some flat nodes back in it, empty. */
  private Snapshot held(Set<NodeId> flat) {
    Site site =
        Trials.changed(believed, node -> flat.contains(node.id()) ? emptied(node) : node).site();
    Set<NodeId> down = new HashSet<>(believed.down());
    down.removeAll(flat);
    Set<NodeId> starving = Set.copyOf(present.shortage().starving());
    Map<NodeId, Double> levels =
        present.nodes().stream()
            .filter(part -> starving.contains(part.id()))
            .collect(Collectors.toMap(NodePlan::id, NodePlan::activity));
    return new Snapshot(
            site.withCycle(site.cycle().heldAt(present.periodSeconds()))
                .withPolicies(site.policies().withDutyCycle(Policies.DutyCycle.NONE)),
            down,
            List.of())
        .withActivity(levels);
  }

  private static List<WorkList.Change> changes(BatterySearch.Found found, Means means) {
    BitSet needy = means.needy();
    List<WorkList.Change> changes = new ArrayList<>();
    for (NodePlan part : found.plan().nodes()) {
      int number = means.network().numberOf(part.id());
      if (found.changed().get(number)) {
        Node node = means.network().node(number);
        Store store = Objects.requireNonNull(node.store());
        WorkList.Reason load =
            needy.get(number) ? WorkList.Reason.OWN_LOAD : WorkList.Reason.TRAFFIC;
        changes.add(
            new WorkList.Change(
                node,
                store,
                store.usableJoules() == 0 ? WorkList.Reason.FLAT : load,
                part.forwardedPackets(),
                node.lifetimeSeconds(part.draw().watts())));
      }
    }
    return changes;
  }

  /** How long a plan's draws can be kept up, by nodes that need not be those it was made for. */
  private static double lifetimeSeconds(Plan plan, Network network, IntFunction<Node> nodes) {
    return plan.nodes().stream()
        .mapToDouble(p -> nodes.apply(network.numberOf(p.id())).lifetimeSeconds(p.draw().watts()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static boolean isNearlyFlat(Node node) {
    Store store = batteryOf(node);
    return store != null
        && store.usableJoules() <= FLAT_SHARE * (store.capacityJoules() - store.cutoffJoules());
  }

  private static Node refilled(Node node) {
    Store store = batteryOf(node);
    return store == null || store.energyJoules() >= store.capacityJoules()
        ? node
        : node.toBuilder().store(store.withEnergy(store.capacityJoules())).build();
  }

  private static Node emptied(Node node) {
    Store store = Objects.requireNonNull(node.store());
    double joules = Math.min(store.energyJoules(), store.cutoffJoules());
    return node.toBuilder().store(store.withEnergy(joules)).build();
  }

  /** A store that a panel fills every day is not one that a technician changes. */
  private static @Nullable Store batteryOf(Node node) {
    return node.isSink() || node.panelSquareMetres() > 0 ? null : node.store();
  }
}
