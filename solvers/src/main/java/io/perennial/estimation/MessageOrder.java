package io.perennial.estimation;

import io.perennial.estimation.OrderMemory.Count;
import io.perennial.estimation.OrderMemory.Heard;
import io.perennial.estimation.OrderMemory.Refused;
import io.perennial.estimation.OrderMemory.Stamp;
import io.perennial.model.Event;
import io.perennial.model.Report;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells one node's new messages from its old ones, by whichever of boot, seq and time they carry.
 *
 * <p>Guarantee: exact for a node that sends a rising boot and seq; a heuristic otherwise.
 *
 * <p>Complexity: O(1) time and space.
 */
final class MessageOrder {
  /** A report overtakes at most this many others, so a longer fall to a low seq is a restart. */
  private static final int REORDER_WINDOW = 16;

  /** Copies of a message come closer together than this, even when each is stamped anew. */
  private static final Duration BURST = Duration.ofMinutes(1);

  /** Two wrong times that are this close come from one clock, which still orders them. */
  private static final Duration SAME_WRONG_CLOCK = Duration.ofDays(30);

  /** Where a message stands among those accepted. */
  enum Kind {
    NEXT,
    RESTARTED,
    /** It carries nothing to compare. */
    UNORDERED,
    DUPLICATE,
    OLD
  }

  /** A kind, with the number of reports that were skipped. */
  record Place(Kind kind, long missed) {
    static Place of(Kind kind) {
      return new Place(kind, 0);
    }

    boolean isRefused() {
      return kind == Kind.DUPLICATE || kind == Kind.OLD;
    }
  }

  private final Deque<Heard> announcements = new ArrayDeque<>(0);
  private long reports;
  private final Deque<Integer> recentHashes = new ArrayDeque<>();
  private @Nullable Count last;
  private @Nullable Stamp lastTimed;
  private @Nullable Heard lastEvent;
  private @Nullable Stamp lastOfStream;
  private boolean eventSinceReport;
  private @Nullable Long previousBoot;
  private @Nullable Refused firstRefused;

  OrderMemory remember() {
    return new OrderMemory(
        reports,
        last,
        previousBoot,
        List.copyOf(recentHashes),
        lastTimed,
        lastOfStream,
        lastEvent,
        eventSinceReport,
        List.copyOf(announcements),
        firstRefused);
  }

  void restore(OrderMemory memory) {
    reports = memory.reports();
    last = memory.last();
    previousBoot = memory.previousBoot();
    recentHashes.addAll(memory.digests());
    lastTimed = memory.lastTimed();
    lastOfStream = memory.lastOfStream();
    lastEvent = memory.lastEvent();
    eventSinceReport = memory.eventSinceReport();
    announcements.addAll(memory.bursts());
    firstRefused = memory.firstRefused();
  }

  /** Places a report, and remembers it if it is new. */
  Place place(Report report, Arrival arrival) {
    Place place = compare(report, arrival);
    if (place.isRefused()) {
      if (arrival.retained() || !keepsCounting(report, arrival)) {
        return place;
      }
      place = Place.of(Kind.RESTARTED);
    }
    if (last != null && !Objects.equals(last.boot(), report.boot())) {
      previousBoot = last.boot();
    }
    if (recentHashes.size() == REORDER_WINDOW) {
      recentHashes.removeFirst();
    }
    recentHashes.addLast(report.hashCode());
    last = new Count(report.boot(), report.seq());
    reports++;
    lastTimed = report.time() == null ? lastTimed : Stamp.of(arrival);
    eventSinceReport = false;
    firstRefused = null;
    return place;
  }

  /** Places an event, and remembers it if it is new. */
  Place place(Event event, Arrival arrival) {
    if (event.kind() == Event.Kind.BURST) {
      return placeRecord(event, arrival);
    }
    if (repeatsLastEvent(event, arrival)) {
      return Place.of(Kind.DUPLICATE);
    }
    // Reports say nothing of a stream, so only a later word on the stream outdates one.
    boolean ofStream = event.kind() == Event.Kind.STREAM || event.kind() == Event.Kind.STREAM_END;
    if (lead(arrival, ofStream ? lastOfStream : lastTimed).isNegative()) {
      return Place.of(Kind.OLD);
    }
    lastEvent = new Heard(event, arrival.arrived(), reports);
    if (event.time() != null && ofStream) {
      lastOfStream = Stamp.of(arrival);
    } else if (event.time() != null) {
      lastTimed = Stamp.of(arrival);
    }
    eventSinceReport = true;
    return Place.of(Kind.NEXT);
  }

  /** A record waits to be fetched however many reports overtake its event, so none is too old. */
  private Place placeRecord(Event event, Arrival arrival) {
    // A clock that was never set may give every event the same time.
    boolean dated = event.time() != null && !arrival.badClock();
    for (Heard earlier : announcements) {
      Duration gap = Duration.between(earlier.arrived(), arrival.arrived());
      if (event.equals(earlier.event())
          && (dated || (earlier.reportsBefore() == reports && gap.compareTo(BURST) <= 0))) {
        return Place.of(Kind.DUPLICATE);
      }
    }
    if (announcements.size() == REORDER_WINDOW) {
      announcements.removeFirst();
    }
    announcements.addLast(new Heard(event, arrival.arrived(), reports));
    return Place.of(Kind.NEXT);
  }

