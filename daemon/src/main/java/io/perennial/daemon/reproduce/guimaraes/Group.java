package io.perennial.daemon.reproduce.guimaraes;

import io.perennial.daemon.simulation.Desk;
import io.perennial.model.Cycle;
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
import io.perennial.model.Store;
import io.perennial.model.Turn;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The paper's field: one group beside a sink, whose costs wander, until a store is down to 5%.
 * Reports go through the daemon's controller, and nodes sample in the turns that it pushes.
 *
 * @param joules each node's store
 * @param leastFrameJoules the least that taking all of a frame's samples may cost
 */
record Group(int nodes, double joules, double leastFrameJoules, double mostFrameJoules, Told told) {
  private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");
  private static final int FRAME_CYCLES = 1000;
  private static final int PERIOD_SECONDS = 10;
  private static final Duration FRAME = Duration.ofSeconds((long) FRAME_CYCLES * PERIOD_SECONDS);
  private static final double DEATH_SHARE = 0.05;

  /** Whose reports give {@code sample_cost_j}. */
  enum Told {
    EVERY_NODE,
    /** Those that took a sample in the frame. */
    ACTIVE_NODES,
    NOBODY
  }

  Group with(Told other) {
    return new Group(nodes, joules, leastFrameJoules, mostFrameJoules, other);
  }

  /** The frames to the first death. With one seed, every policy meets the same costs. */
  int frames(Policies policies, long seed) {
    Site site = site(policies);
    SplittableRandom random = new SplittableRandom(seed);
    Map<NodeId, Member> members = new LinkedHashMap<>();
    site.nodes().stream()
        .filter(node -> !node.isSink())
        .forEach(node -> members.put(node.id(), new Member(node.id(), random.split())));
    Map<NodeId, Schedule> pushed = new HashMap<>();
    Desk desk = new Desk(site, START, notice -> {}, pushed::put);
    // The paper's greedy alone knows the costs of the frame that it is choosing for.
    boolean foresees = policies.activity() == Policies.Activity.GREEDY && told == Told.EVERY_NODE;
    desk.work(START, transfer -> {});
    for (int frame = 0; ; frame++) {
      Instant now = START.plus(FRAME.multipliedBy(frame));
      members.values().forEach(member -> desk.hear(member.report(now, foresees), now));
      desk.work(now, transfer -> {});
      long samples = 0;
      for (Member member : members.values()) {
        Turn turn = Objects.requireNonNull(pushed.get(member.id)).turn();
        samples += member.sample(turn, (long) frame * FRAME_CYCLES);
      }
      if (samples != FRAME_CYCLES) {
        throw new IllegalStateException("Frame " + frame + " has " + samples + " samples.");
      }
      if (members.values().stream().anyMatch(m -> m.leftJoules <= DEATH_SHARE * joules)) {
        return frame + 1;
      }
    }
  }

  /** Sensors beside a sink, on a radio that costs next to nothing. */
  private Site site(Policies policies) {
    Node sink = Node.builder("gw", Role.SINK).build();
    List<Node> all = new ArrayList<>(List.of(sink));
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < nodes; i++) {
      Node sensor =
          Node.builder("n" + i, Role.SENSOR)
              .store(new Store(joules, joules, DEATH_SHARE * joules, null, 1))
              .senseJoules((leastFrameJoules + mostFrameJoules) / 2 / FRAME_CYCLES)
              .group("all")
              .build();
      all.add(sensor);
      links.add(new Link(sensor.id(), sink.id(), 1));
    }
    return Site.of("group", Cycle.every(PERIOD_SECONDS), Radio.perPacket(1e-9, 1e-9), all, links)
        .withReportInterval(FRAME)
        .withPolicies(policies);
  }

  private final class Member {
    private final NodeId id;
    private final WanderingCost cost;
    private double leftJoules = joules;
    private long samples;
    private @Nullable Turn held;

    Member(NodeId id, SplittableRandom random) {
      this.id = id;
      cost = new WanderingCost(random, leastFrameJoules, mostFrameJoules);
    }

    /** Ends one frame and begins the next. */
    Report report(Instant now, boolean foresees) {
      double pastJoules = cost.frameJoules();
      cost.step();
      boolean tells = told == Told.EVERY_NODE || (told == Told.ACTIVE_NODES && samples > 0);
      Double sampleJoules =
          tells
              ? Double.valueOf((foresees ? cost.frameJoules() : pastJoules) / FRAME_CYCLES)
              : null;
      Level level = new Level.Joules(leftJoules);
      return new Report(id, level, null, null, now, null, null, List.of(), null, sampleJoules);
    }

    long sample(Turn next, long firstCycle) {
      // A schedule takes effect one cycle after it is sent.
      samples =
          Objects.requireNonNullElse(held, next).samplesIn(firstCycle, 1)
              + next.samplesIn(firstCycle + 1, FRAME_CYCLES - 1);
      held = next;
      leftJoules -= (double) samples * cost.frameJoules() / FRAME_CYCLES;
      return samples;
    }
  }
}
