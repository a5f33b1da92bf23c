package io.perennial.benchmarks;

import io.perennial.daemon.wire.Topic;
import io.perennial.model.Node;
import io.perennial.model.Site;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints the rate at which a daemon stores and applies reports, beside that of mosquitto_sub. */
@Command(
    name = "load",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Streams reports through Mosquitto to mosquitto_sub and to a daemon with --data, in turn. Exits with 1 if the daemon misses any.")
final class Load implements Callable<Integer> {
  private static final String APPLIED = "perennial_reports_accepted_total";
  private static final long POLL_MILLIS = 100;

  /** A subscriber that gets nothing for this long has got all that it will. */
  private static final Duration DRY = Duration.ofSeconds(5);

  @Option(names = "--nodes", description = "Nodes of the site.")
  private int nodes = 10_000;

  @Option(names = "--reports", description = "Reports a round, from each node in turn.")
  private int count = 200_000;

  @Option(names = "--rounds", description = "The first ones include the JIT compiler's warm-up.")
  private int rounds = 12;

  @Option(names = "--broker-defaults", description = "Leaves out config/mosquitto.conf's settings.")
  private boolean brokerDefaults;

  @Mixin private RigOptions options = new RigOptions();

  /** How many reports a subscriber got, and the seconds from the first publish to the last. */
  private record Catch(long reports, double seconds) {
    double rate() {
      return reports / seconds;
    }

    Catch plus(Catch other) {
      return new Catch(reports + other.reports, seconds + other.seconds);
    }
  }

  private Catch peerInAll = new Catch(0, 0);
  private Catch oursInAll = new Catch(0, 0);

  @Override
  public Integer call() throws IOException, InterruptedException {
    Site site = Shape.SCATTERED.site(nodes, 11);
    Reports reports = new Reports(site);
    try (RigOptions.Folder folder = options.folder();
        Rig rig = brokerDefaults ? Rig.withBrokerDefaults(folder.path()) : new Rig(folder.path())) {
      Path file = Files.write(folder.path().resolve("site.yaml"), SiteText.lines(site, 0));
      // The caps make it cheap to poll the counters.
      rig.launch(file, options.flags("--metrics-nodes=1", "--metrics-links=1"));
      Api api = new Api(rig.awaitPage(), site.name());
      api.awaitReady();
      System.out.println(
          "| round | mosquitto_sub | lost | daemon | lost | daemon / mosquitto_sub | reports a commit | daemon's CPU a report |");
      System.out.println("|--:|--:|--:|--:|--:|--:|--:|--:|");
      for (int round = 0; round < rounds; round++) {
        compare(rig, api, reports, round, folder.path());
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%nOver all rounds: %,.0f/s against %,.0f/s, or %.0f%%.%n",
        oursInAll.rate(),
        peerInAll.rate(),
        100 * oursInAll.rate() / peerInAll.rate());
    return oursInAll.reports() == (long) rounds * count ? 0 : 1;
  }

  private void compare(Rig rig, Api api, Reports reports, int round, Path folder)
      throws IOException, InterruptedException {
    awaitIdle(rig);
    long epoch = api.get("plan").required("epoch").longValue();
    // The same stream, under a name of the same length that the daemon does not hear.
    String twin = "x".repeat(api.site().length());
    Catch peer = toPeer(rig, twin, stream(reports, twin, round, epoch), folder.resolve("peer.log"));

    Firehose stream = stream(reports, api.site(), round, epoch);
    double commits = api.metrics().sum("perennial_journal_commits_total");
    Duration cpu = rig.daemonCpu();
    Catch ours = toDaemon(rig, api, stream);
    cpu = rig.daemonCpu().minus(cpu);
    commits = api.metrics().sum("perennial_journal_commits_total") - commits;
    System.out.printf(
        Locale.ROOT,
        "| %d | %,.0f/s | %,d | %,.0f/s | %,d | %.0f%% | %.0f | %.0f µs |%n",
        round + 1,
        peer.rate(),
        count - peer.reports(),
        ours.rate(),
        count - ours.reports(),
        100 * ours.rate() / peer.rate(),
        ours.reports() / commits,
        cpu.toNanos() / 1e3 / ours.reports());
    peerInAll = peerInAll.plus(peer);
    oursInAll = oursInAll.plus(ours);
  }

  private Firehose stream(Reports reports, String site, int round, long epoch) {
    Firehose stream = new Firehose();
    int size = reports.nodes().size();
    for (long i = (long) round * count; i < (round + 1L) * count; i++) {
      Node node = reports.nodes().get((int) (i % size));
      stream.load(
          new Topic(site, node.id(), Topic.Kind.REPORT).name(),
          reports.payload(node, 1 + i / size, epoch));
    }
    return stream;
  }

  /**
   * The peer prints each message's time of arrival to a file, which is less than its usual work.
   */
  private Catch toPeer(Rig rig, String site, Firehose stream, Path log)
      throws IOException, InterruptedException {
    String filter = Topic.filter(site, Topic.Kind.REPORT);
    String command =
        String.format(
            Locale.ROOT,
            "mosquitto_sub -h 127.0.0.1 -p %d -q 1 -t %s -C %d -F %%U",
            rig.port(),
            filter,
            count);
    Process peer = new ProcessBuilder(command.split(" ")).redirectOutput(log.toFile()).start();
    double beganSeconds;
    try {
      // It says nothing when it has subscribed.
      Thread.sleep(10 * POLL_MILLIS);
      beganSeconds = System.currentTimeMillis() / 1e3;
      stream.publish(rig.port());
      long bytes = -1;
      while (Files.size(log) > bytes && peer.isAlive()) {
        bytes = Files.size(log);
        peer.waitFor(DRY.toMillis(), TimeUnit.MILLISECONDS);
      }
    } finally {
      peer.destroyForcibly().waitFor();
    }
    try (BufferedReader lines = Files.newBufferedReader(log)) {
      var times = lines.lines().mapToDouble(Double::parseDouble).summaryStatistics();
      return new Catch(times.getCount(), times.getMax() - beganSeconds);
    }
  }

  private Catch toDaemon(Rig rig, Api api, Firehose stream)
      throws IOException, InterruptedException {
    double before = api.metrics().sum(APPLIED);
    long began = System.nanoTime();
    stream.publish(rig.port());
    long applied = Math.round(api.metrics().sum(APPLIED) - before);
    long lastNanos = System.nanoTime();
    while (applied < count && System.nanoTime() - lastNanos < DRY.toNanos()) {
      // A scrape takes CPU from the daemon, so most wait until the end is near.
      double leftMillis = (lastNanos - began) / 1e6 * (count - applied) / Math.max(1, applied);
      Thread.sleep((long) Math.min(0.7 * leftMillis + 50, 30 * POLL_MILLIS));
      long now = Math.round(api.metrics().sum(APPLIED) - before);
      lastNanos = now > applied ? System.nanoTime() : lastNanos;
      applied = now;
    }
    return new Catch(applied, (lastNanos - began) / 1e9);
  }

  /** The daemon must not take CPU from its peer, with a solve or a checkpoint. */
  private static void awaitIdle(Rig rig) throws InterruptedException {
    Duration before;
    do {
      before = rig.daemonCpu();
      Thread.sleep(5 * POLL_MILLIS);
    } while (rig.daemonCpu().minus(before).toMillis() > POLL_MILLIS / 2);
  }
}
