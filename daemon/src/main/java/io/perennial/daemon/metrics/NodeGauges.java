package io.perennial.daemon.metrics;

import io.perennial.control.NodeState;
import io.perennial.daemon.metrics.SiteSample.LinkRow;
import io.perennial.daemon.metrics.SiteSample.NodeRow;
import io.perennial.daemon.page.Prospect;
import io.perennial.daemon.page.Standing;
import io.perennial.estimation.Endurance;
import io.perennial.model.Labels;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Role;
import io.perennial.model.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The gauges of nodes and links. A value that is not known has no series. */
final class NodeGauges {
  private final Exposition out;
  private final List<SiteSample> sites;

  NodeGauges(Exposition out, List<SiteSample> sites) {
    this.out = out;
    this.sites = sites;
  }

  void write() {
    writeStanding();
    writeBeliefs();
    writeForecasts();
    writePlans();
    writeFailures();
    perLink(
        "link_share_ratio",
        "The part of a node's outgoing packets that goes to this parent.",
        link -> link.to().share());
    perLink(
        "link_traffic_packets",
        "Packets that the link delivers in a cycle.",
        link -> link.to().share() * (link.from().ownPackets() + link.from().forwardedPackets()));
  }

  private void writeStanding() {
    out.gauge("node_info", "Always 1; the label gives the node's role.");
    writeLabel(encode("role", Role.class), node -> node.listed().role());
    out.gauge("node_prospect", "Always 1; the label says what lies ahead of the node.");
    writeLabel(encode("prospect", Prospect.class), Standing::prospect);
    out.gauge("node_state", "1 for the state that the node is in, else 0.");
    Map<NodeState, byte[]> states = encode("state", NodeState.class);
    for (SiteSample site : sites) {
      for (NodeRow row : site.nodes) {
        NodeState now = row.node().view().state();
        states.forEach(
            (state, label) -> out.series(state == now ? 1 : 0, row.label(), site.label, label));
      }
    }
    perNode(
        "node_time_left_seconds",
        "Time until the node reaches its cutoff, although the site slows all it may.",
        (site, node) ->
            node.prospect() == Prospect.DRAINING || node.prospect() == Prospect.SUSTAINED
                ? node.secondsLeft()
                : null);
    perNode(
        "node_stale_reports",
        "Reports in a row that named the same schedule, when a newer one had been sent.",
        (site, node) -> (double) site.staleReports(node));
  }

  private void writeBeliefs() {
    perNode(
        "node_energy_joules",
        "Energy in the node's store.",
        (site, node) -> node.view().energyJoules());
    perNode(
        "node_capacity_joules",
        "Energy in the node's store when it is full.",
        (site, node) -> {
          Store store = node.listed().store();
          return store == null ? null : store.capacityJoules();
        });
    perNode(
        "node_harvest_watts",
        "Power that the node is believed to harvest.",
        (site, node) -> node.view().harvestWatts());
    perNode(
        "node_sample_cost_joules",
        "What one sample and its sending are believed to cost the node.",
        (site, node) -> node.view().sampleCostJoules());
    perNode(
        "node_report_age_seconds",
        "Time since the node's last live report, by the site's clock.",
        NodeGauges::reportAgeSeconds);
  }

  private void writeForecasts() {
    perForecast(
        "node_forecast_seconds",
        "Time until the node reaches its cutoff, by its own gauge.",
        Endurance::seconds);
    perForecast(
        "node_forecast_least_seconds",
        "The low end of a range for that time, meant to hold nine times in ten.",
        Endurance::leastSeconds);
    perForecast(
        "node_forecast_most_seconds", "The high end of that range.", Endurance::mostSeconds);
    perNode(
        "node_battery_volts",
        "The last believed voltage of the node's store.",
        (site, node) -> {
          Endurance forecast = node.view().endurance();
          return forecast == null ? null : forecast.volts();
        });
    out.gauge("node_battery_flag", "Always 1; the label says what is amiss with the node's gauge.");
    Map<Endurance.Flag, byte[]> flags = encode("flag", Endurance.Flag.class);
    for (SiteSample site : sites) {
      for (NodeRow row : site.nodes) {
        flags.forEach(
            (flag, label) -> {
              if (row.node().has(flag)) {
                out.series(1, row.label(), site.label, label);
              }
            });
      }
    }
  }

  private void perForecast(String name, String help, ToDoubleFunction<Endurance> time) {
    perNode(
        name,
        help,
        (site, node) -> {
          Endurance forecast = node.forecast();
          return forecast == null || forecast.basis() == Endurance.Basis.NONE
              ? null
              : forecast.secondsFrom(site.survey.view().time(), time.applyAsDouble(forecast));
        });
  }

  private void writePlans() {
    perPart("node_draw_watts", "Power that the plan costs the node.", part -> part.draw().watts());
    perPart(
        "node_lifetime_seconds",
        "Time until the node reaches its cutoff, if the plan's draw lasts.",
        NodePlan::lifetimeSeconds);
    perPart(
        "node_price_ratio",
        "The worth of the node's energy to the site's lifetime; the dearest node has 1.",
        NodePlan::price);
    perPart(
        "node_activity_ratio",
        "The share of cycles in which the node samples.",
        NodePlan::activity);
  }

  private void writeFailures() {
    out.gauge(
        "node_failure_seconds",
        "Time from the latest solve until a failing node is expected to run out.");
    for (SiteSample site : sites) {
      Map<NodeId, Double> failing = new HashMap<>();
      Plan plan = site.survey.view().appraised();
      if (plan != null) {
        plan.shortage().failing().forEach(one -> failing.put(one.node(), one.inSeconds()));
      }
      writeKnown(site, node -> failing.get(node.id()));
    }
  }

  private <E> void writeLabel(Map<E, byte[]> encoded, Function<Standing, E> value) {
    for (SiteSample site : sites) {
      site.nodes.forEach(
          row ->
              out.series(
                  1,
                  row.label(),
                  site.label,
                  Objects.requireNonNull(encoded.get(value.apply(row.node())))));
    }
  }

  private void writeKnown(SiteSample site, Function<Standing, @Nullable Double> value) {
    for (NodeRow row : site.nodes) {
      Double known = value.apply(row.node());
      if (known != null) {
        out.series(known, row.label(), site.label);
      }
    }
  }

  private void perNode(
      String name, String help, BiFunction<SiteSample, Standing, @Nullable Double> value) {
    out.gauge(name, help);
    sites.forEach(site -> writeKnown(site, node -> value.apply(site, node)));
  }

  private void perPart(String name, String help, ToDoubleFunction<NodePlan> value) {
    perNode(
        name,
        help,
        (site, node) -> {
          NodePlan part = node.part();
          return part == null ? null : value.applyAsDouble(part);
        });
  }

  private void perLink(String name, String help, ToDoubleFunction<LinkRow> value) {
    out.gauge(name, help);
    for (SiteSample site : sites) {
      site.links.forEach(
          link ->
              out.series(value.applyAsDouble(link), link.fromLabel(), site.label, link.toLabel()));
    }
  }

  private static <E extends Enum<E>> Map<E, byte[]> encode(String label, Class<E> type) {
    Map<E, byte[]> encoded = new EnumMap<>(type);
    for (E value : type.getEnumConstants()) {
      encoded.put(value, Exposition.label(label, Labels.of(value)));
    }
    return encoded;
  }

  private static @Nullable Double reportAgeSeconds(SiteSample site, Standing node) {
    Instant last = node.view().lastReport();
    Instant now = site.survey.view().time();
    return last == null ? null : Math.max(0, Duration.between(last, now).toMillis() / 1e3);
  }
}
