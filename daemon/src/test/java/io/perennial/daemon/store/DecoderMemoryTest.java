package io.perennial.daemon.store;

import static io.perennial.daemon.store.Stores.NOON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.site.Presets;
import io.perennial.daemon.sources.Decoder;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DecoderMemoryTest {
  private record Message(String topic, String payload) {
    Object readBy(Decoder decoder) {
      return decoder.decode(topic, payload.getBytes(UTF_8), NOON, false);
    }
  }

  @Test
  void decoderRestoredAfterEveryMessageReadsAsOneThatNeverStopped() {
    String mac = "00-17-0d-00-00-38-03-";
    List<List<Message>> stories =
        List.of(
            // Only the first number shows that the field is a percentage.
            List.of(chirp("'battery': 80"), chirp("'battery': 3")),
            // Percent, once given, is the one kind that is passed on.
            List.of(chirp("'battery': '80 %'"), chirp("'battery': '3.1 V'")),
            List.of(zigbee(), zigbee()),
            List.of(
                json(
                    "",
                    "{'name': 'eventMoteCreate', 'fields': {'moteId': 2, 'macAddress': '%s01'}}"
                        .formatted(mac)),
                json(
                    "",
                    ("{'name': 'hr', 'mac': '%s02', 'hr': {'Neighbors': {'neighbors':"
                            + " [{'neighborId': 2, 'numTxPackets': 100, 'numTxFailures': 10}]}}}")
                        .formatted(mac))));
    for (List<Message> story : stories) {
      Object lastRead = compare(story, 1);
      assertThat(story.get(1).readBy(decoder())).as("with no memory").isNotEqualTo(lastRead);
    }
  }

  @Test
  void theSameHoldsOnACaptureOfRealDevices() throws IOException {
    List<Message> capture = new ArrayList<>();
    JsonMapper json = new JsonMapper();
    for (String text : Files.readAllLines(Prerequisites.shared("data/mqtt/chirpstack-v4.jsonl"))) {
      JsonNode line = json.readTree(text);
      capture.add(new Message(line.get("topic").asText(), line.get("payload").toString()));
    }
    compare(capture, 37);
  }

  /** Returns what the last message was read as. */
  private static Object compare(List<Message> messages, int restartEvery) {
    Decoder steady = decoder();
    Decoder restarted = decoder();
    Map<String, byte[]> stored = new HashMap<>();
    Object read = null;
    for (int i = 0; i < messages.size(); i++) {
      read = messages.get(i).readBy(steady);
      assertThat(messages.get(i).readBy(restarted)).as("message %d", i).isEqualTo(read);
      restarted
          .takeChanges()
          .devices()
          .forEach(one -> stored.put(one.key(), MemoryJson.write(one)));
      if (i % restartEvery == 0) {
        restarted = decoder();
        restarted.recall(
            stored.values().stream()
                .map(json -> MemoryJson.read(json, Decoder.Known.class))
                .toList());
      }
    }
    return read;
  }

  private static Decoder decoder() {
    return new Decoder("farm", Presets.all());
  }

  private static Message chirp(String fields) {
    return json(
        "application/app/device/a840410000000001/event/up",
        "{'deviceInfo': {'devEui': 'a840410000000001'}, 'object': {" + fields + "}}");
  }

  private static Message zigbee() {
    return json("zigbee2mqtt/door", "{'battery': 90, 'last_seen': '2027-01-01T12:00:00Z'}");
  }

  private static Message json(String topic, String payload) {
    return new Message(topic, payload.replace('\'', '"'));
  }
}
