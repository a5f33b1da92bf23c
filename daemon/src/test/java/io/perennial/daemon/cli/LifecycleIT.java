package io.perennial.daemon.cli;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Listener;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Web;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the daemon's process starts and ends, as its log and its broker see it. */
class LifecycleIT {
  private static final String STATUS = "perennial/v1/pair/status";
  private static final String ONLINE = "{\"online\":true}";
  private static final String OFFLINE = "{\"online\":false}";

  @TempDir private Path folder;

  @Test
  void itWaitsForItsBrokerInOneLineAndStopsCleanlyOnASignal() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder);
        Program daemon = run(broker)) {
      Web web = daemon.web();
      assertThat(web.base().getHost()).isEqualTo("127.0.0.1");
      eventually(() -> assertThat(daemon.log()).contains("Cannot reach"));
      broker.start();
      try (Listener gateway = new Listener(broker.address(), STATUS)) {
        eventually(() -> assertThat(gateway.payloads()).containsExactly(ONLINE));
        assertThat(daemon.terminate()).isZero();
        eventually(() -> assertThat(gateway.payloads()).containsExactly(ONLINE, OFFLINE));
      }
      assertThat(daemon.log())
          .containsOnlyOnce("Cannot reach the MQTT broker at " + broker.address())
          .contains("State is kept in state", "Connected to the MQTT broker")
          .doesNotContain("error", "Exception")
          .endsWith("Stopped.\n");
      assertThat(folder.resolve("state/perennial.db")).isNotEmptyFile();
    }
  }

  @Test
  void whenItIsKilledTheBrokerRetainsItsWill() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder).start();
        Listener gateway = new Listener(broker.address(), STATUS);
        Program daemon = run(broker)) {
      eventually(() -> assertThat(gateway.payloads()).containsExactly(ONLINE));
      daemon.kill();
      eventually(() -> assertThat(gateway.payloads()).containsExactly(ONLINE, OFFLINE));
      try (Listener late = new Listener(broker.address(), STATUS)) {
        eventually(() -> assertThat(late.payloads()).containsExactly(OFFLINE));
      }
    }
  }

  @Test
  void sighupReloadsTheSiteFileAndSurvivesABadOne() throws Exception {
    Prerequisites.hangUps();
    String schedule = "perennial/v1/pair/%s/schedule";
    try (Mosquitto broker = new Mosquitto(folder).start();
        Listener gateway = new Listener(broker.address(), schedule.formatted("+"));
        Program daemon = run(broker)) {
      Web web = daemon.web();
      eventually(() -> assertThat(gateway.latest()).containsKey(schedule.formatted("a")));

      Files.writeString(folder.resolve("site.yaml"), RunCommandTest.SITE.replace("1000", "-1"));
      daemon.hangUp();
      eventually(() -> assertThat(daemon.log()).contains("the old site stays", "capacity_j"));
      assertThat(web.get("/api/v1/sites/pair/plan").json().get("epoch").asInt()).isEqualTo(1);

      Files.writeString(folder.resolve("site.yaml"), RunCommandTest.SITE.replace(": a,", ": b,"));
      daemon.hangUp();
      eventually(
          () ->
              assertThat(gateway.latest())
                  .containsEntry(schedule.formatted("a"), "")
                  .containsKey(schedule.formatted("b")));
      assertThat(daemon.log()).contains("the site file was reloaded; b added; a removed");
      assertThat(daemon.terminate()).isZero();
    }
  }

  private Program run(Mosquitto broker) throws IOException {
    Files.writeString(folder.resolve("site.yaml"), RunCommandTest.SITE);
    return new Program(
        folder,
        "run",
        "site.yaml",
        "--broker=" + broker.address(),
        "--http-port=0",
        "--data=state");
  }
}
