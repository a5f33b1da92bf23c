package io.perennial.relays;

import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.network.Network;
import io.perennial.program.Solver;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Works out what each relay of an answer buys. */
final class Benefits {
  /** Up to this product of relays and nodes, the site is planned again without each relay. */
  private static final long MAX_REPLANNED = 4_000;

  private final Means means;
  private final Network network;
  private final BitSet needy;
  private final int atLeast;
  private final boolean cutShort;

  Benefits(Means means, int atLeast, boolean cutShort) {
    this.means = means;
    this.atLeast = atLeast;
    this.cutShort = cutShort;
    network = means.network();
    needy = means.needy();
  }

  /**
   * The advice for a set that has passed its trial.
   *
   * @param asked the part of it that the policy asked for
   */
  Advice.Placed planned(BitSet relays, BitSet asked, Trial trial, Timing timing) {
    Solver solver = Cover.isWithinReach(network) ? timing.afresh() : timing.aside();
    Plan plan =
        trial
            .plan(relays)
            .orElseThrow(() -> new IllegalStateException("The advised site has no plan."));
    Map<NodeId, NodePlan> parts =
        plan.nodes().stream().collect(Collectors.toMap(NodePlan::id, node -> node));
    Relaxation relaxation = new Relaxation(means, solver);
    boolean replans = (long) relays.cardinality() * network.size() <= MAX_REPLANNED;
    List<Advice.Relay> found = new ArrayList<>();
    for (int node : relays.stream().toArray()) {
      BitSet others = Means.without(relays, node);
      Advice.Lifetime without = null;
      if (solver.hasTime()) {
        double seconds = replans ? lifetime(trial, others) : relaxation.boundSeconds(others);
        without = replans || solver.hasTime() ? new Advice.Lifetime(seconds, !replans) : null;
      }
      NodePlan part = Objects.requireNonNull(parts.get(network.id(node)));
      found.add(relay(node, asked, part.forwardedPackets(), part.draw().watts(), without));
    }
    Optional<Plan> before = relays.isEmpty() ? Optional.of(plan) : trial.bare(timing.explaining());
    return placed(found, plan.lifetimeSeconds(), before.map(Plan::lifetimeSeconds).orElse(0.0));
  }

  /** The advice for a tree whose traffic the planner cannot model, from the tree's own loads. */
  Advice.Placed onTree(Tree tree) {
    BitSet relays = tree.overdrawn();
    double[] watts = means.nodes().mapToDouble(node -> watts(node, tree.joules(node))).toArray();
    double[] lasts =
        means.nodes().mapToDouble(n -> network.node(n).lifetimeSeconds(watts[n])).toArray();
    List<Advice.Relay> found = new ArrayList<>();
    double with = Double.POSITIVE_INFINITY;
    double before = Double.POSITIVE_INFINITY;
    for (int node = 0; node < lasts.length; node++) {
      before = Math.min(before, lasts[node]);
      if (relays.get(node)) {
        Advice.Lifetime without = new Advice.Lifetime(lasts[node], false);
        found.add(relay(node, relays, tree.receivedPackets(node), watts[node], without));
      } else {
        // A node within its means meets the goal, even where the last digit says otherwise.
        with = Math.min(with, Math.max(lasts[node], means.goalSeconds()));
      }
    }
    return placed(found, with, found.isEmpty() ? with : before);
  }

  private static double lifetime(Trial trial, BitSet relays) {
    return trial.plan(relays).map(Plan::lifetimeSeconds).orElse(0.0);
  }

  private Advice.Relay relay(
      int node, BitSet asked, double packets, double watts, Advice.@Nullable Lifetime without) {
    Advice.Reason named = asked.get(node) ? Advice.Reason.TRAFFIC : Advice.Reason.PLANNER;
    return new Advice.Relay(
        network.id(node),
        needy.get(node) ? Advice.Reason.OWN_LOAD : named,
        packets,
        watts,
        Math.max(0, watts(node, means.joules(node))),
        without);
  }

  private double watts(int node, double joules) {
    return network.node(node).idleWatts() + joules / means.demand().periodSeconds();
  }

  private Advice.Placed placed(List<Advice.Relay> relays, double with, double before) {
    double period = means.demand().periodSeconds();
    return new Advice.Placed(
        relays, atLeast, period, with, before, network.unreachable(), cutShort);
  }
}
