package io.perennial.streams;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.model.Decibels;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Radio;
import io.perennial.model.Site;
import io.perennial.model.StreamOutcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/** The stream's model, written again from the site alone: every route, and a general solver. */
final class Oracle {
  private static final double UNIT_SECONDS = 1e8;

  private final Site site;
  private final Map<NodeId, Node> nodes = new HashMap<>();
  private final Map<List<NodeId>, Double> delivery = new HashMap<>();

  Oracle(Site site) {
    this.site = site;
    site.nodes().forEach(node -> nodes.put(node.id(), node));
    site.links().forEach(l -> delivery.put(List.of(l.from(), l.to()), l.deliveryRatio()));
  }

  /** The program over all routes, for each set of nodes that could outlive their idle draw. */
  double bestSeconds() {
    List<Map<Node, Double>> routes = new ArrayList<>();
    list(List.of(nodes.get(Yards.SOURCE)), routes);
    return Stream.concat(site.nodes().stream().map(Oracle::expiry), Stream.of(0.0))
        .distinct()
        .mapToDouble(least -> solve(routes, least))
        .max()
        .orElseThrow();
  }

  /** Fails unless the routes are real, have the least powers, and overdraw nobody. */
  void audit(StreamOutcome.Routed stream) {
    Map<Node, Double> spent = new HashMap<>();
    for (StreamOutcome.Route route : stream.routes()) {
      List<Node> path = route.path().stream().map(nodes::get).toList();
      assertThat(route.path()).startsWith(Yards.SOURCE).doesNotHaveDuplicates();
      assertThat(path.get(path.size() - 1).isSink()).isTrue();
      assertThat(path.subList(1, path.size() - 1)).allMatch(n -> n.forwards() && !n.isSink());
      assertThat(route.durationSeconds()).isPositive();
      double[] watts = powers(path);
      for (int hop = 0; hop < route.powersDbm().size(); hop++) {
        assertThat(Math.abs(route.powersDbm().get(hop) - Decibels.ofWatts(watts[hop])))
            .isLessThan(1e-4);
      }
      draws(path, watts)
          .forEach(
              (node, draw) ->
                  spent.merge(node, draw == 0 ? 0 : draw * route.durationSeconds(), Double::sum));
    }
    spent.forEach(
        (node, joules) ->
            assertThat(joules + (upkeep(node) == 0 ? 0 : upkeep(node) * stream.lifetimeSeconds()))
                .isLessThanOrEqualTo(budget(node) * (1 + 1e-6)));
  }

  private double solve(List<Map<Node, Double>> all, double leastExpiry) {
    List<Map<Node, Double>> routes =
        all.stream()
            .filter(r -> r.keySet().stream().allMatch(n -> expiry(n) >= leastExpiry))
            .toList();
    List<Node> limited =
        site.nodes().stream().filter(n -> expiry(n) >= leastExpiry && isLimited(n)).toList();
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    List<Expression> rows = limited.stream().map(n -> model.addExpression().upper(1)).toList();
    for (Map<Node, Double> route : routes) {
      Variable time = model.addVariable().lower(0).weight(1);
      double total = 0;
      for (int k = 0; k < rows.size(); k++) {
        Node node = limited.get(k);
        double watts = route.getOrDefault(node, 0.0) + upkeep(node);
        rows.get(k).set(time, watts * UNIT_SECONDS / budget(node));
        total += watts;
      }
      if (total == 0) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return routes.isEmpty() ? 0 : model.maximise().getValue() * UNIT_SECONDS;
  }

  private void list(List<Node> path, List<Map<Node, Double>> routes) {
    Node end = path.get(path.size() - 1);
    if (end.isSink()) {
      double[] watts = powers(path);
      if (Arrays.stream(watts).allMatch(Double::isFinite)) {
        routes.add(draws(path, watts));
      }
      return;
    }
    for (Link link : site.links()) {
      Node next = nodes.get(link.to());
      if (link.from().equals(end.id())
          && !path.contains(next)
          && (next.forwards() || next.isSink())) {
        list(Stream.concat(path.stream(), Stream.of(next)).toList(), routes);
      }
    }
  }

  /** Raises each power to what its receiver needs, until none changes. */
  private double[] powers(List<Node> path) {
    double[] watts = new double[path.size() - 1];
    boolean rose = true;
    while (rose && site.radio().costs() instanceof Radio.PowerControlled radio) {
      rose = false;
      for (int hop = 0; hop < watts.length; hop++) {
        Node receiver = path.get(hop + 1);
        double heard = Decibels.toWatts(radio.noiseDbm());
        for (int other = hop % 3; other < watts.length; other += 3) {
          double gain =
              radio.isNear(path.get(other), receiver)
                  ? 1e30
                  : radio.gain(path.get(other), receiver);
          heard += other == hop ? 0 : watts[other] * gain;
        }
        double dbm = Decibels.ofWatts(heard / radio.gain(path.get(hop), receiver)) + radio.sinrDb();
        double needed = Decibels.toWatts(radio.roundUpDbm(dbm));
        rose |= needed > watts[hop] * (1 + 1e-12);
        watts[hop] = needed;
        if (Double.isInfinite(needed)) {
          return watts;
        }
      }
    }
    return watts;
  }

  private Map<Node, Double> draws(List<Node> path, double[] watts) {
    Map<Node, Double> draws = new HashMap<>();
    for (int hop = 0; hop < watts.length; hop++) {
      Node from = path.get(hop);
      Node to = path.get(hop + 1);
      double attemptsPerSecond = 1 / (0.03 * delivery.get(List.of(from.id(), to.id())));
      double joules =
          site.radio().costs() instanceof Radio.PowerControlled radio
              ? radio.txJoules() + 1.4 * watts[hop] * 0.01
              : site.radio().sendJoules(from, to);
      draws.merge(from, (joules + missedJoules(from)) * attemptsPerSecond, Double::sum);
      draws.put(to, (site.radio().receiveJoules() + missedJoules(to)) * attemptsPerSecond);
    }
    draws.keySet().removeIf(node -> !isLimited(node));
    draws.replaceAll((n, w) -> Math.max(0, w - Math.max(0, n.harvestWatts() - n.idleWatts())));
    return draws;
  }

  private double missedJoules(Node node) {
    return site.cycle().radioBlocksHarvest() ? node.harvestWatts() * 0.01 : 0;
  }

  private static boolean isLimited(Node node) {
    return node.store() != null && !node.isSink();
  }

  private static double budget(Node node) {
    return node.store().energyJoules() - node.store().cutoffJoules() - node.reserveJoules();
  }

  private static double upkeep(Node node) {
    return Math.max(0, node.idleWatts() - node.harvestWatts());
  }

  private static double expiry(Node node) {
    return isLimited(node) ? budget(node) / upkeep(node) : Double.POSITIVE_INFINITY;
  }
}
