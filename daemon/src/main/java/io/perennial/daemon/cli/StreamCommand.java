package io.perennial.daemon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.text.StreamText;
import io.perennial.daemon.text.Words;
import io.perennial.daemon.wire.StreamJson;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import io.perennial.model.StreamOutcome;
import io.perennial.model.Tuning;
import io.perennial.streams.StreamPlanner;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code stream} command. */
@Command(
    name = "stream",
    description = "Finds the routes that let one node stream to a sink for as long as possible.",
    footer = {"  perennial stream config/stream.yaml --source camera"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StreamCommand implements Runnable {
  private static final double LONGEST_LIMIT_SECONDS = 1e9;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SITE", description = "A site file, in YAML or JSON.")
  private Path file;

  @Option(names = "--source", required = true, paramLabel = "ID", description = "Who streams.")
  private String source;

  @Option(
      names = "--policy",
      paramLabel = "POLICY",
      description = "time-share, exhaustive or genetic. Default: the site's, or time-share.")
  private Policies.@Nullable Stream policy;

  @Option(
      names = "--tie-break",
      paramLabel = "RULE",
      description =
          "For exhaustive and genetic: least-energy (the default), fewest-hops, source-energy or"
              + " random.")
  private Tuning.@Nullable TieBreak tieBreak;

  @Option(names = "--seed", paramLabel = "S", description = "Of genetic, and of random ties.")
  private @Nullable Long seed;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description =
          "When the search gives its best so far. Default: 0.75 s for time-share, else 10 s.")
  private @Nullable Double limitSeconds;

  @Option(names = "--json", description = "Print the routes as JSON.")
  private boolean json;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    SiteFile read = SiteFile.readRouted(file);
    read.warnings().forEach(warning -> err.println("warning: " + warning));
    Site site = read.site().withPolicies(overridden(read.site().policies()));
    Policies.Stream chosen = site.policies().stream();
    if (chosen == Policies.Stream.TIME_SHARE && tieBreak != null) {
      err.println("warning: time-share has no ties to break. Add --policy exhaustive or genetic.");
    }
    StreamOutcome outcome =
        new StreamPlanner(InstantSource.system()).plan(site, Set.of(), find(site), limit(chosen));
    if (outcome instanceof StreamOutcome.Refused refusal) {
      throw refuse(explain(refusal));
    }
    StreamOutcome.Routed routed = (StreamOutcome.Routed) outcome;
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(new String(StreamJson.encode(routed), UTF_8));
    } else {
      StreamText.lines(chosen, routed).forEach(out::println);
    }
  }

  private Policies overridden(Policies written) {
    Tuning.Stream search = written.tuning().stream();
    return written
        .withStream(requireNonNullElse(policy, written.stream()))
        .withTuning(
            written
                .tuning()
                .with(
                    new Tuning.Stream(
                        requireNonNullElse(tieBreak, search.tieBreak()),
                        requireNonNullElse(seed, search.seed()),
                        search.generations())));
  }

  private NodeId find(Site site) {
    List<String> ids = site.nodes().stream().map(node -> node.id().value()).toList();
    String wanted = Spelling.composed(Spelling.trim(source));
    if (!ids.contains(wanted)) {
      throw refuse(
          "is not a node of this site. "
              + Spelling.suggest(source, ids, "It has " + Words.some(ids, 5) + "."));
    }
    return new NodeId(wanted);
  }

  private Duration limit(Policies.Stream chosen) {
    return limitSeconds == null
        ? StreamPlanner.usualLimit(chosen)
        : Duration.ofMillis(Math.round(1e3 * Math.min(limitSeconds, LONGEST_LIMIT_SECONDS)));
  }

  private Refusal refuse(String why) {
    return Refusal.badInput(
        Words.printable("%s: the source %s %s".formatted(file, Words.quoted(source), why)));
  }

  private static String explain(StreamOutcome.Refused refusal) {
    return switch (refusal) {
      case SINK -> "is a sink, where streams end. Name a sensor or a relay.";
      case ENERGY -> "has no energy above its cutoff_j and reserve_j. Check its energy_j.";
      case UNREACHABLE ->
          "is unreachable: no path leads from it to a sink over nodes that forward and have"
              + " energy. Check the links, or add a relay.";
      case INTERFERENCE ->
          "has paths to a sink, but none was found on which every third hop can send at once."
              + " Lower sinr_db, or raise max_power_dbm or --time-limit.";
      case TOO_LARGE ->
          "has too many paths for exhaustive, which tries up to %s. Use --policy time-share, which lasts at least as long, or genetic."
              .formatted(Words.count(StreamPlanner.MOST_EXHAUSTIVE_PATHS, "path"));
      case UNPLANNED -> throw new IllegalStateException("Only the daemon outlives a failed solve.");
    };
  }
}
