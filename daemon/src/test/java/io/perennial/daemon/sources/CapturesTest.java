package io.perennial.daemon.sources;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.site.Presets;
import io.perennial.daemon.wire.Decoded;
import io.perennial.model.Level;
import io.perennial.model.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The recorded traffic of a real ChirpStack server and of a real Things Stack. */
class CapturesTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A line of a capture, with what it was decoded as. */
  private record Line(JsonNode payload, String words, List<Decoded<Heard>> results) {
    boolean gives(Class<? extends Level> kind) {
      return levels().anyMatch(kind::isInstance);
    }

    Stream<Level> levels() {
      return results.stream()
          .flatMap(r -> r instanceof Decoded.Valid<Heard> v ? Stream.of(v.value()) : Stream.empty())
          .map(heard -> ((Report) heard.uplink()).level());
    }
  }

  @Test
  void everyChirpStackLineIsAReportButTheServersOneLog() throws IOException {
    List<Line> lines = decode("chirpstack-v4.jsonl", false);

    assertThat(lines).hasSize(1968).allSatisfy(line -> assertThat(line.results()).hasSize(1));
    assertThat(lines)
        .filteredOn(line -> !line.gives(Level.class))
        .extracting(Line::words)
        .containsExactly("not-an-uplink");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noVoltsOrMainsReadAsALowPercentage(boolean hasCurve) throws IOException {
    List<Line> lines = decode("chirpstack-v4.jsonl", hasCurve);

    assertThat(lines.stream().flatMap(Line::levels))
        .filteredOn(Level.Percent.class::isInstance)
        .isNotEmpty()
        .allMatch(level -> ((Level.Percent) level).value() > 80);
    assertThat(lines)
        .filteredOn(line -> line.payload().path("batteryLevel").asInt(1) == 0)
        .hasSize(8)
        .allMatch(line -> line.gives(Level.Unknown.class));
  }

  @Test
  void everyVoltageOfEveryModelIsFound() throws IOException {
    assertThat(decode("chirpstack-v4.jsonl", true))
        .filteredOn(line -> line.gives(Level.Volts.class))
        .extracting(line -> line.payload().at("/deviceInfo/deviceProfileName").asText())
        .hasSize(485 + 10 + 9 + 14 + 5 + 89)
        .doesNotContain("EM500-UDL");
  }

  @Test
  void everyThingsStackLineIsAReportWithVoltsWhereItHasThem() throws IOException {
    assertThat(decode("things-stack-v3.jsonl", true))
        .isNotEmpty()
        .allSatisfy(
            line -> {
              JsonNode volts = line.payload().at("/uplink_message/decoded_payload/Bat");
              assertThat(line.words()).isEqualTo("soil-1 " + volts.asText("no level"));
            });
  }

  private static List<Line> decode(String capture, boolean hasCurve) throws IOException {
    Tap tap = new Tap(Presets.all(), hasCurve);
    List<Line> lines = new ArrayList<>();
    for (String text : Files.readAllLines(Prerequisites.shared("data/mqtt/" + capture))) {
      JsonNode line = JSON.readTree(text);
      JsonNode payload = line.get("payload");
      String words = tap.send(line.get("topic").asText(), JSON.writeValueAsBytes(payload), false);
      lines.add(new Line(payload, words, tap.last));
    }
    return lines;
  }
}
