package io.perennial.daemon.run;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Listener;
import io.perennial.daemon.Mosquitto;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Watched sites, from a message at a real broker to the API. */
class WatchingTest {
  private static final String SITE =
      """
      site: farm
      sources: [zigbee2mqtt]
      discovery: {max_nodes: 200}
      defaults: {capacity_j: 2000, idle_w: 2e-5}
      report_s: 600
      """;

  @TempDir Path folder;
  private Mosquitto broker;
  private Listener network;

  @BeforeEach
  void startBroker() throws IOException {
    broker = new Mosquitto(folder).start();
    network = new Listener(broker.address(), "perennial/#");
  }

  @AfterEach
  void stopBroker() throws IOException {
    network.close();
    broker.close();
  }

  @Test
  void aNodeWithABatteryIsFoundAndForecastAndIsSentNothing() throws Exception {
    try (Watcher farm = watch(SITE)) {
      network.publish("zigbee2mqtt/lamp", "{\"state\": \"ON\", \"linkquality\": 90}");
      network.publish("zigbee2mqtt/barn/door", "{\"battery\": 50, \"linkquality\": 90}");
      farm.awaitState("barn/door", "alive");

      assertThat(farm.ids()).containsExactly("barn/door");
      assertThat(farm.get("/unlisted").findValuesAsText("id")).containsExactly("lamp");
      assertThat(farm.node("barn/door").get("time_left_s").asDouble()).isBetween(3e7, 7e7);
      assertThat(farm.web.scrape().value("perennial_node_time_left_seconds", "node=\"barn/door\""))
          .isBetween(3e7, 7e7);
      assertThat(farm.get("/overview").at("/first_out/in_s").asDouble()).isBetween(3e7, 7e7);
      assertThat(farm.get("/nodes/barn%2Fdoor/history").get("forecast")).isNotEmpty();
      assertThat(farm.get("").get("mode").asText()).isEqualTo("watching");
      assertThat(farm.post("/approve", "{\"epoch\": 1}").error()).contains("only watched");
      assertThat(farm.post("/adopt", "{\"node\": \"lamp\", \"mains\": true}").status())
          .isEqualTo(200);
    }
    eventually(() -> assertThat(network.payloads()).contains("{\"online\":false}"));
    assertThat(network.latest()).containsOnlyKeys("perennial/v1/farm/status");
  }

  @Test
  void aBurstIsDiscoveredUpToTheCapAndNoFirstReportIsLost() throws Exception {
    try (Watcher farm = watch(SITE)) {
      IntStream.range(0, 230)
          .forEach(i -> network.publish("zigbee2mqtt/n" + i, "{\"battery\": 80}"));

      farm.awaitAccepted(200);
      eventually(() -> assertThat(farm.get("/unlisted")).hasSize(30));
      assertThat(farm.ids()).isEqualTo(IntStream.range(0, 200).mapToObj(i -> "n" + i).toList());
      assertThat(farm.get("/decisions").toString()).contains("discovery has reached max_nodes");
    }
  }

  @Test
  void aReloadKeepsTheLivingForgetsTheDeadAndTakesNewSources() throws Exception {
    try (Watcher farm = watch(SITE)) {
      farm.post("/reports", "[{\"node\": \"gone\", \"energy_j\": 900}]");
      for (int i = 0; i < 5; i++) {
        farm.post("/reports", "[{\"node\": \"stays\", \"energy_j\": 900, \"seq\": " + i + "}]");
        farm.pass(Duration.ofMinutes(10));
      }
      farm.awaitState("gone", "dead");

      assertThat(
              farm.reload(
                      SITE.replace(
                          "[zigbee2mqtt]",
                          "[zigbee2mqtt, {preset: zigbee2mqtt, topic: \"attic/{node}\"}]"))
                  .status())
          .isEqualTo(200);
      assertThat(farm.node("stays").get("energy_j").asDouble()).isEqualTo(900);
      network.retain("attic/hatch", "{\"battery\": 70}");
      eventually(() -> assertThat(farm.ids()).containsExactly("stays", "hatch"));
    }
  }

  @Test
  void aRetainedLevelFindsANodeButProvesNoLife() throws Exception {
    network.retain("zigbee2mqtt/old", "{\"battery\": 25}");
    try (Watcher farm = watch(SITE)) {
      farm.awaitAccepted(1);

      assertThat(farm.node("old").get("state").asText()).isEqualTo("unknown");
      assertThat(farm.node("old").get("energy_j").asDouble()).isBetween(400.0, 600.0);
    }
  }

  @Test
  void aRoutedSiteLinksADiscoveredNodeByItsNeighbours() throws Exception {
    String routed =
        SITE
            + "cycle: {period_s: 30}\nradio: {tx_j: 1e-4, rx_j: 1e-4}\nnodes: [{id: gw, role: sink}]\nlinks: []";
    try (Watcher farm = watch(routed)) {
      network.publish(
          "perennial/v1/farm/a%2Fb/report",
          "{\"energy_j\": 900, \"neighbours\": [{\"id\": \"gw\", \"delivery\": 0.9}]}");

      eventually(
          () ->
              assertThat(network.latest().get("perennial/v1/farm/a%2Fb/schedule"))
                  .contains("\"gw\""));
      assertThat(farm.reload(SITE).body()).contains("cannot gain or lose its radio");
    }
  }

  @Test
  void smartMeshHealthReportsComeByPost() throws Exception {
    try (Watcher farm =
        watch(
            SITE.replace("zigbee2mqtt", "smartmesh")
                .replace(
                    "capacity_j: 2000", "capacity_mah: 2400, chemistry: alkaline, cells: 2"))) {
      String health =
          """
          {"name": "hr", "mac": "00-17-0d-00-00-38-06-ad",
           "hr": {"Device": {"charge": 1200, "batteryVoltage": 2900, "temperature": 21}}}
          """;

      assertThat(farm.post("/notifications", health).json().get("accepted").asInt()).isEqualTo(1);
      assertThat(farm.node("00-17-0d-00-00-38-06-ad").get("state").asText()).isEqualTo("alive");
      assertThat(farm.post("/notifications", "{\"name\": \"eventNetworkTime\"}").status())
          .isEqualTo(200);
      assertThat(farm.post("/notifications", "{\"name\": ").status()).isEqualTo(400);
    }
  }

  private Watcher watch(String site) throws IOException {
    return new Watcher(folder, site, broker.address(), false);
  }
}
