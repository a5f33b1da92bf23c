package io.perennial.control;

import io.perennial.estimation.Belief;
import io.perennial.model.NodeId;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Judges silence, and blames the fewest devices that explain it: the gateway when most nodes are
 * silent, a relay and not the nodes behind it, or else the node itself. This is a heuristic.
 *
 * <p>Complexity: O(1) for a message. A call of the roll takes O(n + r), for n nodes and r routes,
 * and is made only when some limit may have passed: at most about ten times in a report interval.
 */
final class RollCall {
  private static final int CALLS_PER_LATE_LIMIT = 16;

  /** Hears the verdicts. */
  interface Verdicts {
    void fellSilent(NodeId node);

    void gatewaySuspected(int silent, int expected);

    void gatewayRecovered();
  }

  private final Map<NodeId, Member> members;
  private final Verdicts verdicts;
  private final Silences silences = new Silences();
  private final Set<NodeId> silent = new HashSet<>();
  private Routes routes = Routes.NONE;
  private Instant nextCall = Instant.MAX;
  private int expected;
  private boolean gatewaySuspected;

  RollCall(Map<NodeId, Member> members, Verdicts verdicts) {
    this.members = members;
    this.verdicts = verdicts;
  }

  boolean gatewaySuspected() {
    return gatewaySuspected;
  }

  /** Takes the belief that a live message led to. */
  void heard(Member member, Belief belief) {
    member.update(belief, belief.left() ? NodeState.DEAD : NodeState.ALIVE);
    boolean hadLimits = silences.hasLimits();
    silences.heard(member);
    boolean recovering = silent.remove(member.id()) && gatewaySuspected && !mostAreSilent();
    nextCall =
        recovering || hadLimits != silences.hasLimits()
            ? Instant.MIN
            : earlier(nextCall, silences.lateAt(member));
  }

  /** Dates a node's last message anew, now that the site's clock has caught up with it. */
  void heardAt(Member member, Instant time) {
    heard(member, member.belief().withLastHeard(time));
  }

  /** Takes a new plan's routes. Nodes that the old ones failed get their full time again. */
  void reroute(Routes next, Instant now) {
    Set<NodeId> failed = routes.behind(ids(Member::isDown), this::isUnheard);
    failed.addAll(routes.unreachable());
    failed.forEach(node -> silences.excuse(node, now));
    routes = next;
    nextCall = Instant.MIN;
  }

  /** Takes the same routes appraised anew, which may leave other nodes without one. */
  void keep(Routes appraised) {
    routes = appraised;
  }

  /** A node that is out is not missed. One that is put back gets its full time to report. */
  void setMaintenance(Member member, boolean out, Instant now) {
    member.setMaintenance(out);
    silences.excuse(member.id(), now);
    nextCall = Instant.MIN;
  }

  /** Forgets the removed nodes. Under another report interval, every silence is counted afresh. */
  void relist(SiteChange change, Instant now) {
    routes = routes.after(change);
    silent.retainAll(members.keySet());
    silences.keepOnly(members.keySet());
    if (!Objects.equals(change.before().reportInterval(), change.after().reportInterval())) {
      members.keySet().forEach(node -> silences.excuse(node, now));
    }
    nextCall = Instant.MIN;
  }

  /** Leaves a time in which the site could not hear out of every node's silence. */
  void overlook(Instant deafSince, Instant now) {
    members.values().forEach(member -> silences.overlook(member, deafSince, now));
    nextCall = Instant.MIN;
  }

  Silences silences() {
    return silences;
  }

  SiteMemory.Roll remember() {
    Instant next = nextCall.equals(Instant.MIN) ? Instant.EPOCH : nextCall;
    return new SiteMemory.Roll(
        gatewaySuspected,
        gatewaySuspected ? silent.stream().sorted().toList() : List.of(),
        expected,
        next.equals(Instant.MAX) ? null : next);
  }

  /** Carries on once the members and their silences have been restored. */
  void restore(Routes followed, SiteMemory.Roll memory, boolean siteChanged) {
    routes = followed;
    gatewaySuspected = memory.gatewaySuspected();
    memory.silent().stream().filter(members::containsKey).forEach(silent::add);
    expected = memory.expected();
    silences.relearnFallback(members.values());
    nextCall =
        siteChanged ? Instant.MIN : Objects.requireNonNullElse(memory.nextCall(), Instant.MAX);
  }

