package io.perennial.daemon.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Zigbee2MqttTest {
  private static final String DOOR = "zigbee2mqtt/hall/door";

  private final Tap tap = Tap.of("zigbee2mqtt");

  @Test
  void aNameMayHoldSlashesAndVoltageIsMillivolts() {
    String state = "{'battery': 3, 'voltage': 2985, 'temperature': 19.5}";

    assertThat(Tap.withCurve("zigbee2mqtt").send(DOOR, state)).isEqualTo("hall/door 2.985 V");
    assertThat(tap.send(DOOR, state)).isEqualTo("hall/door 3%");
    assertThat(tap.report().temperatureCelsius()).isEqualTo(19.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{'battery': null}", "{'voltage': 230, 'power': 40}"})
  void neitherANullNorTheMainsIsAnEmptyBattery(String state) {
    assertThat(tap.send(DOOR, state)).isEqualTo("hall/door no level");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bridge/info", "hall/door/set", "hall/door/get", "hall/door/set/state"})
  void commandsAndTheBridgeAreNoDevices(String name) {
    assertThat(tap.send("zigbee2mqtt/" + name, "{'battery': 50}")).isEqualTo("not-an-uplink");
  }

  @Test
  void anAttributeByItselfIsNoDevice() {
    assertThat(tap.send(DOOR + "/action", "single")).isEqualTo("not-an-uplink");
  }

  @Test
  void lastSeenTellsTheCacheFromTheDevice() {
    String yesterday = "{'battery': 80, 'last_seen': '2026-12-31T13:00:00+01:00'}";

    assertThat(tap.send(DOOR, yesterday)).isEqualTo("hall/door 80% replayed");
    assertThat(tap.send(DOOR, yesterday)).isEqualTo("cached");
    assertThat(tap.send(DOOR, "{'battery': 80, 'last_seen': " + Tap.NOON.toEpochMilli() + "}"))
        .isEqualTo("hall/door 80%");
    assertThat(tap.report().time()).isEqualTo(Tap.NOON);
  }

  @Test
  void statesThatFollowTheBridgesStartProveNoLife() {
    tap.send("zigbee2mqtt/bridge/state", "{'state': 'online'}");

    assertThat(tap.send(DOOR, "{'battery': 80}")).isEqualTo("hall/door 80% replayed");
    assertThat(tap.send(DOOR, "{'battery': 80}")).isEqualTo("hall/door 80%");
    tap.now = Tap.NOON.plusSeconds(600);
    assertThat(tap.send("zigbee2mqtt/leak", "{'battery': 70}")).isEqualTo("leak 70%");
  }

  @Test
  void aRetainedBridgeStateIsNoStart() {
    tap.send("zigbee2mqtt/bridge/state", "online".getBytes(UTF_8), true);

    assertThat(tap.send(DOOR, "{'battery': 80}")).isEqualTo("hall/door 80%");
  }

  @ParameterizedTest
  @ValueSource(strings = {"offline", "{'state': 'offline'}"})
  void anOfflineDeviceIsGoneUntilItSaysSomethingNew(String offline) {
    tap.send(DOOR, "{'battery': 80, 'linkquality': 90}");

    assertThat(tap.send(DOOR + "/availability", offline)).isEqualTo("hall/door gone");
    assertThat(tap.send(DOOR, "{'battery': 80}")).isEqualTo("hall/door 80% replayed");
    assertThat(tap.send(DOOR, "{'battery': 79}")).isEqualTo("hall/door 79%");
    assertThat(tap.send(DOOR + "/availability", "online")).isEqualTo("not-an-uplink");
  }
}
