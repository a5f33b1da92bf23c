package io.perennial.daemon.run;

import static io.perennial.daemon.Eventually.eventually;
import static io.perennial.daemon.run.DaemonTest.ready;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.agents.SiteHandle;
import io.perennial.control.ClockMode;
import io.perennial.control.NodeState;
import io.perennial.control.NodeView;
import io.perennial.control.Settings;
import io.perennial.daemon.Diamond;
import io.perennial.daemon.Listener;
import io.perennial.daemon.Web;
import io.perennial.daemon.health.MachineClock;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.ScheduleJson;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import io.perennial.model.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Faults of the machine and the network, as a running daemon shows them. */
class FaultsTest {
  private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");
  private static final String API = "/api/v1/sites/s/";
  private static final String ROOT = "perennial/v1/s/";
  private static final Duration MONTH = Duration.ofDays(30);

  /** The time that has truly passed, and how far the clock has been set from it. */
  private record Time(Duration passed, Duration offset) {}

  private final AtomicReference<Time> time =
      new AtomicReference<>(new Time(Duration.ZERO, Duration.ZERO));

  private final MachineClock clock =
      new MachineClock(
          () -> {
            Time now = time.get();
            return START.plus(now.passed).plus(now.offset);
          },
          () -> time.get().passed.toNanos());

  private final Daemon daemon =
      Daemon.start(
          DaemonOptions.embedded(
              List.of(Diamond.named("s")), new Settings(ClockMode.WALL, false), 0, 0),
          (site, notice) -> {},
          clock);

  private final Web web = ready(daemon);
  private final SiteHandle site = daemon.site("s").orElseThrow();

  @AfterEach
  void stop() {
    daemon.close();
  }

  @Test
  void aClockThatJumpsForwardKillsNobodyAndSilenceIsStillNoticed() throws Exception {
    report("a", "b", "leaf");

    set(MONTH);
    report("a", "b");
    assertThat(web.scrape().value("perennial_clock_jumps_total", "forward")).isOne();
    assertThat(stateOf("leaf")).isEqualTo(NodeState.ALIVE);
    assertThat(web.get("/readyz").status()).isEqualTo(200);

    assertThat(daysUntilTheLeafIsDead()).isGreaterThan(3);
  }

  @Test
  void aClockThatJumpsBackHidesNoSilenceAndLeavesNoScheduleInTheFuture() throws Exception {
    report("a", "b", "leaf");
    try (Listener gateway = new Listener(daemon.broker(), ROOT + "a/schedule")) {
      eventually(() -> assertThat(gateway.latest()).hasSize(1));

      set(Duration.ofDays(-3_000));

      eventually(() -> assertThat(scheduleAt(gateway).effective()).isBefore(START.minus(MONTH)));
      assertThat(scheduleAt(gateway).epoch()).isEqualTo(2);
    }
    assertThat(web.scrape().value("perennial_clock_jumps_total", "back")).isOne();
    assertThat(daysUntilTheLeafIsDead()).isBetween(3, 10);
  }

  @Test
  void aClockThatWasNeverSetIsNotReadyUntilItIs() throws Exception {
    set(Duration.between(START, Instant.EPOCH));

    Web.Answer answer = web.get("/readyz");
    assertThat(answer.status()).isEqualTo(503);
    assertThat(answer.json().at("/faults/0/fault").textValue()).isEqualTo("clock");
    assertThat(answer.error()).contains("1970", "NTP");
    assertThat(web.scrape().value("perennial_site_fault", "fault=\"clock\"")).isOne();
    assertThat(web.scrape().value("perennial_ready")).isZero();

    set(Duration.ZERO);
    assertThat(web.get("/readyz").status()).isEqualTo(200);
    assertThat(web.scrape().values("perennial_site_fault")).containsOnly(0.0);
    assertThat(web.scrape().value("perennial_ready")).isOne();
  }

  @Test
  void aNodesActorThatCrashesIsCountedAndCarriesOn() throws Exception {
    // No decoder makes a report without a level.
    site.apply(
        List.of(
            new Report(
                new NodeId("a"), null, null, null, null, null, null, List.of(), null, null)));
    report("a");

    eventually(
        () -> assertThat(web.scrape().value("perennial_actor_crashes_total", "node")).isOne());
    assertThat(stateOf("a")).isEqualTo(NodeState.ALIVE);
    assertThat(web.get("/readyz").status()).isEqualTo(200);
  }

  @Test
  void aNodeThatMissesItsScheduleIsSentItAgainAndCountedUntilItHasIt() throws Exception {
    try (Listener gateway = new Listener(daemon.broker(), ROOT + "leaf/schedule")) {
      gateway.publish(ROOT + "a/event", "{\"type\": \"leaving\"}");
      eventually(() -> assertThat(scheduleAt(gateway).epoch()).isEqualTo(2));
      int heard = gateway.heard().size();

      for (int seq = 1; seq <= 3; seq++) {
        gateway.publish(ROOT + "leaf/report", holding(1, seq));
      }

      eventually(() -> assertThat(web.scrape().value("perennial_site_unadopted_nodes")).isOne());
      eventually(() -> assertThat(gateway.heard()).hasSizeGreaterThan(heard));
      assertThat(web.scrape().value("perennial_schedules_resent_total")).isPositive();
      assertThat(web.get("/readyz").status()).isEqualTo(200);

      gateway.publish(ROOT + "leaf/report", holding(2, 4));
      eventually(() -> assertThat(web.scrape().value("perennial_site_unadopted_nodes")).isZero());
    }
  }

  /** Lets days pass in which only the relays report. Judging resumes a moment after a jump. */
  private int daysUntilTheLeafIsDead() throws Exception {
    Instant from = clock.instant();
    eventually(
        () -> {
          time.updateAndGet(now -> new Time(now.passed.plusHours(12), now.offset));
          report("a", "b");
          assertThat(stateOf("leaf")).isEqualTo(NodeState.DEAD);
        });
    return (int) Duration.between(from, clock.instant()).plusHours(12).toDays();
  }

  private void set(Duration offset) {
    time.updateAndGet(now -> new Time(now.passed, offset));
  }

  private void report(String... nodes) throws Exception {
    for (String node : nodes) {
      String body = "[{\"node\": \"%s\", \"energy_j\": 1000}]".formatted(node);
      assertThat(web.post(API + "reports", body).status()).isEqualTo(200);
    }
  }

  private NodeState stateOf(String id) {
    return site.view().nodes().stream()
        .filter(node -> node.id().value().equals(id))
        .map(NodeView::state)
        .findAny()
        .orElseThrow();
  }

  private static String holding(int epoch, int seq) {
    return "{\"energy_j\": 1000, \"epoch\": %d, \"seq\": %d}".formatted(epoch, seq);
  }

  private static Schedule scheduleAt(Listener gateway) {
    assertThat(gateway.latest()).hasSize(1);
    byte[] payload = gateway.latest().values().iterator().next().getBytes(UTF_8);
    return ((Decoded.Valid<Schedule>) ScheduleJson.decode(payload)).value();
  }
}
