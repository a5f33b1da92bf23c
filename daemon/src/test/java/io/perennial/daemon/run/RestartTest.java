package io.perennial.daemon.run;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.perennial.daemon.Listener;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.store.Backend;
import io.perennial.daemon.store.Backup;
import io.perennial.daemon.store.DataLocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RestartTest {
  private static final String ROOT = "perennial/v1/farm/";
  private static final String SITE =
      """
      site: farm
      cycle: {period_s: 30}
      radio: {kind: per-packet, tx_j: 1.6e-4, rx_j: 1e-4}
      report_s: 3600
      defaults: {capacity_j: 1000, idle_w: 1e-6}
      nodes: [{id: gw, role: sink}, {id: a}, {id: b}, {id: leaf}]
      links:
        - {from: a, to: gw, delivery: 0.9}
        - {from: b, to: gw, delivery: 0.9}
        - {from: leaf, to: a, delivery: 0.9}
        - {from: leaf, to: b, delivery: 0.9}
      """;

  @TempDir private Path folder;
  private Mosquitto broker;
  private Listener gateway;

  @BeforeEach
  void startBroker() throws IOException {
    broker = new Mosquitto(folder).start();
    gateway = new Listener(broker.address(), ROOT + "+/schedule");
  }

  @AfterEach
  void stopBroker() throws IOException {
    gateway.close();
    broker.close();
  }

  @ParameterizedTest
  @EnumSource
  void allThatWasShownIsShownAgainAndNothingNewIsPushed(Backend backend) throws Exception {
    try (Watcher farm = farm(backend.fresh(folder))) {
      adopt(farm, "new");
      farm.post("/nodes/b/maintenance", "{\"out\": true}");
      farm.post("/pause", "{}");
      for (int joules : List.of(999, 998, 997)) {
        farm.pass(Duration.ofSeconds(10));
        report(farm, "a", joules);
      }
      List<JsonNode> shown = shown(farm);
      assertThat(shown.toString()).contains("paused", "997", "adopted new");

      farm.crash();
      farm.start();
      assertThat(shown(farm)).isEqualTo(shown);
      Map<String, String> retained = retained();
      farm.close();
      farm.start();
      assertThat(shown(farm)).isEqualTo(shown);
      assertThat(retained()).isEqualTo(retained);

      assertThat(farm.post("/nodes/new/drop", "{}").status()).isEqualTo(200);
      farm.crash();
      farm.start();
      assertThat(farm.ids()).containsExactly("a", "b", "leaf");
    }
  }

  @Test
  void reportSentWhileTheDaemonIsDownArrivesAndNobodyIsLate() throws Exception {
    try (Watcher farm = farm(Backend.SQLITE.fresh(folder))) {
      report(farm, "b", 999);
      farm.close();
      gateway.publish(ROOT + "a/report", "{\"energy_j\": 640}");
      farm.pass(Duration.ofDays(30));
      farm.start();

      farm.awaitState("a", "alive");
      farm.post("/replan", "{}");
      assertThat(farm.node("a").get("energy_j").asDouble()).isEqualTo(640);
      assertThat(farm.node("b").get("state").asText()).isEqualTo("alive");
    }
  }

  @Test
  void fileEditedBetweenRunsIsTakenAsAReloadWouldTakeIt() throws Exception {
    try (Watcher farm = farm(Backend.SQLITE.fresh(folder))) {
      report(farm, "a", 640);
      report(farm, "leaf", 500);
      adopt(farm, "listed");
      adopt(farm, "staying");
      long before = epoch(farm);
      farm.close();
      Files.writeString(
          folder.resolve("farm.yaml"),
          SITE.replace("leaf", "listed").replace("{id: b}", "{id: b, capacity_j: 5000}"));
      farm.start();

      assertThat(farm.ids()).containsExactly("a", "b", "listed", "staying");
      assertThat(farm.node("a").get("energy_j").asDouble()).isEqualTo(640);
      assertThat(farm.node("b").get("energy_j").asDouble()).isEqualTo(5000);
      assertThat(farm.post("/nodes/listed/drop", "{}").status()).isEqualTo(409);
      eventually(() -> assertThat(epoch(farm)).isGreaterThan(before));
      eventually(() -> assertThat(gateway.latest()).containsEntry(ROOT + "leaf/schedule", ""));
    }
  }

  @Test
  void epochsGoOnPastARestoredBackupAndARuinedStore() throws Exception {
    Path data = folder.resolve("data");
    DataLocation live = new DataLocation.Folder(data);
    DataLocation copy = new DataLocation.Folder(folder.resolve("copy"));
    try (Watcher farm = farm(live)) {
      report(farm, "a", 640);
      Backup.copy(live, copy);
      farm.post("/replan", "{}");
      farm.post("/replan", "{}");
      long lost = epoch(farm);
      farm.close();
      PathUtils.deleteDirectory(data);
      Backup.copy(copy, live);
      farm.start();
      assertThat(farm.node("a").get("energy_j").asDouble()).isEqualTo(640);
      awaitEveryScheduleAfter(lost);

      long ruined = epoch(farm);
      farm.close();
      Files.writeString(data.resolve("perennial.db"), "noise ".repeat(2_000));
      farm.start();
      awaitEveryScheduleAfter(ruined);
    }
  }

  private Watcher farm(DataLocation data) throws IOException {
    return new Watcher(folder, SITE, broker.address(), false, data);
  }

  private static void report(Watcher farm, String node, int joules) throws Exception {
    String body = "[{\"node\": \"%s\", \"energy_j\": %d}]".formatted(node, joules);
    assertThat(farm.post("/reports", body).status()).isEqualTo(200);
  }

  private static void adopt(Watcher farm, String node) throws Exception {
    String link = "\"neighbours\": [{\"id\": \"gw\", \"delivery\": 0.8}]";
    farm.post("/reports", "[{\"node\": \"%s\", \"energy_j\": 900, %s}]".formatted(node, link));
    assertThat(farm.post("/adopt", "{\"node\": \"" + node + "\"}").status()).isEqualTo(200);
  }

  private static long epoch(Watcher farm) throws Exception {
    return farm.get("/plan").get("epoch").asLong();
  }

  private static List<JsonNode> shown(Watcher farm) throws Exception {
    List<JsonNode> shown = new ArrayList<>(List.of(farm.get("").get("mode")));
    for (String path : List.of("/plan", "/nodes", "/decisions", "/nodes/a/history")) {
      shown.add(farm.get(path));
    }
    return shown;
  }

  /** Schedules, which come before the marker that is published behind them. */
  private Map<String, String> retained() {
    gateway.retain(ROOT + "marker", "last");
    try (Listener fresh = new Listener(broker.address(), ROOT + "+/schedule", ROOT + "marker")) {
      eventually(() -> assertThat(fresh.payloads()).contains("last").hasSizeGreaterThan(4));
      return fresh.latest();
    }
  }

  private void awaitEveryScheduleAfter(long epoch) {
    eventually(
        () ->
            assertThat(gateway.latest().values())
                .isNotEmpty()
                .allSatisfy(
                    schedule ->
                        assertThat(new JsonMapper().readTree(schedule).get("epoch").asLong())
                            .isGreaterThan(epoch)));
  }
}
