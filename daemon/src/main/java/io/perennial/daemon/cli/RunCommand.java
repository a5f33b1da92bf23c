package io.perennial.daemon.cli;

import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.cluster.ClusterOptions;
import io.perennial.daemon.health.MachineClock;
import io.perennial.daemon.listing.Origin;
import io.perennial.daemon.metrics.SeriesCaps;
import io.perennial.daemon.mqtt.BrokerAddress;
import io.perennial.daemon.replay.Recorder;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import io.perennial.daemon.run.ReloadSignal;
import io.perennial.daemon.run.SiteLog;
import io.perennial.daemon.run.StopSignal;
import io.perennial.daemon.security.Access;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.store.DataLocation;
import io.perennial.model.Site;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code run} command. */
@Command(
    name = "run",
    description = "Controls or watches sites over MQTT until it is stopped.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  perennial run site.yaml --data state",
      "  perennial run north.yaml south.yaml --broker tcp://127.0.0.1:1883",
      "  perennial run site.yaml --broker mqtts://broker.lan --broker-ca ca.pem",
      "  perennial run site.yaml --http-host 0.0.0.0 --http-token-file token"
    })
final class RunCommand implements Callable<Integer> {
  private static final int MAX_PORT = 65_535;

  @Parameters(arity = "1..*", paramLabel = "SITE", description = "Site files, YAML or JSON.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--broker",
      paramLabel = "URL",
      description = "An MQTT broker, such as tcp://127.0.0.1:1883. Without it, one is embedded.")
  private @Nullable String broker;

  @Mixin private LoginOptions login = new LoginOptions();

  @Option(
      names = "--mqtt-port",
      paramLabel = "PORT",
      description = "The embedded broker's port; 0 picks a free one. Default: 1883; 8883 with TLS.")
  private @Nullable Integer mqttPort;

  @Option(
      names = "--http-port",
      paramLabel = "PORT",
      description = "For the page, the API and metrics; 0 picks a free one. Default: 8420.")
  private int httpPort = DaemonOptions.DEFAULT_HTTP_PORT;

  @Option(
      names = "--http-host",
      paramLabel = "ADDRESS",
      description = "Where HTTP listens. Beyond loopback it needs a token. Default: 127.0.0.1.")
  private String httpHost = DaemonOptions.LOOPBACK;

  @Mixin private AccessOptions access = new AccessOptions();

  @Mixin private DataOptions data = new DataOptions();

  @Mixin private ClusterFlags cluster = new ClusterFlags();

  @Option(
      names = "--clock",
      paramLabel = "wall|reports",
      description = "With reports, time follows the reports' times, for replays. Default: wall.")
  private ClockMode clock = ClockMode.WALL;

  @Option(
      names = "--advise",
      description = "Plan and export, but push only plans that you approve.")
  private boolean advise;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Append every message that is heard to this log, for replay.")
  private @Nullable Path recording;

  @Option(
      names = "--metrics-nodes",
      paramLabel = "N",
      description = "Export only the N nodes of each site that matter most. Default: all.")
  private @Nullable Integer metricsNodes;

  @Option(
      names = "--metrics-links",
      paramLabel = "N",
      description = "Export at most N links of each site. Default: all of the exported nodes'.")
  private @Nullable Integer metricsLinks;

  @Override
  public Integer call() throws InterruptedException {
    List<String> warnings = new ArrayList<>();
    DaemonOptions options = options(warnings);
    // Not a constant, which every other command would pay for at start-up.
    Logger log = LoggerFactory.getLogger(RunCommand.class);
    try (StopSignal stop = new StopSignal();
        ReloadSignal reload = new ReloadSignal();
        Recorder recorder = Recorder.open(recording, clock, Clock.tickMillis(ZoneOffset.UTC));
        Daemon daemon = Daemon.start(options, new SiteLog(), new MachineClock(), recorder)) {
      reload.deliverTo(daemon);
      warnings.forEach(log::warn);
      log.info(
          options.data() == null
              ? "State is held in memory, and a restart loses it. Give --data to keep it."
              : "State is kept in " + options.data() + ".");
      log.info(
          "{} {}. Status page: {}/  {}: {}",
          verb(options),
          options.sites().stream().map(Site::name).collect(Collectors.joining(", ")),
          daemon.url(),
          broker == null ? "Embedded broker" : "Broker",
          daemon.broker());
      stop.await();
    }
    log.info("Stopped.");
    return 0;
  }

  private String verb(DaemonOptions options) {
    if (options.cluster() != null) {
      return "Offering the cluster to run";
    }
    if (options.sites().stream().allMatch(Site::watched)) {
      return "Watching";
    }
    return advise ? "Advising on" : "Controlling";
  }

  private DaemonOptions options(List<String> warnings) {
    Access allowed = access.read(broker == null, warnings);
    int usual =
        allowed.mqtt().tls() == null
            ? DaemonOptions.DEFAULT_MQTT_PORT
            : DaemonOptions.DEFAULT_MQTTS_PORT;
    int mqtt = Objects.requireNonNullElse(mqttPort, usual);
    checkPort("--mqtt-port", mqtt);
    checkPort("--http-port", httpPort);
    if (broker == null) {
      login.requireNone();
    }
    BrokerAddress address = broker == null ? null : login.at(broker, warnings);
    if (address != null && mqttPort != null) {
      warnings.add("--mqtt-port has no effect, because --broker is given.");
    }
    DataLocation place = data.location();
    ClusterOptions member = cluster.read(address != null, place);
    ClusterFlags.warnOfSideDoor(member, allowed.http(), warnings);
    SeriesCaps caps = SeriesCaps.of(metricsNodes, metricsLinks);
    Map<String, Origin> origins = new HashMap<>();
    List<Site> sites = sites(origins, warnings);
    return new DaemonOptions(
        sites,
        new Settings(clock, advise),
        address,
        mqtt,
        httpHost,
        httpPort,
        origins,
        caps,
        allowed,
        place,
        member);
  }

  private List<Site> sites(Map<String, Origin> origins, List<String> warnings) {
    List<Site> sites = new ArrayList<>();

    for (Path file : files) {
      SiteFile read = SiteFile.read(file);
      Origin earlier = origins.put(read.site().name(), new Origin(file, read));
      if (earlier != null) {
        throw Refusal.badInput(
            "%s and %s both describe the site %s. Give each site its own name."
                .formatted(earlier.file(), file, read.site().name()));
      }
      warnings.addAll(read.warnings());
      if (advise && read.downlink() != null) {
        warnings.add(read.site().name() + " sends no downlinks, because --advise is given.");
      }
      sites.add(read.site());
    }
    return sites;
  }

  private static void checkPort(String flag, int port) {
    if (port < 0 || port > MAX_PORT) {
      throw Refusal.badInput(
          "%s is %d but must be from 1 to %d, or 0 for any free port."
              .formatted(flag, port, MAX_PORT));
    }
  }
}
