package io.perennial.daemon.run;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Listener;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.store.Backend;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** At 5%, a node can afford no more than the longest interval: 14,400 s, or 01 00 38 40. */
class DownlinksOverMqttTest {
  private static final String SITE =
      """
      site: farm
      sources: [chirpstack]
      discovery: {max_nodes: 9}
      defaults: {capacity_j: 20000, idle_w: 5e-5, sense_j: 0.1}
      report_s: 600
      target_lifetime_s: 3e7
      downlink: {port: 2, payload: "01 {seconds:u24}", max_interval_s: 14400, max_per_hour: 2}
      """;
  private static final String DOWN = "application/+/device/+/command/down";

  @TempDir Path folder;
  private int uplinks;
  private int acceptedBefore;

  @Test
  void chirpStackIsToldOfWeakNodesWithinTheLimitsAndNeverDuringAPause() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder).start();
        Listener server = new Listener(broker.address(), DOWN);
        Watcher farm = new Watcher(folder, SITE, broker.address(), false)) {
      farm.post("/pause", "{}");
      uplink(server, farm, 1, 5);
      farm.post("/resume", "{}");
      assertThat(asked(farm)).isEmpty();

      uplink(server, farm, 0, 100);
      for (int node : List.of(2, 2, 3, 1)) {
        uplink(server, farm, node, 5);
      }
      eventually(() -> assertThat(server.heard()).hasSize(2));
      assertThat(asked(farm)).hasSize(2);
      assertThat(server.latest()).isEqualTo(Map.of(topic(2), command(2), topic(3), command(3)));

      farm.pass(Duration.ofHours(2));
      uplink(server, farm, 1, 5);
      uplink(server, farm, 0, 100);
      eventually(() -> assertThat(server.latest()).containsEntry(topic(1), command(1)));
      // It has missed eleven of its usual reports, as it was told to.
      assertThat(farm.node(eui(3)).get("state").asText()).isEqualTo("alive");
      farm.pass(Duration.ofHours(5));
      farm.awaitState(eui(3), "late");
    }
  }

  @Test
  void aCrashNeitherRepeatsADownlinkNorResetsTheLimits() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder).start();
        Listener server = new Listener(broker.address(), DOWN);
        Watcher farm =
            new Watcher(folder, SITE, broker.address(), false, Backend.SQLITE.fresh(folder))) {
      uplink(server, farm, 1, 5);
      uplink(server, farm, 2, 5);
      eventually(() -> assertThat(server.heard()).hasSize(2));
      farm.crash();
      farm.start();

      acceptedBefore = uplinks - (int) farm.web.scrape().value("perennial_reports_accepted_total");
      uplink(server, farm, 3, 5);
      assertThat(asked(farm)).hasSize(2);
      farm.pass(Duration.ofHours(4));
      uplink(server, farm, 1, 5);
      uplink(server, farm, 3, 5);
      eventually(() -> assertThat(server.latest()).containsKey(topic(3)));
      assertThat(server.heard()).hasSize(3);
    }
  }

  @Test
  void noneIsSentUnderAdvise() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder).start();
        Listener server = new Listener(broker.address(), DOWN);
        Watcher farm = new Watcher(folder, SITE, broker.address(), true)) {
      uplink(server, farm, 1, 5);

      assertThat(asked(farm)).isEmpty();
      assertThat(server.heard()).isEmpty();
    }
  }

  @Test
  void onlyTheNodesThatUnderstandThePayloadGetIt() throws Exception {
    String site = SITE.replace("port: 2", "nodes: [" + eui(2) + "], port: 2");
    try (Mosquitto broker = new Mosquitto(folder).start();
        Listener server = new Listener(broker.address(), DOWN);
        Watcher farm = new Watcher(folder, site, broker.address(), false)) {
      uplink(server, farm, 1, 5);
      uplink(server, farm, 2, 5);

      eventually(() -> assertThat(server.latest()).containsOnlyKeys(topic(2)));
    }
  }

  /** Without retained messages, Mosquitto hangs up on a retained will or status. */
  @Test
  void theThingsStackIsToldOnAConnectionThatAsksLittleOfItsBroker() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder, "retain_available false").start();
        Listener server = new Listener(broker.address(), "v3/+/devices/+/down/#", "perennial/#");
        Watcher farm =
            new Watcher(
                folder, SITE.replace("chirpstack", "things-stack"), broker.address(), false)) {
      server.publish(
          "v3/app@ttn/devices/soil-1/up",
          """
          {"end_device_ids": {"device_id": "soil-1"},
           "uplink_message": {"last_battery_percentage": {"value": 5}}}
          """);

      farm.awaitAccepted(1);
      eventually(
          () ->
              assertThat(server.latest())
                  .isEqualTo(
                      Map.of(
                          "v3/app@ttn/devices/soil-1/down/push",
                          "{\"downlinks\":[{\"f_port\":2,\"frm_payload\":\"AQA4QA==\",\"priority\":\"NORMAL\",\"confirmed\":false}]}")));
      assertThat(folder.resolve("mosquitto.log")).content().doesNotContain("disconnected due to");
    }
  }

  private void uplink(Listener server, Watcher farm, int node, int percent) {
    farm.pass(Duration.ofSeconds(1));
    server.publish(
        "application/app/device/" + eui(node) + "/event/up",
        "{\"deviceInfo\": {\"devEui\": \"%s\"}, \"fCnt\": %d, \"object\": {\"battery\": \"%d %%\"}}"
            .formatted(eui(node), ++uplinks, percent));
    farm.awaitAccepted(uplinks - acceptedBefore);
  }

  /** A replan waits behind every request for a downlink, so the log is then complete. */
  private static List<String> asked(Watcher farm) throws Exception {
    farm.post("/replan", "{}");
    return farm.get("/decisions").findValuesAsText("kind").stream()
        .filter("downlink"::equals)
        .toList();
  }

  private static String eui(int node) {
    return "a84041000000000" + node;
  }

  private static String topic(int node) {
    return "application/app/device/" + eui(node) + "/command/down";
  }

  private static String command(int node) {
    return "{\"devEui\":\""
        + eui(node)
        + "\",\"confirmed\":false,\"fPort\":2,\"data\":\"AQA4QA==\"}";
  }
}
