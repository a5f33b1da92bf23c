package io.perennial.activity;

import io.perennial.estimation.Arrival;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Report;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Learns what samples cost at one site, and chooses its groups' levels where the policy does not
 * leave them to the planner. Not safe for several threads.
 */
public final class Activities {
  /** What a report calls for. */
  public enum News {
    NONE,
    /** The node's cost is not what the last solve assumed. */
    COST_CHANGED,
    /** The levels of the node's group have had their time. */
    LEVELS_DUE
  }

  private final Map<NodeId, CostMeter> meters = new HashMap<>();
  private final Map<String, Rota> rotas = new HashMap<>();
  private double periodSeconds;
  private boolean countsReports;

  /** Starts from the site file's costs. */
  public Activities(Site site) {
    periodSeconds = site.cycle().periodSeconds();
    relist(site);
  }

  /**
   * Takes a description of the site. A node keeps its learned cost unless its own figures have
   * changed; groups get new levels.
   */
  public void relist(Site site) {
    Map<NodeId, CostMeter> old = new HashMap<>(meters);
    countsReports = site.reportInterval() != null;
    meters.clear();
    rotas.clear();
    Map<NodeId, Double> packetJoules = cheapestHops(site);
    for (Node node : site.nodes()) {
      Store store = node.store();
      if (node.role() == Role.SENSOR && store != null) {
        double sendJoules = node.packets() * packetJoules.getOrDefault(node.id(), 0.0);
        CostMeter known = old.get(node.id());
        boolean same = known != null && figures(known.node).equals(figures(node));
        meters.put(node.id(), same ? known : new CostMeter(node, store, sendJoules));
      }
      if (node.group() != null && site.policies().activity() != Policies.Activity.UNIFORM) {
        rotas.computeIfAbsent(node.group(), name -> new Rota(site, meters));
      }
    }
  }

  /**
   * Takes an accepted message.
   *
   * @param obeying whether the node is believed to have followed its schedules since its last
   *     report
   */
  public News observe(Arrival arrival, boolean obeying) {
    CostMeter meter = meters.get(arrival.uplink().node());
    // A retained report may be of any age.
    if (meter == null || arrival.retained() || !(arrival.uplink() instanceof Report report)) {
      return News.NONE;
    }
    meter.observe(report, arrival.time(), obeying);
    Rota rota = rotas.get(meter.node.group());
    if (rota != null && rota.heard(meter, arrival.arrived())) {
      return News.LEVELS_DUE;
    }
    // A cost that swings would ask for a solve at every report.
    return meter.hasLeftAssumption() && !meter.history.swings() ? News.COST_CHANGED : News.NONE;
  }

  /**
   * Takes a plan that is being pushed, so that each node's spending can be explained.
   *
   * @param pushJoules what the push costs each node. Taken for a dearer sample, it would call for
   *     another push, and so on for ever
   */
  public void follow(Plan plan, Instant effective, Map<NodeId, Double> pushJoules) {
    periodSeconds = plan.periodSeconds();
    Map<NodeId, NodePlan> parts = new HashMap<>();
    plan.nodes().forEach(part -> parts.put(part.id(), part));
    meters.forEach(
        (id, meter) -> {
          meter.follow(parts.get(id), periodSeconds, effective, countsReports);
          meter.pushed(pushJoules.getOrDefault(id, 0.0));
        });
  }

  /** What a sample and its sending are believed to cost a node; absent without a battery sensor. */
  public @Nullable Double sampleCostJoules(NodeId node) {
    CostMeter meter = meters.get(node);
    return meter == null ? null : meter.settledJoules();
  }

  /** The snapshot with the learned costs, and with the levels that the site's policy wants now. */
  public Snapshot inform(Snapshot snapshot, Instant now) {
    List<Node> nodes = snapshot.site().nodes().stream().map(this::withLearnedCost).toList();
    Map<NodeId, Double> levels = new HashMap<>(snapshot.activity());
    if (!rotas.isEmpty()) {
      workingMembers(snapshot)
          .forEach(
              (group, members) ->
                  levels.putAll(
                      Objects.requireNonNull(rotas.get(group))
                          .levels(members, periodSeconds, now)));
    }
    return snapshot.withSite(snapshot.site().withNodes(nodes)).withActivity(levels);
  }

  /** The snapshot with the costs and levels that the latest solve took. It changes nothing. */
  public Snapshot asInformed(Snapshot snapshot) {
    List<Node> nodes = new ArrayList<>();
    for (Node node : snapshot.site().nodes()) {
      CostMeter meter = meters.get(node.id());
      nodes.add(meter == null ? node : meter.asAssumed(node));
    }
    Map<NodeId, Double> levels = new HashMap<>();
    rotas.values().forEach(rota -> levels.putAll(rota.held()));
    return snapshot.withSite(snapshot.site().withNodes(nodes)).withActivity(levels);
  }

  /** Absent unless the node is a sensor with a store. */
  public @Nullable CostMemory remember(NodeId node) {
    CostMeter meter = meters.get(node);
    return meter == null ? null : meter.remember();
  }

  /** The levels of the groups, by name. */
  public List<GroupMemory> rememberGroups() {
    return new TreeMap<>(rotas)
        .entrySet().stream().map(rota -> rota.getValue().remember(rota.getKey())).toList();
  }

  /** Takes back a cost that was learned under an entry, unless the node's figures have changed. */
  public void restore(Node entry, CostMemory memory) {
    CostMeter meter = meters.get(entry.id());
    if (meter != null && figures(meter.node).equals(figures(entry))) {
      meter.restore(memory);
    }
  }

  /** Takes back the groups' levels, for a site that has not changed. */
  public void restoreGroups(List<GroupMemory> groups) {
    groups.forEach(memory -> Objects.requireNonNull(rotas.get(memory.group())).restore(memory));
  }

  /** Takes back the period of the plan that was last pushed. */
  public void restorePeriod(double seconds) {
    periodSeconds = seconds;
  }

  /** A node less its place and its listed charge, on which no cost depends. */
  private static Node figures(Node node) {
    Store store = node.store();
    return node.toBuilder()
        .position(null)
        .store(store == null ? null : store.withEnergy(0))
        .build();
  }

  private Node withLearnedCost(Node believed) {
    CostMeter meter = meters.get(believed.id());
    return meter == null ? believed : meter.assume(believed);
  }

  private static Map<String, List<Node>> workingMembers(Snapshot snapshot) {
    Set<NodeId> absent = new HashSet<>(snapshot.down());
    absent.addAll(Planner.unreachable(snapshot));
    Map<String, List<Node>> groups = new HashMap<>();
    for (Node node : snapshot.site().nodes()) {
      if (node.group() != null && node.role() == Role.SENSOR && !absent.contains(node.id())) {
        groups.computeIfAbsent(node.group(), name -> new ArrayList<>()).add(node);
      }
    }
    return groups;
  }

  /** The least that each node can pay to get one packet to a neighbour. */
  private static Map<NodeId, Double> cheapestHops(Site site) {
    Map<NodeId, Node> nodes = new HashMap<>();
    site.nodes().forEach(node -> nodes.put(node.id(), node));
    Map<NodeId, Double> joules = new HashMap<>();
    for (Link link : site.links()) {
      Node from = nodes.get(link.from());
      Node to = nodes.get(link.to());
      if (from != null && to != null && link.deliveryRatio() > 0) {
        joules.merge(
            from.id(), site.radio().sendJoules(from, to) / link.deliveryRatio(), Math::min);
      }
    }
    return joules;
  }
}