  void judge(Instant now) {
    if (now.isBefore(nextCall)) {
      return;
    }
    silences.relearnFallback(members.values());
    for (Member member : members.values()) {
      if (isHeard(member) && !now.isBefore(silences.lateAt(member))) {
        member.update(member.belief(), NodeState.LATE);
      }
    }
    List<Member> suspects = findSuspects(now);
    boolean oneRelayExplainsIt = suspects.size() == 1 && silent.size() < expected;
    if (mostAreSilent() && (gatewaySuspected || !oneRelayExplainsIt)) {
      suspectGateway();
    } else {
      clearGateway(now);
      for (Member suspect : suspects) {
        if (!now.isBefore(silences.deadAt(suspect))) {
          suspect.update(suspect.belief(), NodeState.DEAD);
          verdicts.fellSilent(suspect.id());
        }
      }
    }
    nextCall = Instant.MAX;
    members.values().forEach(member -> nextCall = earlier(nextCall, nextLook(member, now)));
  }

  /** Counts the silent nodes, and returns those whose silence no other device explains. */
  private List<Member> findSuspects(Instant now) {
    Set<NodeId> cutOff = routes.behind(ids(Member::isDown), this::isUnheard);
    cutOff.addAll(routes.unreachable());
    List<Member> suspects = new ArrayList<>();
    silent.clear();
    expected = 0;
    for (Member member : members.values()) {
      if (!isExpected(member) || cutOff.contains(member.id())) {
        continue;
      }
      boolean isSilent = !now.isBefore(silences.silentAt(member));
      if (!member.node().isSink()) {
        expected++;
        if (isSilent) {
          silent.add(member.id());
          suspects.add(member);
        }
      } else if (isSilent && hasFailedAlone(member)) {
        suspects.add(member);
      }
    }
    Set<NodeId> shadowed =
        routes.behind(suspects.stream().map(Member::id).toList(), this::isUnheard);
    suspects.removeIf(member -> shadowed.contains(member.id()));
    return suspects;
  }

  /** A sink's own reports matter little while it passes on others', or while it is the last. */
  private boolean hasFailedAlone(Member sink) {
    return routes.childrenOf(sink.id()).stream().allMatch(this::isUnheard)
        && members.values().stream()
            .filter(other -> other.node().isSink() && !other.isDown())
            .flatMap(other -> Stream.concat(Stream.of(other.id()), children(other)))
            .anyMatch(id -> !isUnheard(id));
  }

  private Stream<NodeId> children(Member member) {
    return routes.childrenOf(member.id()).stream();
  }

  private void suspectGateway() {
    if (!gatewaySuspected) {
      gatewaySuspected = true;
      verdicts.gatewaySuspected(silent.size(), expected);
    }
  }

  private void clearGateway(Instant now) {
    if (gatewaySuspected) {
      gatewaySuspected = false;
      ids(member -> member.state() == NodeState.LATE)
          .forEach(node -> silences.excuseOutage(node, now));
      members.values().forEach(Member::touch);
      verdicts.gatewayRecovered();
    }
  }

  private Instant nextLook(Member member, Instant now) {
    Instant heard = silences.listenedFrom(member);
    Instant lateAt = silences.lateAt(member);
    if (heard == null || member.isDown() || lateAt.equals(Instant.MAX)) {
      return Instant.MAX;
    }
    Instant soonest = now.plus(Duration.between(heard, lateAt).dividedBy(CALLS_PER_LATE_LIMIT));
    return lateAt.isAfter(soonest) ? lateAt : soonest;
  }

  private boolean mostAreSilent() {
    return silent.size() >= 2 && 2 * silent.size() > expected;
  }

  private boolean isUnheard(NodeId node) {
    return !isHeard(Objects.requireNonNull(members.get(node)));
  }

  private static boolean isHeard(Member member) {
    return member.state() == NodeState.ALIVE && !member.inMaintenance();
  }

  private List<NodeId> ids(Predicate<Member> chosen) {
    return members.values().stream().filter(chosen).map(Member::id).toList();
  }

  private static boolean isExpected(Member member) {
    return member.state() != NodeState.UNKNOWN && !member.isDown();
  }

  private static Instant earlier(Instant a, Instant b) {
    return a.isBefore(b) ? a : b;
  }
}
