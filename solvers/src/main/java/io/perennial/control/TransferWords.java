package io.perennial.control;

import io.perennial.model.StreamOutcome;
import io.perennial.model.StreamReply;
import io.perennial.model.Transfer;
import java.time.Duration;
import java.time.Instant;

/** The answer to a burst or a stream, as a line of the decision log. */
final class TransferWords {
  private TransferWords() {}

  /** Such as "a has a burst of 900 bytes; sending 10 packets over 2 paths in 30.00 s". */
  static String of(Transfer transfer, boolean advise) {
    Transfer.Rest rest = transfer.rest();
    return "%s has a burst of %s bytes; %s%s%s"
        .formatted(
            transfer.burst().node(),
            transfer.burst().bytes(),
            granted(transfer),
            rest == null ? "" : "; " + deferred(rest, transfer.effective()),
            advise ? " (advice only)" : "");
  }

  /** Such as "a streams; 3 routes, lifetime 21.10 years". */
  static String of(StreamReply reply, String occasion, boolean advise) {
    String answer =
        reply.outcome() instanceof StreamOutcome.Routed routed
            ? "%s, lifetime %s"
                .formatted(
                    Words.count(routed.routes().size(), "route"),
                    Words.span(routed.lifetimeSeconds()))
            : "no route, as " + why((StreamOutcome.Refused) reply.outcome());
    return "%s %s; %s%s"
        .formatted(reply.source(), occasion, answer, advise ? " (advice only)" : "");
  }

  private static String why(StreamOutcome.Refused refusal) {
    return switch (refusal) {
      case SINK -> "it is a sink";
      case ENERGY -> "it has no energy to spare";
      case UNREACHABLE -> "no path leads from it to a sink";
      case INTERFERENCE -> "no path was found whose hops can share slots";
      case TOO_LARGE -> "the site is too large for exhaustive: set policies.stream to time-share";
      case UNPLANNED -> "the solve failed";
    };
  }

  private static String granted(Transfer transfer) {
    if (transfer.cycles() == 0) {
      return transfer.rest() == null ? "nothing needs sending" : "nothing can go now";
    }
    return "sending %s over %s in %s"
        .formatted(
            packets(transfer.packets()),
            Words.count(transfer.routes().size(), "path"),
            span(transfer.effective(), transfer.until()));
  }

  private static String deferred(Transfer.Rest rest, Instant from) {
    String why =
        switch (rest.reason()) {
          case ENERGY -> "energy";
          case AIRTIME -> "slots";
          case UNREACHABLE -> "a route";
          case UNPLANNED -> "a plan";
        };
    Instant allBy = rest.allBy();
    return allBy == null
        ? "%s cannot go, for lack of %s".formatted(packets(rest.packets()), why)
        : "%s must wait %s for %s".formatted(packets(rest.packets()), span(from, allBy), why);
  }

  private static String packets(long count) {
    return count + (count == 1 ? " packet" : " packets");
  }

  private static String span(Instant from, Instant to) {
    return Words.span(Duration.between(from, to).toMillis() / 1e3);
  }
}
