package io.perennial.daemon.sources;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.model.NodeId;
import io.perennial.model.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Meshtastic and SmartMesh. */
class MeshTest {
  private static final String GATEWAY = "msh/EU_868/alps/2/json/LongFast/!00000001";
  private static final String MOTE = "00-17-0d-00-00-38-06-c9";

  private final Tap meshtastic = Tap.of("meshtastic");
  private final Tap smartMesh = Tap.of("smartmesh");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'battery_level': 57, 'voltage': 3.8                  | 57%      | 3.8 V
          'battery_level': 57, 'voltage': 0                    | 57%      | 57%
          'battery_level': 0, 'voltage': 3.1                   | 0%       | 3.1 V
          'battery_level': 101, 'voltage': 4.3                 | no level | no level
          'battery_level': 0, 'voltage': -0.00100000004749745  | no level | no level
          'battery_level': 0, 'voltage': 0                     | no level | no level
          'voltage': 3.8, 'uptime_seconds': 9                  | 3.8 V    | 3.8 V
          'voltage': 12.1, 'temperature': 4                    | no level | no level
          """)
  void meshtasticTelemetryGivesOnlyRealLevels(String payload, String plain, String curved) {
    String packet = "{'from': 2712847316, 'type': 'telemetry', 'payload': {" + payload + "}}";

    assertThat(meshtastic.send(GATEWAY, packet)).isEqualTo("!a1b2c3d4 " + plain);
    assertThat(Tap.withCurve("meshtastic").send(GATEWAY, packet)).isEqualTo("!a1b2c3d4 " + curved);
  }

  @Test
  void theNodeIsTheOriginAndNotTheGateway() {
    String signed = "{'from': -1582119980, 'sender': '!00000001', 'timestamp': 0, 'id': 7}";

    assertThat(meshtastic.send("msh/2/json/LongFast/!00000001", signed))
        .isEqualTo("!a1b2c3d4 no level");
    assertThat(meshtastic.report().time()).isNull();
    assertThat(meshtastic.send("msh/US/2/json/LongFast/!00000002", signed)).isEqualTo("cached");
  }

  @Test
  void chatAndOtherTrafficAreNoTelemetry() {
    assertThat(
            meshtastic.send(
                GATEWAY, "{'from': 1, 'type': 'text', 'payload': {'battery_level': 5}}"))
        .isEqualTo("!00000001 no level");
    assertThat(meshtastic.send(GATEWAY, "{'from': 1, 'type': 'sendtext'}"))
        .isEqualTo("not-an-uplink");
    assertThat(meshtastic.send("msh/US/2/e/LongFast/!00000001", "\n\1")).isEqualTo("not-an-uplink");
  }

  @Test
  void aHealthReportGivesMillivoltsAndItsChargeIsNoLevel() {
    assertThat(health("'Device': {'charge': 57, 'batteryVoltage': 3012, 'temperature': -4}"))
        .isEqualTo(MOTE + " 3.012 V");
    assertThat(smartMesh.report().temperatureCelsius()).isEqualTo(-4);
    assertThat(smartMesh.report().time()).isNull();
  }

  @Test
  void neighboursAreNamedOnceTheManagerHasGivenTheirAddresses() {
    String neighbours =
        """
        'Neighbors': {'neighbors': [
          {'neighborId': 1, 'numTxPackets': 40, 'numTxFailures': 10},
          {'neighborId': 2, 'numTxPackets': 10, 'numTxFailures': 0},
          {'neighborId': 3, 'numTxPackets': 0, 'numTxFailures': 0}]}""";
    String mote = "{'moteId': %1$d, 'macAddress': '00-00-00-00-00-00-00-0%1$d'}";
    health(neighbours);
    assertThat(smartMesh.report().neighbours()).isEmpty();

    smartMesh.send("", "{'name': 'eventMoteCreate', 'fields': " + mote.formatted(2) + "}");
    smartMesh.send(
        "",
        "{'name': 'snapshot', 'snapshot': {'getMoteConfig': {'a': %s, 'b': %s}}}"
            .formatted(mote.formatted(1), mote.formatted(3)));
    health(neighbours);

    assertThat(smartMesh.report().neighbours())
        .containsExactly(
            new Report.Neighbour(new NodeId("00-00-00-00-00-00-00-01"), 0.75),
            new Report.Neighbour(new NodeId("00-00-00-00-00-00-00-02"), 1));
  }

  @Test
  void aLostMoteIsGone() {
    String event = "{'name': '%s', 'fields': {'macAddress': '" + MOTE + "'}}";

    assertThat(smartMesh.send("", event.formatted("eventMoteLost"))).isEqualTo(MOTE + " gone");
    assertThat(smartMesh.send("", event.formatted("eventMoteDelete"))).isEqualTo("not-an-uplink");
  }

  private String health(String parts) {
    return smartMesh.send("", "{'name': 'hr', 'mac': '" + MOTE + "', 'hr': {" + parts + "}}");
  }
}
