package io.perennial.control;

import static io.perennial.control.Sketch.HOUR;

import io.perennial.model.Chemistry;
import io.perennial.model.Event;
import io.perennial.model.Level;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Report;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.model.Uplink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/** A seeded history of a site that has one of everything, and in which much goes wrong. */
final class Life {
  private static final double CAPACITY_JOULES = 400;
  private static final List<String> NODES = List.of("a", "b", "c", "d", "e", "p", "q", "r");

  private final Random random;
  private final Site site;
  private final Map<String, Double> joules = new HashMap<>();
  private final Map<String, Integer> quietUntil = new HashMap<>();
  private final List<Uplink> said = new ArrayList<>();
  private double harvestedJoules;
  private int hour;

  Life(long seed) {
    random = new Random(seed * 7919 + 13);
    Site plain = Sketch.diamond();
    Policies.Activity[] policies = Policies.Activity.values();
    site =
        plain
            .withNodes(plain.nodes().stream().map(Life::equipped).toList())
            .withPolicies(plain.policies().withActivity(policies[(int) (seed % policies.length)]));
    NODES.forEach(node -> joules.put(node, CAPACITY_JOULES));
  }

  Site site() {
    return site;
  }

  /** What happens in the next hour, to any loop that is where this one is. */
  List<Consumer<Loop>> nextHour(Loop loop) {
    hour++;
    List<Consumer<Loop>> steps = new ArrayList<>();
    steps.add(any -> any.pass(HOUR));
    for (String node : NODES) {
      if (quietUntil.getOrDefault(node, 0) <= hour && random.nextInt(20) > 0) {
        Report report = report(node, loop);
        said.add(report);
        steps.add(any -> any.hear(report));
      }
    }
    if (random.nextInt(3) == 0) {
      steps.add(mishap(NODES.get(random.nextInt(NODES.size())), loop));
    }
    return steps;
  }

  private static Node equipped(Node node) {
    Node.Builder builder = node.toBuilder().store(Store.full(CAPACITY_JOULES)).senseJoules(1e-3);
    return switch (node.id().value()) {
      case "gw" -> node;
      case "c", "d", "e" -> builder.group("deck").build();
      case "p" -> builder.panelSquareMetres(1e-6).build();
      case "q" ->
          builder
              .store(new Store(CAPACITY_JOULES, CAPACITY_JOULES, 0, Chemistry.ALKALINE, 2))
              .build();
      default -> builder.build();
    };
  }

  private Report report(String node, Loop loop) {
    double sunJoules =
        node.equals("p") ? Math.max(0, Math.sin(hour * Math.PI / 12)) * random.nextDouble() * 2 : 0;
    harvestedJoules += sunJoules;
    double left =
        Math.min(CAPACITY_JOULES, Math.max(20, joules.get(node) + sunJoules - random.nextDouble()));
    joules.put(node, left);
    Level level =
        switch (node) {
          case "q" -> new Level.Volts(2.2 + left / CAPACITY_JOULES + 0.03 * random.nextGaussian());
          case "r" -> new Level.Percent(Math.floor(100 * left / CAPACITY_JOULES));
          default -> new Level.Joules(left);
        };
    List<Report.Neighbour> links =
        "cde".contains(node)
            ? List.of(new Report.Neighbour(new NodeId("a"), 0.6 + 0.3 * random.nextDouble()))
            : List.of();
    Schedule held = loop.pushed.get(node);
    Long epoch =
        held == null ? null : Long.valueOf(held.epoch() + (random.nextInt(300) == 0 ? 5 : 0));
    return new Report(
        new NodeId(node),
        level,
        (long) hour,
        1L,
        loop.now.plus(HOUR),
        node.equals("p") ? harvestedJoules : null,
        epoch,
        links,
        10 + 5 * random.nextGaussian(),
        node.equals("c") ? 1e-3 * (1 + random.nextInt(3)) : null);
  }

  private Consumer<Loop> mishap(String node, Loop loop) {
    NodeId id = new NodeId(node);
    int later = hour + 2 + random.nextInt(8);
    Action action;
    switch (random.nextInt(12)) {
      case 0 -> {
        quietUntil.put(node, later);
        return any -> any.announce(node, Event.Kind.LEAVING);
      }
      case 1 -> {
        (random.nextInt(3) == 0 ? NODES : List.of(node)).forEach(one -> quietUntil.put(one, later));
        return any -> {};
      }
      case 2 -> {
        joules.put(node, CAPACITY_JOULES);
        return random.nextBoolean()
            ? any -> any.announce(node, Event.Kind.BATTERY_REPLACED)
            : any -> {};
      }
      case 3 -> {
        Uplink copy = said.get(Math.max(0, said.size() - 1 - random.nextInt(40)));
        return any -> any.hear(copy);
      }
      case 4 -> {
        return any -> any.hear(new Event(id, Event.Kind.BURST, any.now, 200_000));
      }
      case 5 -> {
        Event.Kind kind = random.nextBoolean() ? Event.Kind.STREAM : Event.Kind.STREAM_END;
        return any -> any.announce("b", kind);
      }
      case 6 -> action = new Action.Pause();
      case 7, 8 -> action = new Action.Resume();
      case 9 -> action = new Action.Maintain(new NodeId("a"), random.nextBoolean());
      case 10 -> action = new Action.Approve(loop.plan().epoch());
      default ->
          action =
              new Action.Relist(
                  random.nextBoolean() ? site : Sketch.without(site, node), "reloaded");
    }
    return any -> any.act(action);
  }
}
