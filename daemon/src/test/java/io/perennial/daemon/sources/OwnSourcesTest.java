package io.perennial.daemon.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.Schemas;
import io.perennial.daemon.site.Presets;
import io.perennial.daemon.site.SiteFile;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sources as users write them, from the site file to the report. */
class OwnSourcesTest {
  private static final String HEAD =
      "site: s\ndefaults: {capacity_j: 100}\nnodes: [{id: a}]\nsources: ";

  @TempDir Path folder;

  @Test
  void everyPartOfAReportCanBeMapped() throws IOException {
    Tap tap =
        tap(
            """
            - topic: farm/{barn}/{node}/state
              time: at
              counter: $.frames[0]
              battery: {field: 'cell\\.1', unit_field: in}
              temperature: {field: heat, unit: F}
              neighbours: {field: links, id: to, delivery: pdr}
            """);
    String heard =
        tap.send(
            "farm/east/007/state",
            """
            {'at': '2027-01-01 13:00 +01:00', 'frames': [8], 'cell.1': 3100, 'in': 'mV', 'Heat': 50,
             'links': [{'to': 9, 'pdr': 0.5}, {'to': 'far', 'pdr': 70}]}""");

    assertThat(tap.decoder.filters()).endsWith("farm/+/+/state");
    assertThat(heard).isEqualTo("007 3.1 V");
    assertThat(tap.report())
        .extracting(Report::time, Report::seq, Report::temperatureCelsius, Report::neighbours)
        .containsExactly(Tap.NOON, 8L, 10.0, List.of(new Report.Neighbour(new NodeId("9"), 0.5)));
  }

  @Test
  void aBareNumberCanBeCalibrated() throws IOException {
    Tap tap = tap("- {topic: 'adc/{node}', unit: V, battery: {field: ., scale: 0.5, max: 254}}");

    assertThat(tap.send("adc/a", "7")).isEqualTo("a 3.5 V");
    assertThat(tap.send("adc/a", "255")).isEqualTo("a no level");
    assertThat(tap.send("adc/a", "7".getBytes(UTF_8), true)).isEqualTo("a 3.5 V replayed");
    assertThat(tap.send("adc/a", "")).isEqualTo("empty");
    assertThat(tap.send("adc/a/b", "7")).isEqualTo("bad-topic");
    assertThat(tap.send("adc/a", "[".repeat(5000))).isEqualTo("malformed");
    assertThat(tap.send("adc/a", " ".repeat(Dialect.MAX_BYTES + 1))).isEqualTo("oversized");
  }

  @Test
  void theFirstSourceThatFitsWinsAndKeepsTheRestOfItsPreset() throws IOException {
    Tap tap =
        tap(
            """
            - preset: ChirpStack
              topic: application/pumps/device/+/event/up
              node: deviceInfo.deviceName
              unit: V
            - chirpstack
            """);
    String up = "{'deviceInfo': {'deviceName': 'well'}, 'fCnt': 4, 'object': {'battery': 12.6}}";

    assertThat(tap.send("application/pumps/device/01/event/up", up)).isEqualTo("well 12.6 V");
    assertThat(tap.report().seq()).isEqualTo(4);
    assertThat(tap.send("application/other/device/01/event/up", up)).startsWith("ambiguous");
    assertThat(tap.decoder.filters()).hasSize(4).endsWith("application/+/device/+/event/+");
  }

  @Test
  void ownReportsAreStillHeardBesideASourceThatTakesEverything() throws IOException {
    Tap tap = tap("- {preset: senml, topic: '#'}");

    assertThat(tap.decoder.filters()).containsExactly("#");
    assertThat(tap.send("perennial/v1/site/a/report", "{'energy_j': 5}")).isEqualTo("a 5 J");
    assertThat(tap.send("perennial/v1/site/status", "{'online': true}")).isEqualTo("not-an-uplink");
    assertThat(tap.send("perennial/v1/other/a/report", "{}")).isEqualTo("not-an-uplink");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          - chirpstak                                  | Did you mean "chirpstack"?
          - {preset: lora}                             | must be one of chirpstack, things-stack
          - {topic: a/+}                               | has no node
          - {topic: 'a/x{node}'}                       | each fill a whole level
          - {topic: '#/{node...}'}                     | at most one # or {node...}
          - {topic: {node}}                            | Put quotes around
          - {preset: zigbee2mqtt, topic: z2m}          | the base topic and the name
          - {preset: senml, unit: C}                   | one of V, mV, percent, ratio, J
          - {preset: senml, batery: x}                 | Did you mean "battery"?
          - {preset: senml, battery: {unit: V}}        | has no field
          - {preset: senml, only: up}                  | fields with their values
          - {node: a, neighbours: {field: b, id: c}}   | has no delivery
          """)
  void aMistakeIsNamedWithItsLine(String entry, String complaint) {
    assertThatThrownBy(() -> tap(entry))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("line 5")
        .hasMessageContaining(complaint);
  }

  @Test
  void everyPresetReads() {
    assertThat(Presets.all()).extracting(Source::preset).isEqualTo(Presets.names());
  }

  @Test
  void everyExampleInTheManualIsValid() throws IOException {
    String manual = Files.readString(Prerequisites.ROOT.resolve("docs/sources.md"));
    List<String> examples =
        Pattern.compile("```yaml\nsources:(.*?)```", Pattern.DOTALL)
            .matcher(manual)
            .results()
            .map(block -> block.group(1))
            .toList();

    assertThat(examples)
        .hasSizeGreaterThan(3)
        .allSatisfy(
            sources -> {
              assertThat(Schemas.siteFaults(HEAD + sources)).isEmpty();
              assertThat(tap(sources).decoder.filters()).isNotEmpty();
            });
  }

  private Tap tap(String sources) throws IOException {
    Path file = Files.writeString(folder.resolve("site.yaml"), HEAD + "\n" + sources);
    return new Tap(SiteFile.read(file).sources(), false);
  }

  @Test
  void anIdIsTheSameHoweverItsAccentIsStored() {
    Tap tap = Tap.of("zigbee2mqtt");

    assertThat(tap.send("zigbee2mqtt/su\u0308d", "{'battery': 9}")).isEqualTo("süd 9%");
    assertThat(tap.send("perennial/v1/site/su\u0308d/report", "{'energy_j': 9}"))
        .isEqualTo("süd 9 J");
  }

  @Test
  void aBareSlashInAnIdIsSubscribedToAndAnsweredWithTheRightTopic() {
    Tap tap = Tap.of("zigbee2mqtt");

    assertThat(tap.decoder.filters()).contains("perennial/v1/site/+/+/+/#");
    assertThat(tap.send("perennial/v1/site/pier/a/report", "{}")).isEqualTo("bad-topic");
    assertThat(tap.last.toString()).contains("perennial/v1/site/pier%2Fa/report");
  }
}
