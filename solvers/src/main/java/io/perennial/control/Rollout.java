package io.perennial.control;

import io.perennial.model.Cell;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import io.perennial.planning.Snapshot;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers plans, and turns each into schedules for the nodes whose orders it changes. Unless the
 * site is pushing, those wait to be {@linkplain #release released}.
 */
final class Rollout {
  /** Leaves room to count on in integers that every JSON reader holds exactly. */
  private static final long HIGHEST_BELIEVED_EPOCH = 1L << 52;

  /** A plan as it went out, with what that cost each node. */
  record Sent(Plan plan, Instant effective, Map<NodeId, Double> pushJoules) {}

  private final Board board;
  private final Map<NodeId, Member> members;
  private final SiteClock clock;
  private final BiConsumer<NodeId, Schedule> push;
  private final Consumer<Sent> follow;
  private final Map<NodeId, Orders> sent = new HashMap<>();

  /** Removed nodes whose schedules the broker still retains. */
  private final Set<NodeId> withdrawn = new LinkedHashSet<>();

  /** Those that the latest push cleared. A crash may have come before the broker heard of it. */
  private List<NodeId> cleared = List.of();

  private final Set<NodeId> ahead = new LinkedHashSet<>();
  private final Set<NodeId> everAhead = new HashSet<>();
  private final Set<NodeId> everAgreed = new HashSet<>();
  private Site site;

  /** Absent until the site, as it is now described, has a plan. */
  private @Nullable Plan newest;

  private Map<NodeId, Orders> unsent = Map.of();
  private @Nullable Plan inUse;
  private List<Cell> heldCells = List.of();
  private long epoch;
  private long highestReported;

  /** That of the plan last sent, which is how long a schedule takes to reach every node. */
  private @Nullable Double lastPeriodSeconds;

  /**
   * Starts with nothing sent.
   *
   * @param follow hears of each plan that is sent
   */
  Rollout(
      Site site,
      Board board,
      Map<NodeId, Member> members,
      SiteClock clock,
      BiConsumer<NodeId, Schedule> push,
      Consumer<Sent> follow) {
    this.site = site;
    this.board = board;
    this.members = members;
    this.clock = clock;
    this.push = push;
    this.follow = follow;
  }

  long epoch() {
    return epoch;
  }

  /** Whether the newest plan was made for the site as it is now described. */
  boolean isCurrent() {
    return newest != null;
  }

  boolean hasProposal() {
    return isCurrent() && !(unsent.isEmpty() && withdrawn.isEmpty());
  }

  boolean hasSentNothing() {
    return sent.isEmpty();
  }

  /** The cells that a new plan should keep: those last sent or, before any were, last proposed. */
  List<Cell> heldCells() {
    return heldCells;
  }

  /** Notes the epoch that a node holds. */
  void observe(Member member) {
    Long reported = member.belief().epoch();
    if (reported == null || reported > HIGHEST_BELIEVED_EPOCH) {
      return;
    }
    highestReported = Math.max(highestReported, reported);
    Schedule wanted = member.wanted();
    if (wanted == null || reported < wanted.epoch()) {
      return;
    }
    // Some gateways report the site's epoch for every node; raising it for them would never end.
    if (reported == wanted.epoch() || (reported <= epoch && everAgreed.contains(member.id()))) {
      everAgreed.add(member.id());
    } else {
      ahead.add(member.id());
    }
  }

  /** Gives a plan the next epoch, and returns how many nodes' orders differ from those sent. */
  int adopt(Plan plan) {
    advance();
    newest = plan;
    unsent = unsentOf(plan);
    if (hasSentNothing()) {
      heldCells = plan.cells();
    }
    return board.mode() == Mode.PUSHING || !hasProposal() ? release() : unsent.size();
  }

  /** Sends what waits, whatever the mode, and returns how many schedules that was. */
  int release() {
    Plan plan = newest;
    if (plan == null) {
      return 0;
    }
    if (!unsent.isEmpty() && highestReported >= epoch) {
      advance();
    }
    Instant effective = effective();
    int count = unsent.size();
    Map<NodeId, Double> pushJoules = PushCost.joules(site, plan, unsent);
    sent.putAll(unsent);
    send(unsent.keySet(), effective);
    unsent = Map.of();
    withdrawn.forEach(node -> board.tell(new Notice.Withdrawn(node)));
    cleared = List.copyOf(withdrawn);
    withdrawn.clear();
    inUse = plan;
    heldCells = plan.cells();
    lastPeriodSeconds = plan.periodSeconds();
    follow.accept(new Sent(plan, effective, pushJoules));
    return count;
  }

  /** What waits to be sent; absent while the site has no plan of its own. */
  @Nullable Draft draft(Snapshot believed) {
    Plan proposed = board.appraised();
    if (proposed == null || !isCurrent()) {
      return null;
    }
    Map<NodeId, Orders> before = unsent.isEmpty() ? Map.of() : Map.copyOf(sent);
    return new Draft(proposed, unsent, before, List.copyOf(withdrawn), inUse, believed);
  }

  /** Nothing more is sent until the changed site has a plan. */
  void relist(SiteChange change) {
    site = change.after();
    Set<NodeId> listed = members.keySet();
    change.before().nodes().stream()
        .map(Node::id)
        .filter(sent::containsKey)
        .forEach(withdrawn::add);
    withdrawn.removeAll(listed);
    Stream.of(sent.keySet(), ahead, everAhead, everAgreed).forEach(ids -> ids.retainAll(listed));
    heldCells =
        heldCells.stream()
            .filter(cell -> listed.contains(cell.from()) && listed.contains(cell.to()))
            .toList();
    if (!change.keepsCells()) {
      heldCells = List.of();
      inUse = null;
    }
    newest = null;
    unsent = Map.of();
  }

  SiteMemory.Sending remember() {
    return new SiteMemory.Sending(
        isCurrent(),
        inUse != null || !heldCells.isEmpty(),
        lastPeriodSeconds,
        highestReported,
        List.copyOf(withdrawn),
        cleared);
  }

  NodeMemory.Epochs remember(NodeId node) {
    return new NodeMemory.Epochs(
        ahead.contains(node), everAhead.contains(node), everAgreed.contains(node));
  }

  /** Numbers every later plan above an epoch. */
  void countFrom(long usedEpoch) {
    epoch = Math.max(epoch, usedEpoch);
  }

  void forgetSent() {
    members.values().forEach(Member::forgetSchedule);
    sent.clear();
    cleared = List.of();
    newest = null;
    unsent = Map.of();
  }

  /** Takes back what a node was sent, whether or not it is still listed. */
  void restore(NodeMemory memory) {
    NodeId node = memory.id();
    Schedule wanted = memory.wanted();
    if (wanted == null) {
      return;
    }
    if (!members.containsKey(node)) {
      withdrawn.add(node);
      return;
    }
    sent.put(node, Orders.of(wanted));
    if (memory.epochs().ahead()) {
      ahead.add(node);
    }
    if (memory.epochs().everAhead()) {
      everAhead.add(node);
    }
    if (memory.epochs().everAgreed()) {
      everAgreed.add(node);
    }
  }

  /**
   * Carries on once the nodes have been restored.
   *
   * @param current absent unless the newest plan was made for the site as it is now described
   * @param followed absent unless its cells mean what they did
   */
  void restore(SiteMemory.Sending memory, @Nullable Plan current, @Nullable Plan followed) {
    highestReported = memory.highestReported();
    lastPeriodSeconds = memory.lastPeriodSeconds();
    withdrawn.addAll(memory.withdrawn());
    withdrawn.removeAll(members.keySet());
    cleared = memory.cleared();
    newest = current;
    unsent = current == null ? Map.of() : unsentOf(current);
    heldCells = followed == null ? List.of() : followed.cells();
    inUse = lastPeriodSeconds == null ? null : followed;
  }

  /** The removed nodes whose schedules should be gone from the broker. */
  List<NodeId> cleared() {
    return cleared.stream().filter(node -> !sent.containsKey(node)).toList();
  }

  private Map<NodeId, Orders> unsentOf(Plan plan) {
    return site.watched() ? Map.of() : Orders.changes(sent, Orders.of(site, plan));
  }

  /** Overtaking renumbers the newest plan, so it waits until that is the one which was sent. */
  boolean mustOvertake() {
    return !ahead.isEmpty() && board.mode() != Mode.PAUSED && isCurrent() && !hasProposal();
  }

  /**
   * Moves above the epochs that nodes hold, and returns those nodes. One that is ahead shows that
   * any node may hold another run's schedule under one of our numbers, so all are sent theirs
   * again; but only once for each such node, lest a faulty one keep the whole site busy.
   */
  Set<NodeId> overtake() {
    Set<NodeId> leaders = new LinkedHashSet<>(ahead);
    ahead.clear();
    advance();
    send(everAhead.addAll(leaders) ? members.keySet() : leaders, effective());
    return leaders;
  }

  /**
   * Sends again the schedules that would take effect long after one that is sent now, and returns
   * how many. A node whose own clock is right would wait for that time.
   */
  int redate() {
    if (board.mode() != Mode.PUSHING || !isCurrent()) {
      return 0;
    }
    Instant effective = effective();
    Instant latest = effective.plusSeconds((long) site.cycle().maxPeriodSeconds());
    Set<NodeId> postdated = new LinkedHashSet<>();
    for (Member member : members.values()) {
      Schedule wanted = member.wanted();
      if (wanted != null && wanted.effective().isAfter(latest)) {
        postdated.add(member.id());
      }
    }
    if (!postdated.isEmpty()) {
      advance();
      send(postdated, effective);
    }
    return postdated.size();
  }

  /** When a schedule that is sent now takes effect. */
  private Instant effective() {
    long noticeMillis = lastPeriodSeconds == null ? 0 : Math.round(lastPeriodSeconds * 1000);
    // Before a clock that follows reports is set, only the distant past is sure to mean "at once".
    return clock.isSet() ? clock.now().plusMillis(noticeMillis) : Instant.EPOCH;
  }

  private void advance() {
    board.commit();
    epoch = Math.max(epoch, highestReported) + 1;
  }

  private void send(Set<NodeId> nodes, Instant effective) {
    for (NodeId node : nodes) {
      Schedule schedule = Objects.requireNonNull(sent.get(node)).toSchedule(epoch, effective);
      Objects.requireNonNull(members.get(node)).want(schedule, clock.now());
      push.accept(node, schedule);
    }
  }
}
