package io.perennial.daemon.reproduce.yetgin;

import io.perennial.daemon.reproduce.Estimate;
import io.perennial.model.Policies;
import io.perennial.model.StreamOutcome;
import io.perennial.model.Tuning;
import java.util.List;
import java.util.stream.IntStream;

/** One policy's streams on random fields. The same size and run give every policy the same one. */
record Trials(List<StreamOutcome.Routed> streams) {
  static final double HOUR_SECONDS = 3_600;

  static Trials of(Policies.Stream policy, int nodes, double sinrDb, int runs) {
    return of(policy, Tuning.TieBreak.LEAST_ENERGY, nodes, sinrDb, runs);
  }

  static Trials of(
      Policies.Stream policy, Tuning.TieBreak tieBreak, int nodes, double sinrDb, int runs) {
    return new Trials(
        IntStream.range(0, runs)
            .parallel()
            .mapToObj(seed -> Square.random(nodes, seed).stream(policy, tieBreak, sinrDb))
            .toList());
  }

  Estimate hours() {
    return Estimate.of(hoursByRun());
  }

  /** How much longer these last than others, field by field. */
  Estimate hoursOver(Trials others) {
    double[] ours = hoursByRun();
    double[] theirs = others.hoursByRun();
    return Estimate.of(
        IntStream.range(0, ours.length).mapToDouble(k -> ours[k] - theirs[k]).toArray());
  }

  Estimate evaluations() {
    return Estimate.of(
        streams.stream().mapToDouble(stream -> (double) stream.evaluations()).toArray());
  }

  private double[] hoursByRun() {
    return streams.stream().mapToDouble(s -> s.lifetimeSeconds() / HOUR_SECONDS).toArray();
  }
}
