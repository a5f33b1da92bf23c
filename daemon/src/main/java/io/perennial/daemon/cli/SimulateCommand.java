package io.perennial.daemon.cli;

import io.perennial.daemon.results.ResultJson;
import io.perennial.daemon.results.ResultText;
import io.perennial.daemon.simulation.Result;
import io.perennial.daemon.simulation.Trial;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code simulate} command. */
@Command(
    name = "simulate",
    description = "Runs a simulated field under the real controller, in virtual time.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "  perennial simulate site.yaml --days 365 --weather chicago.epw",
      "  perennial simulate site.yaml --days 90 --fail r2@30d --repair r2@45d --log"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulateCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--days",
      required = true,
      paramLabel = "N",
      converter = TimeSpan.InDays.class,
      description = "How long to run: days, or a time such as 2y.")
  private double days;

  @Mixin private TrialOptions trialOptions;
  @Mixin private PolicyOptions policies;
  @Mixin private ResultOptions output;

  @Option(names = "--log", description = "List outages and decisions on standard error.")
  private boolean logs;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    output.check();
    TrialOptions.Setup setup = trialOptions.read(days, err);
    Trial trial = setup.trial();
    Trial chosen = trial.withPolicies(policies.applyTo(trial.scenario().site()).policies());
    List<Result> results = new Runs(err, logs).run(List.of(chosen));
    output.print(
        results,
        spec.commandLine().getOut(),
        () -> ResultJson.of(results.get(0)),
        () -> ResultText.summary(results.get(0), setup.weather()));
    output.writeReport(results, setup.weather());
  }
}
