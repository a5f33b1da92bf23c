package io.perennial.estimation;

import io.perennial.model.Event;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What tells a node's new messages from copies of old ones, which a restart is sure to bring.
 *
 * @param last the counters of the last accepted report; absent before the first
 * @param previousBoot the one before that report's
 * @param digests of the most recent reports, oldest first
 * @param lastTimed the last accepted message that gave a time
 * @param lastOfStream the last that began or ended a stream, and gave a time
 * @param bursts the most recent ones, oldest first
 * @param firstRefused the first of a run of refused reports, which may prove to be a restart
 */
public record OrderMemory(
    long reports,
    @Nullable Count last,
    @Nullable Long previousBoot,
    List<Integer> digests,
    @Nullable Stamp lastTimed,
    @Nullable Stamp lastOfStream,
    @Nullable Heard lastEvent,
    boolean eventSinceReport,
    List<Heard> bursts,
    @Nullable Refused firstRefused) {

  /** A report's place by the node's own counters. */
  public record Count(@Nullable Long boot, @Nullable Long seq) {}

  /**
   * A message's times.
   *
   * @param claimed by the node's own clock
   * @param badClock whether that could not be believed
   * @param alone whether it leapt ahead of the site, with no other message to second it
   */
  public record Stamp(@Nullable Instant claimed, Instant arrived, boolean badClock, boolean alone) {
    static Stamp of(Arrival arrival) {
      return new Stamp(
          Arrival.claimedBy(arrival.uplink()),
          arrival.arrived(),
          arrival.badClock(),
          arrival.isAlone());
    }
  }

  /** An event, with how many reports had been accepted when it came. */
  public record Heard(Event event, Instant arrived, long reportsBefore) {}

  /** A report that was taken for an old one. */
  public record Refused(@Nullable Long seq, Stamp stamp) {}

  public OrderMemory {
    digests = List.copyOf(digests);
    bursts = List.copyOf(bursts);
  }
}
