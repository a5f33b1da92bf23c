package io.perennial.daemon.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.advice.Advisor;
import io.perennial.advice.WhatIf;
import io.perennial.advice.WorkList;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.advice.Briefing;
import io.perennial.daemon.advice.Goal;
import io.perennial.daemon.advice.UpgradesBriefing;
import io.perennial.daemon.advice.WeakPointsBriefing;
import io.perennial.daemon.advice.WhatIfBriefing;
import io.perennial.daemon.advice.WorkListBriefing;
import io.perennial.daemon.site.Ratings;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.text.Measure;
import io.perennial.daemon.text.Words;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import io.perennial.planning.Outcome;
import io.perennial.planning.Snapshot;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code advise} command. */
@Command(
    name = "advise",
    description = {
      "Says what to take on the next visit: batteries, a relay or a larger panel.",
      "With no question, it gives the best next upgrade and the single points of failure."
    },
    footer = {
      "  perennial advise config/bridge.yaml",
      "  perennial advise config/footbridge.yaml --until 2y --csv",
      "  perennial advise config/bridge.yaml --lose relay-1 --period 60"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class AdviseCommand implements Runnable {
  private static final double LONGEST_LIMIT_SECONDS = 1e9;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SITE", description = "A site file, in YAML or JSON.")
  private Path file;

  @Option(
      names = "--until",
      paramLabel = "WHEN",
      description = "List the fewest batteries to change to last until a date, or for 90d, 5y.")
  private @Nullable String until;

  @Option(
      names = "--margin",
      paramLabel = "SHARE",
      description =
          "By how much the plan must outlast --until. Default: " + Advisor.USUAL_MARGIN + ".")
  private @Nullable String margin;

  @Option(
      names = "--lose",
      paramLabel = "NODE",
      description = "What if this node is lost? Repeatable.")
  private List<String> lost = new ArrayList<>();

  @Option(
      names = "--period",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "What if the period is held at this?")
  private @Nullable Double periodSeconds;

  @Option(
      names = "--battery",
      paramLabel = "NODE[=SIZE]",
      description = "What if this node gets a fresh battery, perhaps of another size? Repeatable.")
  private List<String> batteries = new ArrayList<>();

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "When the search gives its best so far. Default: 6 s.")
  private double limitSeconds = (double) Advisor.USUAL_LIMIT.toSeconds();

  @Option(names = "--json", description = "Print the answer as JSON.")
  private boolean json;

  @Option(names = "--csv", description = "Print the work list of --until as CSV.")
  private boolean csv;

  @Override
  public void run() {
    checkFlags();
    Instant now = Instant.now();
    Goal goal = until == null ? null : Goal.read(until, margin, now);
    SiteFile read = SiteFile.readRouted(file);
    read.warnings().forEach(warning -> err().println("warning: " + warning));
    Snapshot snapshot = Snapshot.of(read.site());
    Site site = snapshot.site();
    if (goal != null) {
      WorkList list = advisorWithPlan(snapshot).batteries(goal.seconds(), goal.margin());
      printWorkList(new WorkListBriefing(site, now, list));
    } else if (asksWhatIf()) {
      WhatIf question = question(site);
      print(new WhatIfBriefing(site, now, advisor(snapshot).whatIf(question)));
    } else {
      printOverview(
          new UpgradesBriefing(site, now, advisorWithPlan(snapshot).upgrades()),
          new WeakPointsBriefing(snapshot, now));
    }
  }

  private void checkFlags() {
    if (lost.contains("") || batteries.contains("")) {
      throw Refusal.badInput("--lose or --battery is empty, but must name a node.");
    }
    if (csv && json) {
      throw Refusal.badInput("--csv and --json are both given. Keep one.");
    }
    if (until == null && (csv || margin != null)) {
      throw Refusal.badInput("--csv and --margin belong to a work list. Add --until, such as 5y.");
    }
    if (until != null && asksWhatIf()) {
      throw Refusal.badInput(
          "--until and --lose, --period or --battery are two questions. Ask one at a time.");
    }
  }

  private boolean asksWhatIf() {
    return !lost.isEmpty() || periodSeconds != null || !batteries.isEmpty();
  }

  private WhatIf question(Site site) {
    WhatIf question =
        new WhatIf(
            lost.stream().map(NodeId::new).collect(Collectors.toSet()),
            periodSeconds,
            batteries.stream().map(text -> battery(text, site)).toList());
    List<String> faults = question.faults(site);
    if (!faults.isEmpty()) {
      throw Refusal.badInput(Words.printable(String.join(" ", faults)));
    }
    return question;
  }

  /** An id may itself hold an equals sign, so the whole text is tried as one first. */
  private static WhatIf.Battery battery(String text, Site site) {
    int split = text.lastIndexOf('=');
    if (split <= 0 || site.nodes().stream().anyMatch(node -> node.id().value().equals(text))) {
      return new WhatIf.Battery(new NodeId(text), null);
    }
    NodeId id = new NodeId(text.substring(0, split));
    String size = text.substring(split + 1);
    double mah = Measure.CHARGE.parse(size).orElse(Double.NaN);
    double rated =
        site.nodes().stream()
            .filter(node -> node.id().equals(id))
            .flatMap(node -> Stream.ofNullable(node.store()))
            .mapToDouble(store -> Ratings.joules(mah, store.chemistry(), store.cells()))
            .findFirst()
            .orElse(Double.NaN);
    double joules = Measure.ENERGY.parse(size).orElse(rated);
    if (Double.isNaN(joules)) {
      throw Refusal.badInput(
          "--battery is %s but must be a node, or a node and joules such as deck-1=27000 or deck-1=7.5Wh. A size in mAh needs a node with a chemistry."
              .formatted(Words.printable(Words.quoted(text))));
    }
    return new WhatIf.Battery(id, joules);
  }

  private Advisor advisor(Snapshot snapshot) {
    long millis = Math.round(1e3 * Math.min(limitSeconds, LONGEST_LIMIT_SECONDS));
    return new Advisor(snapshot, Duration.ofMillis(millis), InstantSource.system());
  }

  private Advisor advisorWithPlan(Snapshot snapshot) {
    Advisor advisor = advisor(snapshot);
    if (advisor.present() instanceof Outcome.Overloaded overload) {
      throw Refusal.badInput(Words.printable(PlanCommand.explain(file, overload, snapshot.site())));
    }
    return advisor;
  }

  private void printWorkList(WorkListBriefing briefing) {
    if (csv) {
      briefing.verdict().forEach(line -> err().println(Words.printable(line)));
      briefing.caveats().forEach(line -> err().println("warning: " + Words.printable(line)));
      out().print(briefing.csv());
    } else {
      print(briefing);
    }
  }

  private void printOverview(Briefing upgrades, Briefing weakPoints) {
    if (json) {
      ObjectNode both = JsonNodeFactory.instance.objectNode();
      both.set("upgrades", upgrades.json());
      both.set("weak_points", weakPoints.json());
      out().println(both);
    } else {
      print(upgrades);
      out().println();
      print(weakPoints);
    }
  }

  private void print(Briefing briefing) {
    if (json) {
      out().println(briefing.json());
    } else {
      briefing.lines().forEach(out()::println);
    }
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
