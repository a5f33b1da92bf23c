package io.perennial.benchmarks;

import io.perennial.daemon.mqtt.Broker;
import io.perennial.daemon.mqtt.Client;
import io.perennial.daemon.mqtt.Connection;
import io.perennial.daemon.wire.Topic;
import io.perennial.model.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Kills a daemon under load again and again, and prints what was lost. */
@Command(
    name = "kills",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Sends SIGKILL at random moments under load. Exits with 1 if a report is lost or an epoch is reused.")
final class Kills implements Callable<Integer> {
  private static final Duration CATCHING_UP = Duration.ofSeconds(60);
  private static final long POLL_MILLIS = 200;

  /** One restart in this many is itself killed, before it has taken control. */
  private static final int ONE_IN = 5;

  @Option(names = "--kills", description = "How many.")
  private int kills = 100;

  @Option(names = "--nodes", description = "Nodes of the site.")
  private int nodes = 1_000;

  @Option(names = "--rate", description = "Reports a second, which go on while it is down.")
  private int rate = 2_000;

  @Option(names = "--life-s", description = "The longest that it runs once it has caught up.")
  private double lifeSeconds = 5;

  @Option(names = "--embedded", description = "Uses the daemon's own broker, not Mosquitto.")
  private boolean embedded;

  @Option(names = "--seed", description = "Of the site and of the moments.")
  private long seed = 11;

  @Mixin private RigOptions options = new RigOptions();

  private final EpochWatch epochs = new EpochWatch();
  private final List<Double> controlSeconds = new ArrayList<>();
  private final List<Double> readySeconds = new ArrayList<>();
  private long lost;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Site site = Shape.SCATTERED.site(nodes, seed);
    Client schedules = Client.of("watch", Topic.filter(site.name(), Topic.Kind.SCHEDULE));
    try (RigOptions.Folder folder = options.folder();
        Rig rig = embedded ? Rig.withEmbeddedBroker(folder.path()) : new Rig(folder.path());
        Connection watch = new Broker(rig.broker()).connect(schedules, epochs);
        Crowd crowd = new Crowd(rig.broker(), site, seed)) {
      Path file = Files.write(folder.path().resolve("site.yaml"), SiteText.lines(site, 0));
      rig.launch(file, options.flags());
      Api api = new Api(rig.awaitPage(), site.name());
      api.awaitReady();
      while (!watch.isSubscribed()) {
        Thread.sleep(POLL_MILLIS);
      }
      crowd.start(rate);
      killRepeatedly(rig, file, api, crowd);
      print(crowd.sent());
    }
    return lost == 0 && epochs.faults() == 0 ? 0 : 1;
  }

  private void killRepeatedly(Rig rig, Path file, Api first, Crowd crowd)
      throws IOException, InterruptedException {
    Random random = new Random(seed);
    Api api = first;
    for (int left = kills; left > 0; left--) {
      lost += gaps(api, crowd);
      Thread.sleep(Math.round(1e3 * lifeSeconds * random.nextDouble()));
      crowd.hushWitnesses(true);
      rig.kill();
      if (left > 1 && !controlSeconds.isEmpty() && random.nextInt(ONE_IN - 1) == 0) {
        rig.launch(file, options.flags());
        Thread.sleep(Math.round(1e3 * controlSeconds.get(0) * random.nextDouble()));
        rig.kill();
        left--;
      }
      long killed = System.nanoTime();
      rig.launch(file, options.flags());
      api = new Api(rig.awaitPage(), api.site());
      double serving = secondsSince(killed);
      api.awaitReady();
      double ready = secondsSince(killed);
      long highest = epochs.highest();
      epochs.replanned(highest, api.replan());
      double control = secondsSince(killed);
      readySeconds.add(ready);
      controlSeconds.add(control);
      System.err.printf(
          Locale.ROOT,
          "Kill %d: serving after %.1f s, ready after %.1f s, a new plan after %.1f s.%n",
          kills - left + 1,
          serving,
          ready,
          control);
      lost += catchUp(api, crowd);
      crowd.hushWitnesses(false);
    }
    lost += gaps(api, crowd);
  }

  /**
   * The reports missing from some node's sequence, once the daemon has heard all that were sent.
   */
  private static long gaps(Api api, Crowd crowd) throws IOException, InterruptedException {
    return catchUp(api, crowd) + Math.round(api.metrics().sum("perennial_reports_missed_total"));
  }

  /** Returns how many nodes' latest reports never came. */
  private static long catchUp(Api api, Crowd crowd) throws IOException, InterruptedException {
    Map<String, Double> levels = crowd.levels();
    long deadline = System.nanoTime() + CATCHING_UP.toNanos();
    while (true) {
      long behind = Crowd.behind(api.get("nodes"), levels);
      if (behind == 0 || System.nanoTime() > deadline) {
        return behind;
      }
      Thread.sleep(POLL_MILLIS);
    }
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  private void print(long sent) {
    System.out.println(
        "| broker | kills | reports | lost | epochs | reused | ready, median; worst | replanned, median; worst |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|");
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %,d | %d | %,d | %d | %s | %s |%n",
        embedded ? "embedded" : "Mosquitto",
        kills,
        sent,
        lost,
        epochs.published(),
        epochs.faults(),
        medianAndWorst(readySeconds),
        medianAndWorst(controlSeconds));
  }

  private static String medianAndWorst(List<Double> seconds) {
    List<Double> sorted = seconds.stream().sorted().toList();
    return String.format(
        Locale.ROOT,
        "%.1f s; %.1f s",
        sorted.get(sorted.size() / 2),
        sorted.get(sorted.size() - 1));
  }
}
