package io.perennial.daemon.cli;

import io.perennial.control.ClockMode;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Timestamps;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.input.Value;
import io.perennial.daemon.replay.Replay;
import io.perennial.daemon.replay.ReplayOptions;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.text.Words;
import io.perennial.model.Chemistry;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code replay} command. */
@Command(
    name = "replay",
    description = "Reads a recorded log: each node's forecast, battery changes and gaps.",
    sortOptions = false,
    footer = {
      "  perennial replay uplinks.jsonl",
      "  perennial replay site.yaml uplinks.jsonl.gz --json",
      "  perennial replay mote.csv --chemistry alkaline --cells 2 --cutoff-v 2.75",
      "  perennial replay export.csv --column node=Tag --column battery_mv=ADC3"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReplayCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "LOG",
      description =
          "JSON lines of topic and payload, the output of mosquitto_sub -v, or a table; gzipped or"
              + " not. A .yaml file among them is the site.")
  private List<Path> files;

  @Option(
      names = "--site",
      paramLabel = "SITE",
      description = "Gives the sources and batteries. Without it, every preset is tried.")
  private @Nullable Path site;

  @Option(names = "--json", description = "Print everything as JSON.")
  private boolean json;

  @Option(
      names = "--chemistry",
      paramLabel = "KIND",
      description =
          "alkaline, lithium-thionyl, coin, li-ion, lifepo4, nimh or supercap. Default: the site"
              + " file's, or a guess from the volts.")
  private @Nullable Chemistry chemistry;

  @Option(names = "--cells", paramLabel = "N", description = "How many cells are in series.")
  private @Nullable Integer cells;

  @Option(
      names = "--cutoff-v",
      paramLabel = "VOLTS",
      description = "Where a node stops, across all its cells. Default: the curve's end.")
  private @Nullable Double cutoffVolts;

  @Option(
      names = "--node",
      paramLabel = "ID",
      description = "Follow only this node. May be repeated.")
  private List<String> nodes = new ArrayList<>();

  @Option(
      names = "--until",
      paramLabel = "DATE",
      description = "Use nothing later, to see what would have been forecast then.")
  private @Nullable String until;

  @Option(
      names = "--gap",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "A longer silence is a gap. Default: one that the daemon would take for death.")
  private @Nullable Double gapSeconds;

  @Option(
      names = "--column",
      paramLabel = "KEY=NAME",
      description =
          "Read a table's column as time, node, battery_v, battery_mv, battery_pct, energy_j,"
              + " temperature_c or temperature_f. May be repeated.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--id",
      paramLabel = "ID",
      description = "The node of a table without a column of ids. Default: the file's name.")
  private @Nullable String id;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "That of times which name none, such as Europe/Paris. Default: UTC.")
  private String zone = "UTC";

  @Option(
      names = "--clock",
      paramLabel = "wall|reports",
      description = "With reports, the times of arrival are ignored. Default: wall.")
  private ClockMode clock = ClockMode.WALL;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    List<Path> logs = files.stream().filter(file -> !isSite(file)).toList();
    if (logs.isEmpty()) {
      throw Refusal.badInput("Name a log after the site file, such as uplinks.jsonl.");
    }
    SiteFile read = siteFile();
    if (read != null) {
      read.warnings().forEach(warning -> err.println("warning: " + warning));
    }
    Replay replay = Replay.of(logs, options(read));
    replay.warnings().forEach(warning -> err.println("warning: " + warning));
    if (json) {
      replay.printJson(spec.commandLine().getOut());
    } else {
      replay.printText(spec.commandLine().getOut());
    }
  }

  private ReplayOptions options(@Nullable SiteFile read) {
    if (gapSeconds != null && gapSeconds <= 0) {
      throw Refusal.badInput("--gap is 0 but must be above it, such as 2h.");
    }
    ZoneId local = zone();
    return new ReplayOptions(
        read,
        new ReplayOptions.Battery(chemistry, cells, cutoffVolts),
        new ReplayOptions.Tables(columns, id),
        Set.copyOf(nodes),
        until == null ? null : moment(until, local),
        gapSeconds == null ? null : Duration.ofMillis(Math.round(1e3 * gapSeconds)),
        clock,
        local);
  }

  private @Nullable SiteFile siteFile() {
    List<Path> sites = new ArrayList<>(files.stream().filter(ReplayCommand::isSite).toList());
    if (site != null) {
      sites.add(site);
    }
    if (sites.size() > 1) {
      throw Refusal.badInput(
          "%s and %s are both site files. Replay one site at a time."
              .formatted(sites.get(0), sites.get(1)));
    }
    return sites.isEmpty() ? null : SiteFile.read(sites.get(0));
  }

  private ZoneId zone() {
    try {
      return ZoneId.of(zone);
    } catch (DateTimeException e) {
      throw Refusal.badInput(
          "--zone is %s but must be a time zone, such as Europe/Paris or -05:00."
              .formatted(Words.printable(Words.quoted(zone))));
    }
  }

  private static Instant moment(String text, ZoneId zone) {
    try {
      return new Timestamps(zone, Timestamps.Column.NONE)
          .parse(new Value.Text(Place.whole(Path.of("--until")), text));
    } catch (Unreadable e) {
      throw Refusal.badInput(Words.printable(e.place() + ": " + e.reason()));
    }
  }

  private static boolean isSite(Path file) {
    return file.toString().matches("(?is).*\\.ya?ml");
  }
}
