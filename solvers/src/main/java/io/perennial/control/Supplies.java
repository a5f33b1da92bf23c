package io.perennial.control;

import io.perennial.estimation.Belief;
import io.perennial.estimation.Observation;
import io.perennial.harvest.Ledger;
import io.perennial.harvest.Outlook;
import io.perennial.model.Level;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Report;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.model.Tuning;
import io.perennial.planning.Snapshot;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a site's harvesting nodes have coming in, and when that calls for another plan. */
final class Supplies {
  /** A store that is this share below its cautious forecast cannot wait for the timer. */
  private static final double SHORTFALL_SHARE = 0.1;

  /** {@code as-required} acts once a store lasts fewer report intervals than this. */
  private static final double LAST_INTERVALS = 4;

  /** {@code threshold} follows a store in steps of this share of its threshold. */
  private static final double THRESHOLD_STEP = 0.05;

  private Site site;
  private final Map<NodeId, Ledger> ledgers = new HashMap<>();
  private final Map<NodeId, Climb> climbs = new HashMap<>();
  private Map<NodeId, Outlook> outlooks = new HashMap<>();
  private final Map<NodeId, Double> plannedWithJoules = new HashMap<>();
  private final Map<NodeId, Double> forecastFromJoules = new HashMap<>();
  private @Nullable Instant plannedAt;
  private double cyclesRun;

  Supplies(Site site) {
    this.site = site;
    openLedgers();
  }

  /** Keeps a node's books unless the figures that they rest on have changed. */
  void relist(Site next) {
    Map<NodeId, List<Double>> old = new HashMap<>();
    site.nodes().forEach(node -> old.put(node.id(), basis(node)));
    boolean sameClimate = Objects.equals(site.climate(), next.climate());
    Set<NodeId> kept =
        next.nodes().stream()
            .filter(node -> booksHold(old.get(node.id()), node, sameClimate))
            .map(Node::id)
            .collect(Collectors.toSet());
    Stream.of(ledgers, climbs, outlooks, plannedWithJoules, forecastFromJoules)
        .forEach(map -> map.keySet().retainAll(kept));
    site = next;
    openLedgers();
  }

  private static boolean booksHold(
      @Nullable List<Double> oldBasis, Node node, boolean sameClimate) {
    return basis(node).equals(oldBasis) && (sameClimate || node.panelSquareMetres() == 0);
  }

  NodeMemory.Supply remember(NodeId node) {
    Ledger ledger = ledgers.get(node);
    Climb climb = climbs.get(node);
    return new NodeMemory.Supply(
        ledger == null ? null : ledger.remember(),
        climb == null ? null : climb.remember(),
        plannedWithJoules.get(node),
        forecastFromJoules.get(node));
  }

  @Nullable Instant plannedAt() {
    return plannedAt;
  }

  double cyclesRun() {
    return cyclesRun;
  }

  /** Comes before the nodes' own books. */
  void restore(SiteMemory.Times times) {
    plannedAt = times.plannedAt();
    cyclesRun = times.cyclesRun();
  }

  /**
   * Takes back a node's books, as {@link #relist} keeps them. Its outlook is drawn from them anew.
   */
  void restore(Member member, NodeMemory memory, boolean sameClimate) {
    Node node = member.node();
    Store store = node.store();
    NodeMemory.Supply supply = memory.supply();
    if (store == null || !booksHold(basis(memory.entry()), node, sameClimate)) {
      return;
    }
    if (supply.rise() != null) {
      climbs
          .computeIfAbsent(node.id(), id -> new Climb(store.capacityJoules()))
          .restore(supply.rise());
    }
    if (supply.plannedWithJoules() != null) {
      plannedWithJoules.put(node.id(), supply.plannedWithJoules());
    }
    if (supply.books() != null) {
      Ledger ledger = ledgers.computeIfAbsent(node.id(), id -> new Ledger(node, site.climate()));
      ledger.restore(supply.books());
      if (supply.forecastFromJoules() != null && plannedAt != null) {
        lookAhead(
            member.belief().applyTo(node),
            store.withEnergy(supply.forecastFromJoules()),
            ledger,
            plannedAt);
      }
    }
  }

  private static List<Double> basis(Node node) {
    Store store = node.store();
    return List.of(
        store == null ? 0 : store.capacityJoules(),
        node.idleWatts(),
        node.harvestWatts(),
        node.panelSquareMetres());
  }

  private void openLedgers() {
    for (Node node : site.nodes()) {
      if (node.store() != null && (node.panelSquareMetres() > 0 || node.harvestWatts() > 0)) {
        ledgers.computeIfAbsent(node.id(), id -> new Ledger(node, site.climate()));
      }
    }
  }

  /** Enters an accepted message in its node's books, and returns the belief with what they show. */
  Belief observe(Member member, Observation observation, double plannedWatts) {
    Belief belief = observation.belief();
    Instant time = belief.measuredAt();
    Double joules = belief.energyJoules();
    Double counter =
        observation.arrival().uplink() instanceof Report report ? report.harvestedJoules() : null;
    if (member.node().store() != null
        && ((counter != null && counter > 0) || climbs(member, observation))) {
      ledgers.computeIfAbsent(member.id(), id -> new Ledger(member.node(), site.climate()));
    }
    Ledger ledger = ledgers.get(member.id());
    if (ledger == null || time == null || joules == null) {
      return belief;
    }
    if (!observation.arrival().retained()) {
      ledger.enter(
          new Ledger.Entry(time, joules, counter), plannedWatts, observation.batterySwapped());
    }
    // A steady harvest with a counter is known to the estimator within a minute.
    boolean inferred = counter == null && ledger.forecaster().hasLearned();
    return inferred || member.node().panelSquareMetres() > 0 || outlooks.containsKey(member.id())
        ? belief.withHarvest(ledger.forecaster().meanWatts(time))
        : belief;
  }

