package io.perennial.daemon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.activity.Activities;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.PlanText;
import io.perennial.daemon.text.Words;
import io.perennial.daemon.wire.PlanJson;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code plan} command. */
@Command(
    name = "plan",
    description = "Plans a site once, offline: how long it lives, and which nodes limit it.",
    footer = {
      "  perennial plan site.yaml",
      "  perennial plan config/footbridge.yaml --routing etx-tree --nodes"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PlanCommand implements Runnable {
  private static final double LONGEST_LIMIT_SECONDS = 1e9;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SITE", description = "A site file, in YAML or JSON.")
  private Path file;

  @Option(names = "--json", description = "Print the whole plan as JSON.")
  private boolean json;

  @Option(names = "--nodes", description = "Add a table of every node to the summary.")
  private boolean everyNode;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "When the search gives its best so far. Default: 5 min.")
  private double limitSeconds = 300;

  @Mixin private PolicyOptions policies;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    SiteFile read = SiteFile.readRouted(file);
    read.warnings().forEach(warning -> err.println("warning: " + warning));
    Site site = policies.applyTo(read.site());
    InstantSource clock = InstantSource.system();
    Snapshot snapshot = new Activities(site).inform(Snapshot.of(site), clock.instant());
    Outcome outcome = new Planner(clock).plan(snapshot, limit());
    if (outcome instanceof Outcome.Overloaded overloaded) {
      throw Refusal.badInput(Words.printable(explain(file, overloaded, site)));
    }
    Outcome.Planned planned = (Outcome.Planned) outcome;
    if (planned.cutShort()) {
      err.println(
          "warning: the search ended at --time-limit. The plan is valid, but may not be the best.");
    }
    print(site, planned.plan());
  }

  private Duration limit() {
    return Duration.ofMillis(Math.round(1e3 * Math.min(limitSeconds, LONGEST_LIMIT_SECONDS)));
  }

  private void print(Site site, Plan plan) {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(new String(PlanJson.encode(site, plan), UTF_8));
      return;
    }
    PlanText text = new PlanText(site, plan);
    text.summary().forEach(out::println);
    if (everyNode) {
      out.println();
      text.nodes().forEach(out::println);
    }
  }

  static String explain(Path file, Outcome.Overloaded overloaded, Site site) {
    boolean stretches = site.policies().dutyCycle() != Policies.DutyCycle.NONE;
    return "%s: one cycle's traffic does not fit in %s s, and node %s is the busiest. Raise %s to %s or more, send fewer packets, or add a sink."
        .formatted(
            file,
            Amounts.exact(overloaded.allowedSeconds()),
            Words.quoted(overloaded.busiest().value()),
            stretches ? "max_period_s" : "period_s",
            Amounts.exact(overloaded.neededSeconds()));
  }
}
