package io.perennial.activity;

import io.perennial.control.ClockMode;
import io.perennial.control.NodeTracker;
import io.perennial.control.Settings;
import io.perennial.control.SiteController;
import io.perennial.control.SiteView;
import io.perennial.model.Cycle;
import io.perennial.model.Event;
import io.perennial.model.Level;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Radio;
import io.perennial.model.Report;
import io.perennial.model.Role;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import io.perennial.model.Tuning;
import io.perennial.model.Uplink;
import io.perennial.planning.Planner;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The daemon's controller and planner, on a clock that reports drive, and what they push. */
final class Bench {
  static final Instant START = Instant.parse("2027-01-01T00:00:00Z");
  static final double PERIOD_SECONDS = 10;
  static final int FRAME_CYCLES = 1000;
  static final Duration FRAME = Duration.ofSeconds(10_000);

  final SiteController controller;
  private final Map<NodeId, Schedule> schedules = new HashMap<>();
  private final Planner planner = new Planner(InstantSource.fixed(START));
  private final Map<NodeId, NodeTracker> trackers;

  /** Starts with the first plan pushed. */
  Bench(Site site) {
    trackers = NodeTracker.forSite(site);
    Settings settings = new Settings(ClockMode.REPORTS, false);
    controller = new SiteController(site, settings, START, notice -> {}, schedules::put);
    solveIfDue();
  }

  /** Sensors beside a sink, on a radio that costs next to nothing. */
  static Site star(Policies policies, List<Node> sensors) {
    List<Node> nodes = new ArrayList<>(sensors);
    nodes.add(Node.builder("gw", Role.SINK).build());
    List<Link> links = sensors.stream().map(s -> new Link(s.id(), new NodeId("gw"), 1)).toList();
    return Site.of("star", Cycle.every(PERIOD_SECONDS), Radio.perPacket(1e-9, 1e-9), nodes, links)
        .withReportInterval(FRAME)
        .withPolicies(policies);
  }

  static Policies policy(Policies.Activity activity) {
    return Policies.DEFAULT.withActivity(activity);
  }

  static Policies equalize(double w1, double w2, int span) {
    Tuning usual = Tuning.DEFAULT;
    return policy(Policies.Activity.EQUALIZE)
        .withTuning(usual.with(new Tuning.Equalize(w1, w2, span)));
  }

  static Instant timeOf(int frame) {
    return START.plus(FRAME.multipliedBy(frame));
  }

  static Report report(NodeId node, int frame, double joules, Double costJoules) {
    return new Report(
        node,
        new Level.Joules(joules),
        null,
        null,
        timeOf(frame),
        null,
        null,
        List.of(),
        null,
        costJoules);
  }

  /** Applies a batch, and solves if the controller asks to. */
  void hear(List<? extends Uplink> batch) {
    for (Uplink uplink : batch) {
      controller
          .admit(uplink, false, START)
          .ifPresent(arrival -> controller.apply(trackers.get(uplink.node()).observe(arrival)));
    }
    controller.review(START);
    solveIfDue();
  }

  void leave(String node) {
    hear(List.of(new Event(new NodeId(node), Event.Kind.LEAVING, null)));
  }

  void replan() {
    controller.requestReplan();
    solveIfDue();
  }

  Schedule schedule(String node) {
    return schedules.get(new NodeId(node));
  }

  double level(String node) {
    return schedule(node).activity();
  }

  SiteView view() {
    return controller.view(START);
  }

  private void solveIfDue() {
    if (controller.pace().isPresent()) {
      controller.settle(controller.ask().answer(planner), Duration.ZERO);
    }
  }
}
