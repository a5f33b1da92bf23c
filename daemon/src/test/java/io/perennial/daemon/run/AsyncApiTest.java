package io.perennial.daemon.run;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.control.ClockMode;
import io.perennial.control.Notice;
import io.perennial.control.Settings;
import io.perennial.daemon.Description;
import io.perennial.daemon.Diamond;
import io.perennial.daemon.Listener;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.Web;
import io.perennial.daemon.wire.Topic;
import io.perennial.model.NodeId;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds docs/asyncapi.yaml to what a running daemon takes and sends. */
class AsyncApiTest {
  private static final String TOPICS = "perennial/v1/north/";

  private final Description api = new Description("asyncapi.yaml");

  AsyncApiTest() throws IOException {}

  @Test
  void theChannelsAreTheDaemonsTopics() {
    List<String> topics = new ArrayList<>(List.of(Topic.status("{site}")));
    for (Topic.Kind kind : Topic.Kind.values()) {
      topics.add(new Topic("{site}", new NodeId("{node}"), kind).name());
    }
    assertThat(api.root().get("channels").findValuesAsText("address"))
        .containsExactlyInAnyOrderElementsOf(topics);
  }

  @Test
  void theExamplesAreAcceptedAndEverythingOnTheWireIsAsDescribed(@TempDir Path folder)
      throws Exception {
    Queue<Notice> notices = new ConcurrentLinkedQueue<>();
    Queue<Map.Entry<String, MqttMessage>> wire = new ConcurrentLinkedQueue<>();

    try (Mosquitto broker = new Mosquitto(folder).start();
        Daemon daemon = Daemon.start(options(broker), (site, notice) -> notices.add(notice));
        MqttClient gateway =
            new MqttClient(daemon.broker().toString(), "gateway", new MemoryPersistence())) {
      Web web = new Web(daemon.url());
      web.awaitReady();
      gateway.connect();
      try {
        gateway.subscribe(
            "perennial/#", 1, (topic, message) -> wire.add(Map.entry(topic, message)));
        int examples = publishExamples(gateway);

        eventually(
            () ->
                assertThat(notices)
                    .filteredOn(Notice.Accepted.class::isInstance)
                    .hasSize(examples));
        eventually(
            () ->
                assertThat(wire.stream().map(one -> kind(one.getKey(), one.getValue())).distinct())
                    .containsExactlyInAnyOrder(
                        "report/report",
                        "event/event",
                        "schedule/schedule",
                        "transfer/burst",
                        "transfer/stream",
                        "status/status"));
      } finally {
        gateway.disconnect();
      }
      assertRetainedAsDescribed(daemon);
    }
  }

  private static DaemonOptions options(Mosquitto broker) {
    return new DaemonOptions(
        List.of(Diamond.named("north")),
        new Settings(ClockMode.WALL, false),
        broker.address(),
        0,
        DaemonOptions.LOOPBACK,
        0);
  }

  private int publishExamples(MqttClient gateway) throws Exception {
    int count = 0;
    for (JsonNode operation : api.root().get("operations")) {
      if (operation.get("action").asText().equals("receive")) {
        JsonNode channel = channelOf(operation);
        for (JsonNode example : channel.findValue("examples")) {
          gateway.publish(
              address(channel, "leaf"),
              example.get("payload").toString().getBytes(StandardCharsets.UTF_8),
              1,
              false);
          count++;
        }
      }
    }
    return count;
  }

  /** The channel and message that describe what was heard. */
  private String kind(String topic, MqttMessage message) {
    String name = topic.substring(topic.lastIndexOf('/') + 1);
    JsonNode channel = api.root().at(api.find("channels", name));
    assertThat(topic).matches(address(channel, "[^/]+"));
    String json = new String(message.getPayload(), StandardCharsets.UTF_8);
    List<String> fitting =
        channel
            .get("messages")
            .propertyStream()
            .map(Map.Entry::getKey)
            .filter(
                one ->
                    api.faults(api.find("channels", name, "messages", one, "payload"), json)
                        .isEmpty())
            .toList();
    assertThat(fitting).as("%s %s", topic, json).hasSize(1);
    for (JsonNode operation : api.root().get("operations")) {
      if (channelOf(operation).equals(channel)) {
        assertThat(message.getQos())
            .as(topic)
            .isEqualTo(operation.at("/bindings/mqtt/qos").asInt());
      }
    }
    return name + "/" + fitting.get(0);
  }

  private void assertRetainedAsDescribed(Daemon daemon) {
    List<String> described =
        api.root()
            .get("operations")
            .valueStream()
            .filter(operation -> operation.at("/bindings/mqtt/retain").asBoolean())
            .map(operation -> address(channelOf(operation), "leaf"))
            .toList();
    try (Listener late = new Listener(daemon.broker(), TOPICS + "leaf/+", TOPICS + "status")) {
      eventually(
          () ->
              assertThat(
                      late.heard().stream()
                          .filter(Listener.Heard::retained)
                          .map(Listener.Heard::topic))
                  .containsExactlyInAnyOrderElementsOf(described));
    }
  }

  private JsonNode channelOf(JsonNode operation) {
    return api.root().at(operation.at("/channel/$ref").asText().substring(1));
  }

  private static String address(JsonNode channel, String node) {
    return channel.get("address").asText().replace("{site}", "north").replace("{node}", node);
  }
}
