package io.perennial.simulator;

import io.perennial.model.Radio;
import io.perennial.model.Report;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;

/** A link as it really is, with what its sender has seen of it. */
final class Hop {
  /** Enough for a standard error of about two points in the ratio. */
  private static final int ATTEMPTS_WORTH_REPORTING = 500;

  final Mote from;
  final Mote to;

  /** How it sends outside cells, where it has the air to itself. */
  final Ether.Signal alone;

  /** The chance that an attempt arrives and, where the radio needs it, is acknowledged. */
  final double successRatio;

  /** The packets that the receiver has taken over since {@link Deliveries} last counted them. */
  long passedOn;

  private final double forwardRatio;
  private final double receiveJoules;
  private long attempts;
  private long successes;

  Hop(Mote from, Mote to, double forwardRatio, double successRatio, Radio radio) {
    this.from = from;
    this.to = to;
    this.forwardRatio = forwardRatio;
    this.successRatio = successRatio;
    alone = new Ether.Signal(radio.sendJoules(from.node, to.node), 1);
    receiveJoules = radio.receiveJoules();
  }

  /** Sends towards the sink in at most so many slots. Both ends pay for every attempt. */
  Dice.Sent sendUp(long packets, long slots, Ether.Signal signal, Dice dice) {
    Dice.Sent sent = dice.send(packets, successRatio * signal.clearShare(), slots);
    from.spend(sent.attempts() * signal.sendJoules());
    to.spend(sent.attempts() * receiveJoules);
    occupy(sent.attempts());
    attempts += sent.attempts();
    successes += sent.delivered();
    return sent;
  }

  /** Sends away from the sink, at the same ratio, because many sites list only the way up. */
  void sendDown(long packets, Dice dice, ObjDoubleConsumer<Mote> payment) {
    long tries = dice.send(packets, successRatio, Long.MAX_VALUE).attempts();
    payment.accept(to, tries * alone.sendJoules());
    payment.accept(from, tries * receiveJoules);
    occupy(tries);
  }

  private void occupy(long slots) {
    from.occupy(slots);
    to.occupy(slots);
  }

  /** The forward ratio seen since the last observation, once there is enough to go on. */
  Optional<Report.Neighbour> takeObservation(Dice dice) {
    if (attempts < ATTEMPTS_WORTH_REPORTING) {
      return Optional.empty();
    }
    long failures = attempts - successes;
    long onlyAckLost =
        failures == 0 || successRatio == 1
            ? 0
            : dice.binomial(failures, (forwardRatio - successRatio) / (1 - successRatio));
    double ratio = (double) (successes + onlyAckLost) / attempts;
    attempts = 0;
    successes = 0;
    return Optional.of(new Report.Neighbour(to.node.id(), Math.round(ratio * 1000) / 1000.0));
  }
}
