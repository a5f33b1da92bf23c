package io.perennial.daemon.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.model.NodeId;
import java.util.Random;
import java.util.stream.Collectors;
import org.eclipse.paho.client.mqttv3.MqttTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopicTest {
  @Test
  void ordinaryNamesAreWrittenAsTheyAre() {
    assertThat(new Topic("north-span", new NodeId("Süd 50%"), Topic.Kind.SCHEDULE).name())
        .isEqualTo("perennial/v1/north-span/Süd 50%/schedule");
  }

  @Test
  void anyIdIsOneLevelOfItsOwnSitesTopics() {
    String[] parts = {
      "a", "/", "+", "#", "%", "%2F", "%25", "25", "2F", "α", "🔋", "\n", "\0", "$"
    };
    Random random = new Random(1);
    for (int trial = 0; trial < 5_000; trial++) {
      String id =
          random
              .ints(1 + random.nextInt(5), 0, parts.length)
              .mapToObj(i -> parts[i])
              .collect(Collectors.joining());
      Topic topic = new Topic(id, new NodeId(id), Topic.Kind.REPORT);
      MqttTopic.validate(topic.name(), false);
      assertThat(MqttTopic.isMatched(Topic.filter(id, Topic.Kind.REPORT), topic.name())).isTrue();
      assertThat(Topic.parse(topic.name())).isEqualTo(new Decoded.Valid<>(topic));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "perennial/v2/s/a/report",
        "perennial/v1/s//report",
        "perennial/v1/s/status",
        "perennial/v1/s/a/b/report",
        "perennial/v1/s/a/Report"
      })
  void otherTopicsAreRejected(String name) {
    assertThat(Topic.parse(name)).isInstanceOf(Decoded.Rejected.class);
  }

  @Test
  void anIdsLengthIsBounded() {
    String id = "x".repeat(Topic.MAX_ID_CHARS);
    assertThat(Topic.parse("perennial/v1/s/" + id + "/event")).isInstanceOf(Decoded.Valid.class);
    assertThat(Topic.parse("perennial/v1/s/" + id + "x/event"))
        .isInstanceOf(Decoded.Rejected.class);
  }

  @Test
  void onlyAnUplinkWithARawSlashMeantAnotherTopic() {
    assertThat(Topic.meantBy("perennial/v1/s/a/b/report").map(Topic::name))
        .contains("perennial/v1/s/a%2Fb/report");
    for (String rest : new String[] {"", "s", "s/", "s/status", "s/a/report", "s/a/b/schedule"}) {
      assertThat(Topic.meantBy(Topic.ROOT + rest)).as(rest).isEmpty();
    }
    assertThat(Topic.meantBy("lamp")).isEmpty();
  }
}
