package io.perennial.daemon.page;

import io.perennial.control.NodeState;
import io.perennial.control.NodeView;
import io.perennial.control.SiteView;
import io.perennial.estimation.Endurance;
import io.perennial.harvest.Outlook;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How long each of a site's nodes has left.
 *
 * <p>A plan's lifetimes assume that its draws last. That is wrong for a node whose harvest varies:
 * it spends a full store on purpose, and the period stretches before it runs out. Such a node is
 * judged by the plan's {@code failing}, and otherwise by what it would draw at the longest period.
 * A site that is only watched has no draws to go by, so each node is judged by its own gauge.
 */
public final class Survey {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  private final Site site;
  private final SiteView view;
  private final Map<NodeId, Outlook> outlooks;
  private final Map<NodeId, NodePlan> parts = new HashMap<>();
  private final Map<NodeId, Double> failingSeconds = new HashMap<>();
  private final Set<NodeId> unreachable = new HashSet<>();
  private final List<Standing> nodes = new ArrayList<>();

  /**
   * Judges every node.
   *
   * @param outlooks of the nodes whose harvest varies
   */
  public Survey(Site site, SiteView view, Map<NodeId, Outlook> outlooks) {
    this.site = site;
    this.view = view;
    this.outlooks = outlooks;
    Plan plan = view.appraised();
    if (plan != null) {
      plan.nodes().forEach(part -> parts.put(part.id(), part));
      plan.shortage().failing().forEach(one -> failingSeconds.put(one.node(), one.inSeconds()));
      unreachable.addAll(plan.unreachable());
    }
    Map<NodeId, Node> listed = new HashMap<>();
    site.nodes().forEach(node -> listed.put(node.id(), node));
    for (NodeView believed : view.nodes()) {
      // A reload may have come between the reading of the site and that of its view.
      Node node = listed.get(believed.id());
      if (node != null) {
        nodes.add(judge(node, believed, plan));
      }
    }
  }

  public Site site() {
    return site;
  }

  public SiteView view() {
    return view;
  }

  /** In the site file's order. */
  public List<Standing> nodes() {
    return List.copyOf(nodes);
  }

  /** Whether the period follows the harvest, so that the plan's lifetime is no forecast. */
  public boolean livesOnHarvest() {
    return !outlooks.isEmpty()
        && site.policies().dutyCycle() != Policies.DutyCycle.NONE
        && site.cycle().maxPeriodSeconds() > site.cycle().periodSeconds();
  }

  /** The node that reaches its cutoff first, if any does. */
  public Optional<Standing> firstOut() {
    return nodes.stream()
        .filter(node -> node.prospect() == Prospect.DRAINING)
        .min(Comparator.comparingDouble(Standing::secondsLeft));
  }

  /** The working node whose store is emptiest. */
  public Optional<Standing> lowest() {
    return nodes.stream()
        .filter(Standing::isSpending)
        .min(Comparator.comparingDouble(Standing::charge));
  }

  /** The nodes that pass a test, soonest out first. */
  List<NodeId> those(Predicate<Standing> test) {
    return nodes.stream()
        .filter(test)
        .sorted(Comparator.comparingDouble(Standing::secondsLeft))
        .map(Standing::id)
        .toList();
  }

  private Standing judge(Node node, NodeView believed, @Nullable Plan plan) {
    NodePlan part = parts.get(node.id());
    Outlook outlook = outlooks.get(node.id());
    Prospect prospect;
    double seconds = ENDLESS;
    if (believed.maintenance()) {
      prospect = Prospect.MAINTENANCE;
    } else if (believed.state() == NodeState.DEAD) {
      prospect = Prospect.DEAD;
    } else if (unreachable.contains(node.id())) {
      prospect = Prospect.UNREACHABLE;
    } else if (node.isSink() || node.store() == null) {
      prospect = Prospect.MAINS;
    } else if (part == null || plan == null) {
      prospect = Prospect.UNPLANNED;
    } else if (outlook != null && outlook.isBlind() && !failingSeconds.containsKey(node.id())) {
      prospect = Prospect.LEARNING;
    } else if (site.watched() && outlook == null) {
      return byItsGauge(node, believed, part);
    } else {
      seconds = secondsLeft(node.store(), believed, part, plan);
      prospect = Double.isFinite(seconds) ? Prospect.DRAINING : Prospect.SUSTAINED;
    }
    return new Standing(node, believed, part, outlook, prospect, seconds);
  }

  private Standing byItsGauge(Node node, NodeView believed, NodePlan part) {
    Endurance forecast = believed.endurance();
    double seconds =
        forecast == null ? ENDLESS : forecast.secondsFrom(view.time(), forecast.seconds());
    boolean unknown = forecast == null || forecast.basis() == Endurance.Basis.NONE;
    Prospect endless = unknown ? Prospect.LEARNING : Prospect.SUSTAINED;
    Prospect prospect = Double.isFinite(seconds) ? Prospect.DRAINING : endless;
    return new Standing(node, believed, part, null, prospect, seconds);
  }

  private double secondsLeft(Store store, NodeView believed, NodePlan part, Plan plan) {
    Double failing = failingSeconds.get(part.id());
    Double joules = believed.energyJoules();
    if (failing != null) {
      return failing;
    }
    Outlook outlook = outlooks.get(part.id());
    if (joules == null || outlook == null || !livesOnHarvest()) {
      return part.lifetimeSeconds();
    }
    double idleWatts = part.draw().idleWatts();
    double pace = plan.periodSeconds() / site.cycle().maxPeriodSeconds();
    double netWatts = idleWatts + (part.draw().watts() - idleWatts) * pace - outlook.meanWatts();
    return netWatts > 0 ? store.withEnergy(joules).usableJoules() / netWatts : ENDLESS;
  }
}
