package io.perennial.daemon.run;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.agents.SiteHandle;
import io.perennial.control.ClockMode;
import io.perennial.control.NodeView;
import io.perennial.control.Notice;
import io.perennial.control.Settings;
import io.perennial.control.SiteView;
import io.perennial.daemon.Eventually;
import io.perennial.daemon.FileOptions;
import io.perennial.daemon.Web;
import io.perennial.daemon.mqtt.Broker;
import io.perennial.daemon.mqtt.Client;
import io.perennial.daemon.mqtt.Connection;
import io.perennial.daemon.mqtt.Message;
import io.perennial.daemon.store.DataLocation;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.EventJson;
import io.perennial.daemon.wire.ReportJson;
import io.perennial.daemon.wire.ScheduleJson;
import io.perennial.daemon.wire.Topic;
import io.perennial.model.Event;
import io.perennial.model.Level;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import io.perennial.model.Schedule;
import io.perennial.model.Uplink;
import io.perennial.simulator.Change;
import io.perennial.simulator.Field;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Years of a simulated field, over MQTT, through the real actors and into SQLite, with no restart
 * to hide a leak. {@code -Dyears=10 -Dreport_hours=1} is the full run.
 */
class YearsSlowIT {
  private static final int YEARS = Integer.getInteger("years", 2);
  private static final Duration REPORT = Duration.ofHours(Integer.getInteger("report_hours", 24));
  private static final Duration YEAR = Duration.ofDays(365);

  /** A solve's wait is in real time, so the test asks for a plan after each of these. */
  private static final Duration ROUND = Duration.ofDays(Math.max(1, 5 * REPORT.toDays()));

  private static final int VISITORS_A_YEAR = 12;
  private static final int SERIES_A_LINK = 2;

  // How far the last year may stand above the highest of the first half.
  private static final double HEAP_SLACK_MIB = 3;
  private static final double SERIES_SLACK = 1.03;
  private static final double STORE_SLACK = 1.1;

  private record Reading(double heapMib, long series, double storeMib) {}

  @TempDir Path folder;

  private final Semaphore applied = new Semaphore(0);
  private final Queue<Message> schedules = new ConcurrentLinkedQueue<>();
  private final List<Uplink> said = new ArrayList<>();
  private Daemon daemon;
  private Connection gateway;
  private Field field;
  private long visitor;
  private long messages;

  @Test
  void theHeapTheSeriesAndTheStoreLevelOff() throws Exception {
    List<Reading> years = new ArrayList<>();
    SiteView last;
    try (Daemon running = start();
        Connection connection =
            new Broker(running.broker())
                .connect(
                    Client.of("gateway", Topic.filter(Viaduct.NAME, Topic.Kind.SCHEDULE)),
                    schedules::add)) {
      gateway = connection;
      eventually(() -> assertThat(gateway.isSubscribed()).isTrue());
      field = newField();
      System.out.println("year   messages  plans  heap MiB  series  store MiB");
      for (int year = 1; year <= YEARS; year++) {
        liveUntil(Viaduct.START.plus(YEAR.multipliedBy(year)));
        Reading now = measure();
        years.add(now);
        System.out.printf(
            "%4d %10d %6d %9.1f %7d %10.2f%n",
            year, messages, site().view().adopted().epoch(), now.heapMib, now.series, now.storeMib);
      }
      last = site().view();
    }

    Reading end = years.get(YEARS - 1);
    assertThat(messages)
        .isGreaterThan(Viaduct.NODES * YEAR.multipliedBy(YEARS).dividedBy(REPORT) / 2);
    assertThat(end.heapMib).isLessThan(early(years, Reading::heapMib) + HEAP_SLACK_MIB);
    assertThat((double) end.series).isLessThan(early(years, Reading::series) * SERIES_SLACK);
    assertThat(end.storeMib).isLessThan(early(years, Reading::storeMib) * STORE_SLACK);
    try (Daemon again = start()) {
      assertThat(again.sites().get(0).view().nodes())
          .map(NodeView::energyJoules)
          .isEqualTo(last.nodes().stream().map(NodeView::energyJoules).toList());
    }
  }

  private static double early(List<Reading> years, ToDoubleFunction<Reading> figure) {
    return years.stream().limit(YEARS / 2).mapToDouble(figure).max().orElseThrow();
  }

