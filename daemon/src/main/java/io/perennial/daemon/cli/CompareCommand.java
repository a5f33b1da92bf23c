package io.perennial.daemon.cli;

import io.perennial.daemon.results.ResultJson;
import io.perennial.daemon.results.ResultText;
import io.perennial.daemon.simulation.Lineup;
import io.perennial.daemon.simulation.Result;
import io.perennial.daemon.simulation.Trial;
import io.perennial.model.Policies;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code compare} command. */
@Command(
    name = "compare",
    description = {
      "Simulates a site under several policies, side by side.",
      "It tries the site's own, and then each change of one policy that could matter there. Given"
          + " lists of policies, it tries their combinations instead."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "  perennial compare site.yaml --report out.html",
      "  perennial compare site.yaml --days 365 --routing priced,etx-tree --csv"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CompareCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--days",
      paramLabel = "N",
      converter = TimeSpan.InDays.class,
      description = "How long to run: days, or a time such as 2y. Default: 90.")
  private double days = 90;

  @Option(
      names = "--routing",
      split = ",",
      paramLabel = "P",
      completionCandidates = PolicyOptions.Routings.class,
      description = "Any of ${COMPLETION-CANDIDATES}, with commas.")
  private List<Policies.Routing> routings = new ArrayList<>();

  @Option(
      names = "--activity",
      split = ",",
      paramLabel = "P",
      completionCandidates = PolicyOptions.Activities.class,
      description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Policies.Activity> activities = new ArrayList<>();

  @Option(
      names = "--duty-cycle",
      split = ",",
      paramLabel = "P",
      completionCandidates = PolicyOptions.DutyCycles.class,
      description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Policies.DutyCycle> dutyCycles = new ArrayList<>();

  @Option(
      names = "--burst",
      split = ",",
      paramLabel = "P",
      completionCandidates = PolicyOptions.Bursts.class,
      description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Policies.Burst> bursts = new ArrayList<>();

  @Mixin private TrialOptions trialOptions;
  @Mixin private ResultOptions output;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    output.check();
    TrialOptions.Setup setup = trialOptions.read(days, err);
    Trial trial = setup.trial();
    List<Trial> trials = lineup(trial).entries().stream().map(trial::withPolicies).toList();
    List<Result> results = new Runs(err, false).run(trials);
    output.print(
        results,
        spec.commandLine().getOut(),
        () -> ResultJson.of(results),
        () -> ResultText.table(results, setup.weather()));
    output.writeReport(results, setup.weather());
  }

  private Lineup lineup(Trial trial) {
    if (Stream.of(routings, activities, dutyCycles, bursts).allMatch(List::isEmpty)) {
      return Lineup.around(trial);
    }
    return new Lineup(List.of(trial.scenario().site().policies()))
        .times(routings, Policies::withRouting)
        .times(activities, Policies::withActivity)
        .times(dutyCycles, Policies::withDutyCycle)
        .times(bursts, Policies::withBurst);
  }
}
