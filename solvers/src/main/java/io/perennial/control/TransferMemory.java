package io.perennial.control;

import io.perennial.model.Event;
import io.perennial.model.NodeId;
import io.perennial.model.StreamOutcome;
import io.perennial.model.Transfer;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A site's bursts and streams, and what they cost its nodes.
 *
 * @param waiting the bursts that have no answer yet, oldest first
 * @param running the answers to bursts whose cells may still be in use
 * @param streams the one that was answered longest ago first
 * @param streamsDue whether a solve has ended since they were last looked at
 */
public record TransferMemory(
    List<Event> waiting,
    List<Transfer> running,
    List<Debt> debts,
    List<Open> streams,
    boolean streamsDue,
    List<Spell> spells) {

  /** What a burst costs a node between two times, and no report has shown yet. */
  public record Debt(NodeId node, double joules, Instant from, Instant paidAt) {}

  /**
   * A stream that has begun and not ended. Its last answer, if any, is routed or refused.
   *
   * @param sharers how many streams shared the nodes' energy then
   * @param occasion why it must be answered again, if it must
   */
  public record Open(
      Event request,
      @Nullable Instant answeredAt,
      StreamOutcome.@Nullable Routed routed,
      StreamOutcome.@Nullable Refused refused,
      int sharers,
      @Nullable String occasion) {}

  /**
   * What a stream draws at a node for a while. Times are seconds since 1970, because a route may
   * last beyond any date.
   */
  public record Spell(
      NodeId node, NodeId source, double watts, double fromSeconds, double toSeconds) {}

  public TransferMemory {
    waiting = List.copyOf(waiting);
    running = List.copyOf(running);
    debts = List.copyOf(debts);
    streams = List.copyOf(streams);
    spells = List.copyOf(spells);
  }
}
