package io.perennial.daemon.downlink;

import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How often one node can afford to report, and whether that is worth a downlink. */
final class Cadence {
  /** Intervals within this share of each other count as the same. */
  private static final double TOLERANCE = 0.2;

  /** Lost uplinks and alarms give odd gaps too, but seldom so many in a row. */
  private static final int TELLING_GAPS = 8;

  /** A node that ignores this many downlinks does not understand them. */
  private static final int MOST_TRIES = 3;

  private @Nullable Duration asked;
  private List<Instant> sent = List.of();
  private @Nullable Instant lastUplink;
  private int oddGaps;
  private int tries;

  /**
   * The shortest interval, between two limits, at which a node's store lasts for a target time:
   * {@code sense / (harvest + spendable / target - idle)}.
   */
  static Duration affordable(
      Node node, Store now, Duration target, Duration usual, Duration longest) {
    double spendableJoules = Math.max(0, now.usableJoules() - node.reserveJoules());
    double spareWatts =
        node.harvestWatts() + spendableJoules / target.toSeconds() - node.idleWatts();
    if (node.senseJoules() >= spareWatts * longest.toSeconds()) {
      return longest;
    }
    Duration needed = Duration.ofSeconds((long) Math.ceil(node.senseJoules() / spareWatts));
    return needed.compareTo(usual) > 0 ? needed : usual;
  }

  void heard(Instant time, Duration usual) {
    if (lastUplink != null && isNear(Duration.between(lastUplink, time), held(usual))) {
      oddGaps = 0;
      tries = 0;
    } else if (lastUplink != null) {
      oddGaps++;
    }
    lastUplink = time;
  }

  /** The interval to send now: a new one, or again the one that the node seems not to keep. */
  Optional<Duration> due(Duration wanted, Duration usual, Duration minGap, Instant now) {
    if (!sent.isEmpty() && now.isBefore(sent.get(sent.size() - 1).plus(minGap))) {
      return Optional.empty();
    }
    Duration held = held(usual);
    if (!isNear(wanted, held) || (wanted.equals(usual) && !held.equals(usual))) {
      return Optional.of(wanted);
    }
    return oddGaps >= TELLING_GAPS && tries < MOST_TRIES ? Optional.of(held) : Optional.empty();
  }

  void sent(Duration interval, Instant time) {
    tries = interval.equals(asked) ? tries + 1 : 1;
    asked = interval;
    Stream<Instant> recent = sent.stream().filter(one -> one.plus(Downlinks.HOUR).isAfter(time));
    sent = Stream.concat(recent, Stream.of(time)).toList();
    oddGaps = 0;
  }

  DownlinkMemory memory(NodeId node) {
    return new DownlinkMemory(node, asked, sent, oddGaps, tries);
  }

  void recall(DownlinkMemory memory) {
    asked = memory.asked();
    sent = memory.sent();
    oddGaps = memory.oddGaps();
    tries = memory.tries();
  }

  private Duration held(Duration usual) {
    return asked == null ? usual : asked;
  }

  private static boolean isNear(Duration one, Duration other) {
    return one.minus(other).abs().toMillis() <= TOLERANCE * other.toMillis();
  }
}
