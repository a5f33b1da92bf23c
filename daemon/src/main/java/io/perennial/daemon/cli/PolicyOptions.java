package io.perennial.daemon.cli;

import io.perennial.model.Labels;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that override a site file's policies. */
final class PolicyOptions {
  @Option(
      names = "--routing",
      paramLabel = "POLICY",
      completionCandidates = Routings.class,
      description = "Who sends to whom: ${COMPLETION-CANDIDATES}.")
  private Policies.@Nullable Routing routing;

  @Option(
      names = "--activity",
      paramLabel = "POLICY",
      completionCandidates = Activities.class,
      description = "Which members of a group sample: ${COMPLETION-CANDIDATES}.")
  private Policies.@Nullable Activity activity;

  @Option(
      names = "--duty-cycle",
      paramLabel = "POLICY",
      completionCandidates = DutyCycles.class,
      description = "When the period stretches towards max_period_s: ${COMPLETION-CANDIDATES}.")
  private Policies.@Nullable DutyCycle dutyCycle;

  @Option(
      names = "--burst",
      paramLabel = "POLICY",
      completionCandidates = Bursts.class,
      description = "How a burst's packets are split over paths: ${COMPLETION-CANDIDATES}.")
  private Policies.@Nullable Burst burst;

  Site applyTo(Site site) {
    Policies written = site.policies();
    return site.withPolicies(
        new Policies(
            Objects.requireNonNullElse(routing, written.routing()),
            Objects.requireNonNullElse(activity, written.activity()),
            Objects.requireNonNullElse(dutyCycle, written.dutyCycle()),
            Objects.requireNonNullElse(burst, written.burst()),
            written.stream(),
            written.tuning()));
  }

  /** picocli would list the constants' Java names, so it is given their labels. */
  static final class Routings implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Labels.all(Policies.Routing.class).iterator();
    }
  }

  static final class Activities implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Labels.all(Policies.Activity.class).iterator();
    }
  }

  static final class DutyCycles implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Labels.all(Policies.DutyCycle.class).iterator();
    }
  }

  static final class Bursts implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Labels.all(Policies.Burst.class).iterator();
    }
  }
}
