package io.perennial.daemon.cli;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.field.Script;
import io.perennial.daemon.simulation.IncidentScript;
import io.perennial.daemon.simulation.Moments;
import io.perennial.daemon.simulation.Trial;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Words;
import io.perennial.model.Site;
import io.perennial.simulator.Incident;
import io.perennial.simulator.Scenario;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The site and flags that {@code simulate} and {@code compare} turn into a trial. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TrialOptions {
  private static final double DAY_SECONDS = 86_400;
  private static final double MIN_DAYS = 0.001;
  private static final double MAX_DAYS = 36_525;
  private static final double MAX_REPORT_SECONDS = 365 * DAY_SECONDS;

  /** A trial, and what to call its weather in a sentence. */
  record Setup(Trial trial, String weather) {}

  @Parameters(paramLabel = "SITE", description = "A site file, in YAML or JSON.")
  private Path file;

  @Mixin private WeatherOptions weather;

  @Option(
      names = "--start",
      paramLabel = "WHEN",
      description = "Such as 10-01 or 2027-10-01. Default: the weather's first hour.")
  private @Nullable String start;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Seeds losses, sampling and synthetic weather. Default: 1.")
  private long seed = 1;

  @Option(names = "--until-outage", description = "Stop early, when the first node runs flat.")
  private boolean untilOutage;

  @Option(
      names = "--report-s",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "Replaces the site's report_s, for the nodes and the controller.")
  private @Nullable Double reportSeconds;

  @Option(
      names = "--lose-reports",
      paramLabel = "SHARE",
      description = "The share of reports that never arrive, such as 0.1.")
  private double lostReportShare;

  @Option(names = "--no-harvested-j", description = "Leave harvested_j out of the reports.")
  private boolean withoutHarvest;

  @Option(
      names = "--fail",
      paramLabel = "NODE@WHEN",
      description = "Stop a node silently. WHEN is like 30d, 12h or 06-01; 30d/7d repeats weekly.")
  private List<String> failures = new ArrayList<>();

  @Option(
      names = "--repair",
      paramLabel = "NODE@WHEN",
      description = "Restart a node with a full store.")
  private List<String> repairs = new ArrayList<>();

  @Option(
      names = "--shade",
      paramLabel = "NODE@WHEN=SHARE",
      description = "From then on, leave a node's panel this share of the light.")
  private List<String> shades = new ArrayList<>();

  @Option(
      names = "--record",
      paramLabel = "NODE@WHEN=BYTES",
      description = "A burst: the node has a record of this size to deliver.")
  private List<String> records = new ArrayList<>();

  Setup read(double days, PrintWriter err) {
    check("--days", days, MIN_DAYS, MAX_DAYS);
    check("--lose-reports", lostReportShare, 0, 1);
    Consumer<String> warn = warning -> err.println("warning: " + warning);
    SiteFile read = SiteFile.readRouted(file);
    read.warnings().forEach(warn);
    Site site = withReportInterval(read.site());
    WeatherOptions.Sky sky = weather.choose(read, seed, warn);
    Instant begin = begin(sky.sunlight().start());
    Duration length = duration(days * DAY_SECONDS);
    Scenario scenario =
        new Scenario(
            site,
            begin,
            Script.reportIntervalOf(site),
            seed,
            incidents(new IncidentScript(site, begin, length)),
            sky.sunlight());
    return new Setup(
        new Trial(scenario, length, lostReportShare, !withoutHarvest, untilOutage), sky.name());
  }

  private Site withReportInterval(Site site) {
    if (reportSeconds == null) {
      return site;
    }
    check("--report-s", reportSeconds, 1, MAX_REPORT_SECONDS);
    return site.withReportInterval(duration(reportSeconds));
  }

  private Instant begin(Instant weatherStart) {
    if (start == null) {
      return weatherStart;
    }
    String shown = Words.printable(Words.quoted(start));
    return Moments.parse(start, weatherStart)
        .orElseThrow(
            () ->
                Refusal.badInput(
                    "--start is %s but must be like %s.".formatted(shown, Moments.FORMS)));
  }

  private List<Incident> incidents(IncidentScript script) {
    failures.forEach(script::fail);
    repairs.forEach(script::repair);
    shades.forEach(script::shade);
    records.forEach(script::burst);
    return script.incidents();
  }

  private static Duration duration(double seconds) {
    return Duration.ofMillis(Math.round(seconds * 1e3));
  }

  private static void check(String flag, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw Refusal.badInput(
          "%s is %s but must be from %s to %s."
              .formatted(
                  flag,
                  Double.isFinite(value) ? Amounts.exact(value) : value,
                  Amounts.exact(least),
                  Amounts.exact(most)));
    }
  }
}