  /** Percent and volts also rise with temperature, so only measured joules count. */
  private boolean climbs(Member member, Observation observation) {
    Store store = member.node().store();
    return store != null
        && !ledgers.containsKey(member.id())
        && observation.arrival().uplink() instanceof Report report
        && report.level() instanceof Level.Joules level
        && climbs
            .computeIfAbsent(member.id(), id -> new Climb(store.capacityJoules()))
            .shows(level.value(), observation.batterySwapped());
  }

  /** Whether a node's harvest varies, so that a steady prediction of its energy would mislead. */
  boolean isForecast(NodeId node) {
    return outlooks.containsKey(node);
  }

  /** Whether a node's energy calls for another period before the timer does. */
  boolean isDue(Member member, double plannedWatts) {
    Store listed = member.node().store();
    Belief belief = member.belief();
    Double joules = belief.energyJoules();
    Instant time = belief.measuredAt();
    Double before = plannedWithJoules.get(member.id());
    if (listed == null || joules == null || time == null || before == null || plannedAt == null) {
      return false;
    }
    double usable = listed.withEnergy(joules).usableJoules();
    return switch (site.policies().dutyCycle()) {
      case FORECAST -> {
        Outlook outlook = outlooks.get(member.id());
        double seconds = (double) Duration.between(plannedAt, time).toSeconds();
        yield outlook != null
            && usable < (1 - SHORTFALL_SHARE) * outlook.joulesAfter(seconds, plannedWatts);
      }
      case AS_REQUIRED -> {
        Duration interval = belief.interval();
        double seconds =
            interval == null ? site.cycle().periodSeconds() : (double) interval.toSeconds();
        yield Math.min(usable, listed.withEnergy(before).usableJoules())
            < LAST_INTERVALS * seconds * plannedWatts;
      }
      case THRESHOLD -> {
        double threshold = site.policies().tuning().threshold().theta() * listed.capacityJoules();
        yield Math.abs(Math.min(joules, threshold) - Math.min(before, threshold))
            > THRESHOLD_STEP * threshold;
      }
      case FIXED, NONE -> false;
    };
  }

  /** Adds to a snapshot the outlook of each node whose harvest varies. */
  Snapshot foresee(
      Snapshot snapshot, Map<NodeId, Member> members, @Nullable Plan held, Instant now) {
    if (held != null && plannedAt != null && now.isAfter(plannedAt)) {
      cyclesRun += (double) Duration.between(plannedAt, now).toSeconds() / held.periodSeconds();
    }
    plannedAt = now;
    Routes routes = held == null || ledgers.isEmpty() ? Routes.NONE : new Routes(held);
    outlooks = new HashMap<>();
    forecastFromJoules.clear();
    for (Node node : snapshot.site().nodes()) {
      Ledger ledger = ledgers.get(node.id());
      Store store = node.store();
      if (ledger == null || store == null) {
        continue;
      }
      plannedWithJoules.put(node.id(), store.energyJoules());
      if (node.panelSquareMetres() == 0 && !ledger.forecaster().varies()) {
        continue;
      }
      Instant measured = Objects.requireNonNull(members.get(node.id())).belief().measuredAt();
      NodePlan part = routes.partOf(node.id());
      // Since its last report the node has certainly spent, and only perhaps harvested.
      double spent =
          measured == null || part == null
              ? 0
              : part.draw().watts()
                  * (double) Math.max(0, Duration.between(measured, now).toSeconds());
      lookAhead(node, store.withEnergy(store.energyJoules() - spent), ledger, now);
    }
    return asForeseen(snapshot);
  }

  private void lookAhead(Node node, Store store, Ledger ledger, Instant now) {
    Node today = node.toBuilder().store(store).build();
    outlooks.put(node.id(), new Outlook(today, ledger.forecaster(), now, ledger.costFactor()));
    forecastFromJoules.put(node.id(), store.energyJoules());
  }

  /** Adds to a snapshot the outlooks that the latest solve took. It changes nothing. */
  Snapshot asForeseen(Snapshot snapshot) {
    List<Node> nodes = new ArrayList<>();
    for (Node node : snapshot.site().nodes()) {
      Outlook outlook = outlooks.get(node.id());
      nodes.add(
          outlook == null ? node : node.toBuilder().harvestWatts(outlook.meanWatts()).build());
    }
    return snapshot
        .withSite(
            snapshot
                .site()
                .withNodes(nodes)
                .withPolicies(withCyclesLeft(snapshot.site().policies())))
        .withOutlooks(outlooks);
  }

  /** {@code fixed} counts its cycles from the start, and after them lives on harvest alone. */
  private Policies withCyclesLeft(Policies policies) {
    Tuning tuning = policies.tuning();
    double left = tuning.fixed().cycles() - cyclesRun;
    Tuning.Fixed fixed = new Tuning.Fixed(left >= 1 ? left : Double.POSITIVE_INFINITY);
    return policies.withTuning(tuning.with(fixed));
  }
}