  private Daemon start() throws IOException {
    Path file = writeSite();
    DaemonOptions options = FileOptions.of(file, new Settings(ClockMode.REPORTS, false), null, 0);
    daemon =
        Daemon.start(
            options.keptIn(new DataLocation.Folder(folder.resolve("data"))),
            (name, notice) -> {
              if (notice instanceof Notice.Accepted || notice instanceof Notice.Rejected) {
                applied.release();
              }
            });
    eventually(() -> assertThat(new Web(daemon.url()).get("/readyz").status()).isEqualTo(200));
    return daemon;
  }

  private Path writeSite() throws IOException {
    return Files.writeString(
        folder.resolve("site.yaml"), Viaduct.file(REPORT, Viaduct.visitor(visitor)));
  }

  private Field newField() {
    return new Field(
        Viaduct.scenario(site().site(), REPORT, YEAR.multipliedBy(YEARS)),
        new Field.Observer() {
          @Override
          public void sent(Uplink uplink) {
            said.add(uplink);
          }

          @Override
          public void changed(Change change) {}
        });
  }

  private void liveUntil(Instant end) throws Exception {
    while (field.now().isBefore(end)) {
      for (Message message = schedules.poll(); message != null; message = schedules.poll()) {
        hand(message);
      }
      field.advanceTo(field.now().plus(ROUND));
      long due =
          Duration.between(Viaduct.START, field.now()).dividedBy(YEAR.dividedBy(VISITORS_A_YEAR));
      if (due > visitor) {
        visitor = due;
        writeSite();
        assertThat(new Web(daemon.url()).post("/api/v1/sites/viaduct/reload", "{}").status())
            .isEqualTo(200);
      }
      said.add(report(Viaduct.visitor(visitor)));
      said.add(report("stranger-" + messages));
      publish();
      site().replan().toCompletableFuture().get(Eventually.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }
  }

  private void hand(Message message) {
    if (Topic.parse(message.topic()) instanceof Decoded.Valid<Topic> topic
        && !Viaduct.isVisitor(topic.value().node())
        && ScheduleJson.decode(message.payload()) instanceof Decoded.Valid<Schedule> schedule) {
      field.receive(topic.value().node(), schedule.value(), message.payload().length);
    }
  }

  private Report report(String node) {
    return new Report(
        new NodeId(node),
        new Level.Joules(2000),
        null,
        null,
        field.now(),
        null,
        null,
        List.of(),
        null,
        null);
  }

  private void publish() throws InterruptedException {
    for (Uplink uplink : said) {
      Topic.Kind kind = uplink instanceof Report ? Topic.Kind.REPORT : Topic.Kind.EVENT;
      byte[] payload =
          uplink instanceof Report report
              ? ReportJson.encode(report)
              : EventJson.encode((Event) uplink);
      gateway.publish(new Topic(Viaduct.NAME, uplink.node(), kind).name(), payload);
    }
    assertThat(applied.tryAcquire(said.size(), Eventually.PATIENCE.toSeconds(), TimeUnit.SECONDS))
        .as("every message up to %s is applied", field.now())
        .isTrue();
    messages += said.size();
    said.clear();
  }

  private Reading measure() throws Exception {
    List<String> samples =
        new Web(daemon.url())
            .scrape()
            .text()
            .lines()
            .filter(line -> !line.startsWith("#"))
            .toList();
    // These come and go with the routes, so they are held to the plan instead of to the past.
    long ofLinks = samples.stream().filter(line -> line.startsWith("perennial_link_")).count();
    long links =
        site().view().adopted().nodes().stream().mapToLong(node -> node.parents().size()).sum();
    assertThat(ofLinks).isEqualTo(SERIES_A_LINK * links);
    long series = samples.size() - ofLinks;
    long bytes;
    try (Stream<Path> files = Files.list(folder.resolve("data"))) {
      bytes =
          files
              .filter(file -> file.getFileName().toString().contains(".db"))
              .mapToLong(file -> file.toFile().length())
              .sum();
    }
    assertThat(bytes).isPositive();
    // The second collection frees what the first one's cleaners let go of.
    System.gc();
    System.gc();
    long heapBytes = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    return new Reading(heapBytes / (double) (1 << 20), series, bytes / (double) (1 << 20));
  }

  private SiteHandle site() {
    return daemon.sites().get(0);
  }
}
