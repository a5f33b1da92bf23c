package io.perennial.activity;

import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The levels that one group holds, and when it gets new ones. */
final class Rota {
  /** Reports this share of a frame apart belong to the same round. */
  private static final double ROUND_SHARE = 0.1;

  private final Policies policies;
  private final @Nullable Duration reportInterval;
  private final Map<NodeId, CostMeter> meters;
  private final int spanFrames;
  private Map<NodeId, Double> levels = Map.of();
  private @Nullable Instant chosenAt;
  private double frameSeconds;
  private boolean heardSince;

  Rota(Site site, Map<NodeId, CostMeter> meters) {
    this.meters = meters;
    policies = site.policies();
    reportInterval = site.reportInterval();
    boolean equalizes = policies.activity() == Policies.Activity.EQUALIZE;
    spanFrames = equalizes ? policies.tuning().equalize().spanFrames() : 1;
  }

  GroupMemory remember(String group) {
    List<GroupMemory.Share> shares = new ArrayList<>();
    new TreeMap<>(levels).forEach((node, level) -> shares.add(new GroupMemory.Share(node, level)));
    return new GroupMemory(group, shares, chosenAt, frameSeconds, heardSince);
  }

  void restore(GroupMemory memory) {
    levels =
        memory.levels().stream()
            .collect(Collectors.toMap(GroupMemory.Share::node, GroupMemory.Share::activity));
    chosenAt = memory.chosenAt();
    frameSeconds = memory.frameSeconds();
    heardSince = memory.heardSince();
  }

  /** The levels as they were last chosen. */
  Map<NodeId, Double> held() {
    return levels;
  }

  /** Notes a member's report, and says whether new levels are due. */
  boolean heard(CostMeter member, Instant now) {
    heardSince = true;
    return (!levels.isEmpty() || member.history.swings()) && hasRunOut(now);
  }

  /** The levels of the working members; none where the planner should choose them. */
  Map<NodeId, Double> levels(List<Node> working, double periodSeconds, Instant now) {
    frameSeconds = frameSeconds(working, periodSeconds);
    boolean sameMembers =
        working.size() == levels.size()
            && working.stream().allMatch(node -> levels.containsKey(node.id()));
    boolean revisable = spanFrames == 1 || hasRunOut(now) || framesHeld(now) <= ROUND_SHARE;
    if (!sameMembers || (heardSince && revisable)) {
      levels = choose(working, periodSeconds, now);
      // Levels chosen from the site file alone do not start a span.
      chosenAt = heardSince ? now : chosenAt;
      heardSince = false;
    }
    return levels;
  }

  private boolean hasRunOut(Instant now) {
    double frames = framesHeld(now);
    return frames < 0 || frames >= spanFrames - ROUND_SHARE;
  }

  private double framesHeld(Instant now) {
    return chosenAt == null
        ? Double.POSITIVE_INFINITY
        : Workload.seconds(chosenAt, now) / frameSeconds;
  }

  /** The members' median time between reports, within the site's interval and at least a cycle. */
  private double frameSeconds(List<Node> working, double periodSeconds) {
    double[] gaps =
        working.stream()
            .map(node -> meters.get(node.id()))
            .filter(Objects::nonNull)
            .mapToDouble(CostMeter::gapSeconds)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double seconds = gaps.length == 0 ? Double.POSITIVE_INFINITY : gaps[(gaps.length - 1) / 2];
    if (reportInterval != null) {
      seconds = Math.min(seconds, reportInterval.toMillis() / 1e3);
    }
    return Double.isFinite(seconds) ? Math.max(seconds, periodSeconds) : periodSeconds;
  }

  private Map<NodeId, Double> choose(List<Node> working, double periodSeconds, Instant now) {
    List<Prospects.Member> members = new ArrayList<>();
    for (Node node : working) {
      CostMeter meter = meters.get(node.id());
      if (meter == null) {
        return policies.activity() == Policies.Activity.PRICED ? Map.of() : onMains(working, node);
      }
      members.add(new Prospects.Member(node, meter));
    }
    Prospects prospects = new Prospects(members, frameSeconds, periodSeconds, now);
    double[] chosen =
        switch (policies.activity()) {
          case EQUALIZE -> Equalize.levels(prospects.plain(), policies.tuning().equalize());
          case GREEDY -> Greedy.levels(prospects.plain());
          case PRICED ->
              prospects.costsMove() ? RisingPrices.levels(prospects.prudent()) : new double[0];
          case UNIFORM -> new double[0];
        };
    Map<NodeId, Double> byNode = new HashMap<>();
    for (int i = 0; i < chosen.length; i++) {
      byNode.put(working.get(i).id(), chosen[i]);
    }
    return byNode;
  }

  /** A member on mains always has most energy, so it takes all that the minimums leave. */
  private static Map<NodeId, Double> onMains(List<Node> working, Node mains) {
    Map<NodeId, Double> byNode = new HashMap<>();
    working.forEach(node -> byNode.put(node.id(), node.minActivity()));
    double spare = 1 - working.stream().mapToDouble(Node::minActivity).sum();
    byNode.merge(mains.id(), Math.max(0, spare), Double::sum);
    return byNode;
  }
}