  /** Without a time, only its coming straight after the first marks an event as a copy. */
  private boolean repeatsLastEvent(Event event, Arrival arrival) {
    if (lastEvent == null || !event.equals(lastEvent.event())) {
      return false;
    }
    Duration gap = Duration.between(lastEvent.arrived(), arrival.arrived());
    return event.time() != null || (eventSinceReport && gap.compareTo(BURST) <= 0);
  }

  private Place compare(Report report, Arrival arrival) {
    Duration lead = lead(arrival, lastTimed);
    if (last == null) {
      return Place.of(lead.isNegative() ? Kind.OLD : Kind.NEXT);
    }
    if (isIdentifiable(report) && recentHashes.contains(report.hashCode())) {
      return Place.of(Kind.DUPLICATE);
    }
    Long boot = report.boot();
    Long lastBoot = last.boot();
    boolean booted = boot != null && lastBoot != null;
    if (boot != null && lastBoot != null && !boot.equals(lastBoot)) {
      return Place.of(isLaterBoot(lastBoot, boot, lead) ? Kind.RESTARTED : Kind.OLD);
    }
    Long seq = report.seq();
    Long lastSeq = last.seq();
    if (seq != null && lastSeq != null) {
      return seq > lastSeq ? rise(lastSeq, seq, booted, lead) : fall(lastSeq, seq, booted, lead);
    }
    return Place.of(lead.isNegative() ? Kind.OLD : lead.isZero() ? Kind.UNORDERED : Kind.NEXT);
  }

  /** Whether two such reports that are equal must be the same one. */
  private static boolean isIdentifiable(Report report) {
    Instant claimed = report.time();
    return report.seq() != null || (claimed != null && !Arrival.isUnset(claimed));
  }

  private boolean isLaterBoot(long lastBoot, long boot, Duration lead) {
    if (Objects.equals(previousBoot, boot) || Counters.stepsAcrossWrap(boot, lastBoot) > 0) {
      return lead.compareTo(BURST) > 0;
    }
    return boot > lastBoot || Counters.stepsAcrossWrap(lastBoot, boot) > 0 || isPositive(lead);
  }

  private Place rise(long lastSeq, long seq, boolean sameBoot, Duration lead) {
    boolean fromBeforeWrap = Counters.stepsAcrossWrap(seq, lastSeq) > 0 && !isPositive(lead);
    // Within one boot, seq outranks a clock that stepped back; but events have no seq.
    boolean overtaken = lead.isNegative() && (!sameBoot || eventSinceReport);
    return fromBeforeWrap || overtaken
        ? Place.of(Kind.OLD)
        : new Place(Kind.NEXT, seq - lastSeq - 1);
  }

  private Place fall(long lastSeq, long seq, boolean sameBoot, Duration lead) {
    Place refused = Place.of(seq == lastSeq ? Kind.DUPLICATE : Kind.OLD);
    if (lead.isNegative()) {
      return refused;
    }
    long steps = Counters.stepsAcrossWrap(lastSeq, seq);
    if (steps > 0) {
      return new Place(Kind.NEXT, steps - 1);
    }
    if (sameBoot || (seq == lastSeq && seq > 1)) {
      return refused;
    }
    boolean restarted =
        lead.compareTo(BURST) > 0
            || (seq <= 1 && (eventSinceReport || (seq < lastSeq && isPositive(lead))))
            || (seq < REORDER_WINDOW && lastSeq - seq > REORDER_WINDOW);
    return restarted ? Place.of(Kind.RESTARTED) : refused;
  }

  /**
   * Recognises a restart that left no other sign, so that no node is shut out for ever. A replay
   * comes in a burst, whereas a restarted node goes on counting at its own pace.
   */
  private boolean keepsCounting(Report report, Arrival arrival) {
    if (!arrival.badClock() && lead(arrival, lastTimed).isNegative()) {
      return false;
    }
    Refused first = firstRefused;
    if (first == null || !follows(report, arrival, first)) {
      firstRefused = new Refused(report.seq(), Stamp.of(arrival));
      return false;
    }
    return Duration.between(first.stamp().arrived(), arrival.arrived()).compareTo(BURST) >= 0
        && !recentHashes.contains(report.hashCode());
  }

  private static boolean follows(Report report, Arrival arrival, Refused earlier) {
    Long seq = report.seq();
    Long earlierSeq = earlier.seq();
    return (seq != null && earlierSeq != null && seq > earlierSeq)
        || lead(arrival, earlier.stamp()).compareTo(BURST) >= 0;
  }

  /** How much later one message was made than another; zero where their clocks cannot say. */
  private static Duration lead(Arrival arrival, @Nullable Stamp other) {
    if (other == null || arrival.badClock() != other.badClock()) {
      return Duration.ZERO;
    }
    Instant time = Arrival.claimedBy(arrival.uplink());
    Instant otherTime = other.claimed();
    if (time == null || otherTime == null) {
      return Duration.ZERO;
    }
    if (other.alone() && Arrival.isLeap(arrival.arrived(), otherTime) && !arrival.isAlone()) {
      return Duration.ZERO; // The site never followed that leap, and the clock has come back.
    }
    Duration lead = Duration.between(otherTime, time);
    boolean meaningless =
        arrival.badClock() && (Arrival.isUnset(time) || lead.abs().compareTo(SAME_WRONG_CLOCK) > 0);
    return meaningless ? Duration.ZERO : lead;
  }

  private static boolean isPositive(Duration duration) {
    return duration.compareTo(Duration.ZERO) > 0;
  }
}
