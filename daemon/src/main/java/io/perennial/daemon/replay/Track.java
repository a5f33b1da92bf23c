package io.perennial.daemon.replay;

import io.perennial.daemon.replay.Tally.Ticket;
import io.perennial.estimation.Arrival;
import io.perennial.estimation.Belief;
import io.perennial.estimation.NodeEstimator;
import io.perennial.estimation.Observation;
import io.perennial.model.Labels;
import io.perennial.model.Level;
import io.perennial.model.Report;
import io.perennial.model.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes one node's messages to its estimator.
 *
 * <p>A battery that nobody has described is guessed from the node's first few voltages, so that one
 * wild reading cannot mislead. Their messages wait meanwhile, and none is lost to the estimator.
 */
final class Track {
  private static final int VOLTAGES_TO_GUESS = 5;
  private static final int MOST_HELD = 12;

  private record Held(Arrival arrival, Ticket ticket) {}

  private final Site site;
  private final Batteries batteries;
  private final List<Held> held = new ArrayList<>(0);
  private final History history;
  private NodeEstimator estimator;
  private Fitting fitting;
  private boolean fitted;
  private boolean dated;

  Track(Site site, Batteries batteries, Fitting fitting, @Nullable Duration statedGap) {
    this.site = site;
    this.batteries = batteries;
    this.fitting = fitting;
    history = new History(Belief.prior(fitting.node()), statedGap);
    estimator = newEstimator();
  }

  void take(Arrival arrival, Ticket ticket) {
    if (fitted || (held.isEmpty() && volts(arrival).findAny().isEmpty())) {
      observe(arrival, ticket);
      return;
    }
    held.add(new Held(arrival, ticket));
    if (held.size() == MOST_HELD || heldVolts().length == VOLTAGES_TO_GUESS) {
      release();
    }
  }

  /** Guesses from whatever is waiting. The end of the log calls for it too. */
  void release() {
    if (held.isEmpty()) {
      return;
    }
    double[] volts = heldVolts();
    refit(batteries.giving(volts[(volts.length - 1) / 2], fitting));
    fitted = true;
    held.forEach(one -> observe(one.arrival(), one.ticket()));
    held.clear();
  }

  History history() {
    return history;
  }

  Fitting fitting() {
    return fitting;
  }

  private void observe(Arrival arrival, Ticket ticket) {
    if (!dated && !arrival.time().equals(LogClock.UNDATED)) {
      // What came before has no place in time, and would seem to be decades old.
      estimator = history.messages() == 0 ? estimator : newEstimator();
      dated = true;
    }
    if (arrival.uplink() instanceof Report report && report.level() instanceof Level.Joules level) {
      refit(fitting.holding(level.value(), !(history.level() instanceof Level.Joules)));
    }
    Observation observation = estimator.observe(arrival);
    if (observation.verdict() != Observation.Verdict.ACCEPTED) {
      ticket.skip(Labels.of(observation.verdict()), explain(observation.verdict()));
      return;
    }
    history.add(observation);
    if (arrival.badClock() || arrival.isAlone()) {
      ticket.useDespite(
          "bad-clock",
          "Its own time, %s, is far from the log's. For a fast simulation, add --clock reports."
              .formatted(Arrival.claimedBy(arrival.uplink())));
    } else {
      ticket.use();
    }
  }

  private void refit(Fitting next) {
    if (!next.equals(fitting)) {
      fitting = next;
      estimator.relist(site, next.node(), neighbour -> false);
    }
  }

  /** Links play no part in a forecast, so none is kept. */
  private NodeEstimator newEstimator() {
    return new NodeEstimator(site, fitting.node(), neighbour -> false);
  }

  private double[] heldVolts() {
    return held.stream().flatMapToDouble(one -> volts(one.arrival())).sorted().toArray();
  }

  private static DoubleStream volts(Arrival arrival) {
    return arrival.uplink() instanceof Report report
            && report.level() instanceof Level.Volts volts
            && volts.value() > 0
        ? DoubleStream.of(volts.value())
        : DoubleStream.empty();
  }

  private static String explain(Observation.Verdict verdict) {
    return switch (verdict) {
      case DUPLICATE -> "It had been heard before.";
      case OUT_OF_ORDER -> "Something newer had been heard from its node.";
      case IMPLAUSIBLE -> "It gives a level that the node's store cannot have.";
      case RETAINED -> "It was repeated from a store, and adds nothing.";
      case ACCEPTED -> throw new IllegalArgumentException(verdict.name());
    };
  }
}
