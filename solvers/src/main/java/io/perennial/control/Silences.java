package io.perennial.control;

import io.perennial.estimation.Belief;
import io.perennial.model.NodeId;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says how long each node may be silent, leaving out silence that was not its fault. */
final class Silences {
  private static final long SECOND_NANOS = 1_000_000_000;

  private final Map<NodeId, Instant> excusedAt = new HashMap<>();

  /** Stands in for a node's last message, when the site has been deaf since. */
  private final Map<NodeId, Instant> listenedFrom = new HashMap<>();

  private final Set<NodeId> outageExcused = new HashSet<>();

  /** The longest interval of any node, which stands in for those that are not yet known. */
  private @Nullable Duration fallback;

  void heard(Member member) {
    excusedAt.remove(member.id());
    listenedFrom.remove(member.id());
    outageExcused.remove(member.id());
    member.askedInterval().heard(member.belief().lastHeard());
    Duration interval = member.belief().interval();
    if (fallback == null) {
      fallback = interval;
    }
  }

  void relearnFallback(Iterable<Member> members) {
    fallback = null;
    for (Member member : members) {
      Duration interval = member.belief().interval();
      if (interval != null && (fallback == null || interval.compareTo(fallback) > 0)) {
        fallback = interval;
      }
    }
  }

  void keepOnly(Set<NodeId> listed) {
    excusedAt.keySet().retainAll(listed);
    listenedFrom.keySet().retainAll(listed);
    outageExcused.retainAll(listed);
  }

  boolean hasLimits() {
    return fallback != null;
  }

  /** Counts a node's silence afresh from now. */
  void excuse(NodeId node, Instant now) {
    excusedAt.put(node, now);
  }

  /** Excuses a node once until it is heard, so that a run of outages cannot hide its death. */
  void excuseOutage(NodeId node, Instant now) {
    if (outageExcused.add(node)) {
      excuse(node, now);
    }
  }

  /**
   * Leaves out of a node's silence the time in which the site could not hear. A report that fell
   * due then may be lost, so the first such spell also earns up to an interval's grace. Later ones
   * only stop the count, so that a run of restarts cannot hide a death.
   */
  void overlook(Member member, Instant deafSince, Instant now) {
    Instant from = listenedFrom(member);
    if (from == null || from.equals(now)) {
      return;
    }
    Duration deaf = Duration.between(deafSince, now);
    Duration interval = listenedFrom.containsKey(member.id()) ? null : interval(member);
    Duration shift =
        interval == null ? deaf : deaf.plus(interval.compareTo(deaf) < 0 ? interval : deaf);
    listenedFrom.put(member.id(), moved(from, shift, now));
    excusedAt.computeIfPresent(member.id(), (id, time) -> moved(time, shift, now));
  }

  private static Instant moved(Instant time, Duration by, Instant latest) {
    Instant later = time.plus(by);
    return later.isBefore(latest) ? later : latest;
  }

  NodeMemory.Silence remember(Member member) {
    NodeId node = member.id();
    return new NodeMemory.Silence(
        member.belief().lastHeard(),
        listenedFrom.get(node),
        excusedAt.get(node),
        outageExcused.contains(node));
  }

  void restore(NodeId node, NodeMemory.Silence memory) {
    if (memory.listenedFrom() != null) {
      listenedFrom.put(node, memory.listenedFrom());
    }
    if (memory.excusedAt() != null) {
      excusedAt.put(node, memory.excusedAt());
    }
    if (memory.outageExcused()) {
      outageExcused.add(node);
    }
  }

  /** When a report is overdue, whoever is at fault. */
  Instant lateAt(Member member) {
    return afterMissing(1, member, listenedFrom(member));
  }

  /** When a report is overdue without excuse. */
  Instant silentAt(Member member) {
    return afterMissing(1, member, countedFrom(member));
  }

  Instant deadAt(Member member) {
    return afterMissing(member.belief().tolerableMisses(), member, countedFrom(member));
  }

  private @Nullable Instant countedFrom(Member member) {
    Instant from = listenedFrom(member);
    return from == null ? null : excusedAt.getOrDefault(member.id(), from);
  }

  /** From when the site has listened for a node's next message; absent if it was never heard. */
  @Nullable Instant listenedFrom(Member member) {
    Instant heard = member.belief().lastHeard();
    return heard == null ? null : listenedFrom.getOrDefault(member.id(), heard);
  }

  private @Nullable Duration interval(Member member) {
    Belief belief = member.belief();
    Duration usual = belief.interval() == null ? fallback : belief.interval();
    return usual == null ? null : member.askedInterval().orLonger(usual);
  }

  /** A report counts as missing half an interval after it was due. */
  private Instant afterMissing(int reports, Member member, @Nullable Instant since) {
    Duration interval = interval(member);
    if (since == null || interval == null) {
      return Instant.MAX;
    }
    // Duration multiplies and divides through BigDecimal, which is too slow for every report.
    long halves = 2L * reports + 1;
    long seconds = interval.getSeconds() * halves;
    long nanos = (seconds % 2 * SECOND_NANOS + interval.getNano() * halves) / 2;
    return since.plus(Duration.ofSeconds(seconds / 2, nanos));
  }
}
