package io.perennial.daemon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.text.AdviceText;
import io.perennial.daemon.text.Words;
import io.perennial.daemon.wire.AdviceJson;
import io.perennial.model.Site;
import io.perennial.relays.Advice;
import io.perennial.relays.RelayAdvisor;
import io.perennial.relays.RelayPolicy;
import io.perennial.relays.RelayQuestion;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code relays} command. */
@Command(
    name = "relays",
    description = "Names the nodes that need an unlimited relay beside them for a site to last.",
    footer = {
      "  perennial relays site.yaml",
      "  perennial relays config/footbridge.yaml --lifetime 10y"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RelaysCommand implements Runnable {
  private static final double LONGEST_LIMIT_SECONDS = 1e9;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SITE", description = "A site file, in YAML or JSON.")
  private Path file;

  @Option(
      names = "--policy",
      paramLabel = "POLICY",
      description = "fewest (the default), harvest-tree, best-tree or dominating-set.")
  private RelayPolicy policy = RelayPolicy.FEWEST;

  @Option(
      names = "--lifetime",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "How long the site must last: seconds, or 90d, 10y. Default: for ever.")
  private double goalSeconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--aggregate",
      description = "Nodes merge what they receive into their own packets. Not with fewest.")
  private boolean aggregates;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "When the search gives its best so far. Default: 30 s to 50 nodes, then 4 s.")
  private @Nullable Double limitSeconds;

  @Option(names = "--json", description = "Print the answer as JSON.")
  private boolean json;

  @Override
  public void run() {
    if (goalSeconds == 0) {
      throw Refusal.badInput("--lifetime must be above 0. Leave it out for a perpetual site.");
    }
    if (aggregates && policy == RelayPolicy.FEWEST) {
      throw Refusal.badInput(
          "--aggregate needs a tree, and fewest splits flows. Add --policy best-tree.");
    }
    PrintWriter err = spec.commandLine().getErr();
    SiteFile read = SiteFile.readRouted(file);
    read.warnings().forEach(warning -> err.println("warning: " + warning));
    Site site = read.site();
    RelayQuestion question = new RelayQuestion(site, policy, goalSeconds, aggregates, limit(site));
    Advice advice = RelayAdvisor.advise(question, InstantSource.system());
    if (advice instanceof Advice.Hopeless hopeless) {
      throw Refusal.badInput(
          Words.printable(
              PlanCommand.explain(file, hopeless.overload(), site)
                  + " No set of relays can suffice: they add energy, not airtime."));
    }
    Advice.Placed placed = (Advice.Placed) advice;
    AdviceText text = new AdviceText(question, placed);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      text.caveats().forEach(caveat -> err.println("warning: " + caveat));
      out.println(new String(AdviceJson.encode(question, placed), UTF_8));
    } else {
      text.lines().forEach(out::println);
    }
  }

  private Duration limit(Site site) {
    if (limitSeconds != null) {
      return Duration.ofMillis(Math.round(1e3 * Math.min(limitSeconds, LONGEST_LIMIT_SECONDS)));
    }
    return RelayQuestion.usualLimit(site);
  }
}
