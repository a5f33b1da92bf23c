package io.perennial.control;

import io.perennial.model.Event;
import io.perennial.model.NodeId;
import io.perennial.model.StreamOutcome;
import io.perennial.model.StreamReply;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stream that has begun and not ended. */
final class OpenStream {
  /** Dregs of energy give routes of no length, which must not be asked for without pause. */
  private static final double LEAST_SECONDS = 60;

  final Event request;

  /** Absent until the first answer. */
  @Nullable StreamReply reply;

  /** How many streams shared the nodes' energy when it was answered. */
  int sharers;

  /** Why it must be answered, in words that follow its source's name; absent if it need not be. */
  @Nullable String occasion = "streams";

  OpenStream(Event request) {
    this.request = request;
  }

  static OpenStream of(TransferMemory.Open memory) {
    OpenStream stream = new OpenStream(memory.request());
    StreamOutcome outcome = memory.routed() == null ? memory.refused() : memory.routed();
    if (outcome != null && memory.answeredAt() != null) {
      stream.reply = new StreamReply(memory.request(), memory.answeredAt(), outcome);
    }
    stream.sharers = memory.sharers();
    stream.occasion = memory.occasion();
    return stream;
  }

  TransferMemory.Open remember() {
    StreamOutcome outcome = reply == null ? null : reply.outcome();
    return new TransferMemory.Open(
        request,
        reply == null ? null : reply.effective(),
        outcome instanceof StreamOutcome.Routed routed ? routed : null,
        outcome instanceof StreamOutcome.Refused refused ? refused : null,
        sharers,
        occasion);
  }

  NodeId source() {
    return request.node();
  }

  boolean isRouted() {
    return reply != null && reply.outcome() instanceof StreamOutcome.Routed;
  }

  /** The route in use, and those after it. */
  List<StreamOutcome.Route> routesLeft(Instant now) {
    List<StreamOutcome.Route> left = new ArrayList<>();
    if (reply != null && reply.outcome() instanceof StreamOutcome.Routed routed) {
      double seconds = -ageSeconds(now);
      for (StreamOutcome.Route route : routed.routes()) {
        seconds += route.durationSeconds();
        if (seconds > 0) {
          left.add(route);
        }
      }
    }
    return left;
  }

  boolean hasRunOut(Instant now) {
    return ageSeconds(now) >= LEAST_SECONDS && routesLeft(now).isEmpty();
  }

  private double ageSeconds(Instant now) {
    return reply == null ? 0 : Duration.between(reply.effective(), now).toSeconds();
  }
}
