package io.perennial.control;

import static io.perennial.control.Sketch.FULL_JOULES;
import static io.perennial.control.Sketch.HOUR;

import io.perennial.estimation.Said;
import io.perennial.model.Event;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Parent;
import io.perennial.model.Plan;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import io.perennial.model.Uplink;
import io.perennial.planning.Planner;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Drives a controller, its trackers and the real planner on one thread, without actors. */
final class Loop {
  static final Instant START = Instant.parse("2027-01-01T00:00:00Z");
  static final InstantSource STOPWATCH = InstantSource.fixed(START);
  static final Settings WALL = new Settings(ClockMode.WALL, false);

  SiteController controller;
  final Planner planner = new Planner(STOPWATCH);
  final List<Notice> notices = new ArrayList<>();

  /** The latest schedule of each node that was sent one since the test last cleared this. */
  final Map<String, Schedule> pushed = new HashMap<>();

  final List<Schedule> resent = new ArrayList<>();
  Instant now = START;

  Map<NodeId, NodeTracker> trackers;

  /** What a store would hold. */
  private final Map<NodeId, NodeMemory> saved = new HashMap<>();

  private final Settings settings;

  Loop(Site site, Settings settings) {
    this.settings = settings;
    trackers = NodeTracker.forSite(site);
    controller = newController(site, settings);
  }

  private SiteController newController(Site site, Settings chosen) {
    return new SiteController(
        site,
        chosen,
        now,
        notices::add,
        (node, schedule) -> {
          trackers.get(node).want(schedule);
          pushed.put(node.value(), schedule);
        });
  }

  /** Saves the nodes that are said to have changed, and returns all that are saved. */
  Map<NodeId, NodeMemory> save() {
    Memory memory = controller.memory();
    saved.keySet().retainAll(trackers.keySet());
    memory
        .takeChanged()
        .forEach(node -> saved.put(node, memory.ofNode(node, trackers.get(node).remember())));
    return saved;
  }

  /** Carries on at once with a new controller and trackers, which have only what was saved. */
  void restart() {
    restartAs(controller.site(), settings);
  }

  void restartAs(Site site, Settings chosen) {
    SiteMemory memory = controller.memory().ofSite();
    Collection<NodeMemory> nodes = save().values();
    trackers = NodeTracker.forSite(site, nodes);
    controller = newController(site, chosen);
    controller.memory().restore(memory, nodes, trackers);
  }

  /** Stops for a while, and then starts again as the actors do. */
  void restartAfter(Duration downtime) {
    now = now.plus(downtime);
    restart();
    controller.loseHearing(Instant.MIN);
    controller.regainHearing();
    controller.review(now);
  }

  /** A site that has its first plan and has heard every node, with the records cleared. */
  static Loop running(Site site) {
    Loop loop = new Loop(site, WALL);
    loop.solve();
    loop.allReportBut();
    loop.notices.clear();
    loop.pushed.clear();
    return loop;
  }

  /** Applies messages as one batch. */
  void hear(Uplink... batch) {
    Arrays.stream(batch).forEach(uplink -> apply(uplink, false));
    controller.review(now);
  }

  void hearRetained(Uplink uplink) {
    apply(uplink, true);
    controller.review(now);
  }

  /** Carries out an action, and has the trackers follow the site. */
  ActionResult act(Action action) {
    ActionResult result = controller.act(action);
    Site site = controller.site();
    Set<NodeId> listed = site.nodes().stream().map(Node::id).collect(Collectors.toSet());
    trackers.keySet().retainAll(listed);
    for (Node node : site.nodes()) {
      trackers
          .computeIfAbsent(node.id(), id -> new NodeTracker(site, node, listed))
          .relist(site, node, listed);
    }
    return result;
  }

  void announce(String node, Event.Kind kind) {
    hear(new Event(new NodeId(node), kind, null));
  }

  void allReportBut(String... silent) {
    for (Node node : controller.site().nodes()) {
      if (!node.isSink() && !List.of(silent).contains(node.id().value())) {
        hear(Said.joules(FULL_JOULES).by(node.id().value()));
      }
    }
  }

  void pass(Duration time) {
    now = now.plus(time);
    controller.review(now);
  }

  /** Lets hours pass in which all but some nodes report, solving whenever that is due. */
  void hoursWithout(int hours, String... silent) {
    for (int hour = 0; hour < hours; hour++) {
      pass(HOUR.dividedBy(2));
      solveIfDue();
      pass(HOUR.dividedBy(2));
      allReportBut(silent);
      solveIfDue();
    }
  }

  Optional<ReplanResult> solve() {
    return settle(controller.ask().answer(planner));
  }

  Optional<ReplanResult> settle(Answer answer) {
    return controller.settle(answer, Duration.ZERO);
  }

  void solveIfDue() {
    if (controller.pace().isPresent()) {
      solve();
    }
  }

  SiteView view() {
    return controller.view(now);
  }

  Plan plan() {
    return view().adopted();
  }

  NodeView node(String id) {
    return view().nodes().stream().filter(n -> n.id().value().equals(id)).findAny().orElseThrow();
  }

  List<String> nodesThatAre(NodeState state) {
    return view().nodes().stream()
        .filter(n -> n.state() == state)
        .map(n -> n.id().value())
        .toList();
  }

  List<String> parentsOf(String id) {
    return plan().nodes().stream()
        .filter(part -> part.id().value().equals(id))
        .flatMap(part -> part.parents().stream().map(Parent::id).map(NodeId::value))
        .toList();
  }

  Decision lastDecision() {
    List<Decision> decisions = view().decisions();
    return decisions.get(decisions.size() - 1);
  }

  <T extends Notice> List<T> noticed(Class<T> type) {
    return notices.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private void apply(Uplink uplink, boolean retained) {
    controller
        .admit(uplink, retained, now)
        .ifPresent(
            arrival -> {
              NodeTracker tracker = trackers.get(uplink.node());
              controller.apply(tracker.observe(arrival));
              tracker.takeResend().ifPresent(resent::add);
            });
  }
}
