package io.perennial.daemon.run;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.control.ClockMode;
import io.perennial.control.NodeState;
import io.perennial.control.NodeView;
import io.perennial.control.Settings;
import io.perennial.daemon.Diamond;
import io.perennial.daemon.Listener;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.Schemas;
import io.perennial.daemon.Scrape;
import io.perennial.daemon.Web;
import io.perennial.model.Cycle;
import io.perennial.model.Site;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DaemonTest {
  private static final String ROOT = "perennial/v1/s/";
  private static final String SCHEDULES = ROOT + "+/schedule";
  private static final String STATUS = ROOT + "status";
  private static final String ONLINE = "{\"online\":true}";
  private static final String OFFLINE = "{\"online\":false}";
  private static final Settings CONTROL = new Settings(ClockMode.WALL, false);

  @TempDir private Path folder;

  @Test
  void aRelayThatLeavesIsRoutedAroundAtItsOwnSiteOnly() throws Exception {
    try (Daemon daemon = embedding(CONTROL, Diamond.named("s"), Diamond.named("other"));
        Listener gateway = new Listener(daemon.broker(), SCHEDULES)) {
      Web web = ready(daemon);
      eventually(() -> assertThat(gateway.latest()).hasSize(Diamond.NODES));
      assertThat(gateway.latest()).containsKey(ROOT + "<b>pier \"3\"%2Fα\\/schedule");
      assertThat(gateway.latest().toString()).contains("\"id\":\"a\"");

      gateway.publish(ROOT + "a/event", "{\"type\": \"leaving\"}");
      eventually(() -> assertThat(gateway.latest().toString()).doesNotContain("\"a\""));
      assertThat(gateway.payloads())
          .allSatisfy(schedule -> assertThat(Schemas.faults("schedule", schedule)).isEmpty());
      assertThat(web.get("/api/v1/sites/other").json().get("epoch").longValue()).isOne();
    }
  }

  @Test
  void badMessagesAreCountedAndChangeNothing() throws Exception {
    try (Daemon daemon = embedding(CONTROL, Diamond.named("s"));
        Listener gateway = new Listener(daemon.broker())) {
      Web web = ready(daemon);
      String report = "{\"boot\": 1, \"seq\": %d, \"energy_j\": %d}";
      gateway.publish(ROOT + "a/report", report.formatted(2, 999));
      gateway.publish(ROOT + "a/report", report.formatted(5, 999));
      eventually(
          () -> assertThat(web.scrape().value("perennial_reports_accepted_total")).isEqualTo(2));
      NodeView before = node(daemon, "a");

      gateway.publish(ROOT + "a/report", "");
      gateway.publish(ROOT + "a/report", "{\"energy_j\": 1");
      gateway.publish(ROOT + "a/report", report.formatted(6, 1) + " ".repeat(70_000));
      gateway.publish(ROOT + "a/report", report.formatted(7, -1));
      gateway.publish(ROOT + "a/report", report.formatted(5, 1));
      gateway.publish(ROOT + "a/report", report.formatted(3, 1));
      gateway.publish(ROOT + "a/event", "{\"type\": \"left\"}");
      gateway.publish(ROOT + "x".repeat(300) + "/report", report.formatted(8, 1));
      gateway.publish(ROOT + "stranger/report", report.formatted(9, 1));
      gateway.publish("perennial/v1/typo/a/report", report.formatted(10, 1));
      List<String> reasons =
          List.of(
              "malformed",
              "oversized",
              "invalid-value",
              "duplicate",
              "out-of-order",
              "unsupported-event",
              "bad-topic",
              "unlisted-node");
      eventually(
          () -> {
            Scrape scrape = web.scrape();
            reasons.forEach(reason -> assertThat(scrape.rejected(reason)).as(reason).isOne());
            assertThat(scrape.value("perennial_unknown_site_messages_total")).isOne();
          });
      gateway.publish(ROOT + "pier/a/report", report.formatted(11, 1));
      eventually(() -> assertThat(web.scrape().rejected("bad-topic")).isEqualTo(2));

      assertThat(node(daemon, "a")).isEqualTo(before);
      assertThat(web.scrape().value("perennial_reports_accepted_total")).isEqualTo(2);
      assertThat(web.scrape().value("perennial_reports_missed_total")).isEqualTo(2);
      assertThat(web.scrape().value("perennial_site_epoch")).isOne();
    }
  }

  @Test
  void aBrokerThatIsLateOrForgetsGetsEverySchedule() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder);
        Daemon daemon = using(broker, CONTROL)) {
      Web web = new Web(daemon.url());
      eventually(() -> assertThat(web.get("/api/v1/sites/s/plan").status()).isEqualTo(200));
      for (int seq = 1; seq <= 2; seq++) {
        eventually(() -> assertThat(web.get("/readyz").status()).isEqualTo(503));
        assertThat(web.get("/readyz").error()).contains("broker");
        assertThat(web.get("/healthz").status()).isEqualTo(200);
        assertThat(web.scrape().value("perennial_mqtt_connected")).isZero();
        assertThat(web.scrape().value("perennial_site_fault", "broker")).isOne();
        assertThat(web.scrape().value("perennial_mqtt_connects_total")).isEqualTo(seq - 1);

        broker.start();
        ready(daemon);
        try (Listener gateway = new Listener(broker.address(), SCHEDULES, STATUS)) {
          eventually(() -> assertThat(gateway.latest()).hasSize(Diamond.NODES + 1));
          assertThat(gateway.latest()).containsEntry(STATUS, ONLINE);
          double joules = 1_000 - seq;
          gateway.publish(ROOT + "a/report", "{\"energy_j\": " + joules + "}");
          eventually(() -> assertThat(node(daemon, "a").energyJoules()).isEqualTo(joules));
        }
        broker.kill();
      }
    }
  }

  @Test
  void whatTheBrokerReplaysNeitherProvesLifeNorRemovesANode() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder).start();
        Listener gateway = new Listener(broker.address())) {
      gateway.retain(ROOT + "a/report", "{\"energy_j\": 400}");
      gateway.retain(ROOT + "b/event", "{\"type\": \"leaving\"}");
      try (Daemon daemon = using(broker, CONTROL)) {
        Web web = ready(daemon);
        eventually(() -> assertThat(node(daemon, "a").energyJoules()).isEqualTo(400));
        eventually(() -> assertThat(web.scrape().rejected("retained")).isOne());
        assertThat(node(daemon, "a").state()).isEqualTo(NodeState.UNKNOWN);
        assertThat(node(daemon, "b").state()).isEqualTo(NodeState.UNKNOWN);
      }
    }
  }

  @Test
  void anAdviserPlansButPublishesOnlyItsStatus() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder).start();
        Listener gateway = new Listener(broker.address(), "#")) {
      try (Daemon daemon = using(broker, new Settings(ClockMode.WALL, true))) {
        assertThat(ready(daemon).post("/api/v1/sites/s/replan", "").status()).isEqualTo(200);
      }
      eventually(() -> assertThat(gateway.payloads()).containsExactly(ONLINE, OFFLINE));
      assertThat(gateway.payloads())
          .allSatisfy(status -> assertThat(Schemas.faults("status", status)).isEmpty());
    }
  }

  @Test
  void aSiteThatCannotBePlannedIsNotReadyAndSaysWhy() throws Exception {
    Site crowded = Diamond.named("s").withCycle(new Cycle(0.02, 0.02, 0.01, 1));
    try (Daemon daemon = embedding(CONTROL, crowded)) {
      Web web = new Web(daemon.url());
      Web.Answer replan = web.post("/api/v1/sites/s/replan", "");
      assertThat(replan.status()).isEqualTo(409);
      assertThat(replan.error()).contains("period");
      assertThat(web.get("/readyz").status()).isEqualTo(503);
      assertThat(web.get("/readyz").error()).contains(replan.error());
      assertThat(web.get("/api/v1/sites/s/plan").status()).isEqualTo(503);
      assertThat(web.get("/api/v1/sites/s/overview").json().get("concerns").toString())
          .contains(replan.error());
      assertThat(web.scrape().value("perennial_site_planner_failing")).isOne();
      assertThat(web.scrape().value("perennial_site_fault", "planner")).isOne();
    }
  }

  static Daemon embedding(Settings settings, Site... sites) {
    return Daemon.start(DaemonOptions.embedded(List.of(sites), settings, 0, 0), (site, n) -> {});
  }

  private static Daemon using(Mosquitto broker, Settings settings) {
    List<Site> sites = List.of(Diamond.named("s"));
    return Daemon.start(
        new DaemonOptions(sites, settings, broker.address(), 0, DaemonOptions.LOOPBACK, 0),
        (site, notice) -> {});
  }

  static Web ready(Daemon daemon) {
    Web web = new Web(daemon.url());
    web.awaitReady();
    return web;
  }

  private static NodeView node(Daemon daemon, String id) {
    return daemon.site("s").orElseThrow().view().nodes().stream()
        .filter(node -> node.id().value().equals(id))
        .findFirst()
        .orElseThrow();
  }
}
