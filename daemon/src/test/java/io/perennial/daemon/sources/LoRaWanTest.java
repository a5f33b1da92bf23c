package io.perennial.daemon.sources;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.wire.Decoded;
import io.perennial.model.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoRaWanTest {
  private static final String EVENT = "application/app/device/A1/event/";
  private static final String TTS = "v3/app@ttn/devices/soil/up";

  private final Tap chirp = Tap.of("chirpstack");
  private final Tap things = Tap.of("things-stack");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'Bat': 3.321                               | a1 3.321 V
          'BAT': 3.672                               | a1 3.672 V
          'battery': 93                              | a1 93%
          'battery': 3600                            | a1 3.6 V
          'battery_v': 3                             | a1 3 V
          'BatV': 3.05                               | a1 3.05 V
          'batteryVoltage': 2950                     | a1 2.95 V
          'batteryLevel': 3.1, 'batteryLow': 0       | a1 3.1 V
          'battery_percent': 3                       | a1 3%
          'Supervisory': {'Battery': '2.8V'}         | a1 2.8 V
          'battery': {'voltage': 3.2, 'low': false}  | a1 3.2 V
          'Bat': '3,3 V'                             | a1 3.3 V
          'battery': 'ok'                            | a1 no level
          'battery': null                            | a1 no level
          'battery_v': 0                             | a1 no level
          'voltage': 230, 'level': 4                 | a1 no level
          'history': [{'battery': 90}]               | a1 no level
          'battery': 3                               | ambiguous-battery; a1 no level
          'battery': 0                               | ambiguous-battery; a1 no level
          'battery': 0.93                            | ambiguous-battery; a1 no level
          'battery': 12.6                            | ambiguous-battery; a1 no level
          'battery': 255                             | ambiguous-battery; a1 no level
          'battery_pct': 255                         | invalid-value; a1 no level
          """)
  void aDecodersBatteryIsFoundUnderItsUsualNames(String fields, String heard) {
    assertThat(up(chirp, fields)).isEqualTo(heard);
  }

  @Test
  void aFieldKeepsTheUnitThatItFirstShowed() {
    Tap percent = Tap.of("chirpstack");
    up(chirp, "'battery': 3.1");
    up(percent, "'battery': 40");

    assertThat(up(chirp, "'battery': 3")).isEqualTo("a1 3 V");
    assertThat(up(chirp, "'battery': 65")).isEqualTo("a1 65 V");
    assertThat(up(percent, "'battery': 3")).isEqualTo("a1 3%");
    assertThat(up(percent, "'battery': 0")).isEqualTo("a1 0%");
  }

  @Test
  void aPackOfTwelveVoltsNeverTurnsIntoPercent() {
    up(chirp, "'battery': 12.1");

    assertThat(up(chirp, "'battery': 12")).startsWith("ambiguous-battery");
  }

  @ParameterizedTest
  @CsvSource({
    "84.25, false, false, a1 84.25%",
    "3.1, false, false, a1 3.1%",
    "0, true, false, a1 no level",
    "0, false, true, a1 no level"
  })
  void aStatusIsPercentUnlessAFlagIsSet(String level, String mains, String none, String heard) {
    String status =
        "{'batteryLevel': %s, 'externalPowerSource': %s, 'batteryLevelUnavailable': %s}";

    assertThat(chirp.send(EVENT + "status", status.formatted(level, mains, none))).isEqualTo(heard);
  }

  @Test
  void aDeviceWithBothScalesIsReadByOne() {
    Tap curved = Tap.withCurve("chirpstack");
    String status = "{'batteryLevel': 100}";

    assertThat(up(curved, "'Bat': 3.3")).isEqualTo("a1 3.3 V");
    assertThat(curved.send(EVENT + "status", status)).isEqualTo("a1 no level");
    assertThat(chirp.send(EVENT + "status", status)).isEqualTo("a1 100%");
    assertThat(up(chirp, "'Bat': 3.3")).isEqualTo("a1 no level");
  }

  @Test
  void whatTheServerSaysItselfProvesNoLife() {
    assertThat(chirp.send(EVENT + "log", "{'level': 'ERROR'}")).isEqualTo("not-an-uplink");
    assertThat(chirp.send(EVENT + "txack", "{'fCntDown': 3}")).isEqualTo("not-an-uplink");
    assertThat(chirp.send(EVENT + "ack", "{'acknowledged': false}")).isEqualTo("not-an-uplink");
    assertThat(things.send(TTS, "{'simulated': true}")).isEqualTo("not-an-uplink");
    assertThat(chirp.send(EVENT + "join", "{'devAddr': '01'}")).isEqualTo("a1 no level");
  }

  @Test
  void thingsStackLeavesOutZeroAndWritesUnitsAsText() {
    String heard =
        things.send(
            TTS,
            """
            {'received_at': '2027-01-01T11:59:58.869542824Z', 'uplink_message': {'decoded_payload':
              {'Bat': '3.384 V', 'TempC_DS18B20': '0.00 °C', 'TempC_SHT': '21.5 °C'}}}""");

    assertThat(heard).isEqualTo("soil 3.384 V");
    assertThat(things.report().seq()).isZero();
    assertThat(things.report().temperatureCelsius()).isEqualTo(21.5);
    assertThat(things.report().time()).isEqualTo("2027-01-01T11:59:58.869542824Z");
  }

  @Test
  void aServersLastPercentageCountsOnceAndAtItsOwnTime() {
    assertThat(percentage("12:00", "06:00", 90)).isEqualTo("soil 90% replayed; soil no level");
    assertThat(((Report) ((Decoded.Valid<Heard>) things.last.get(0)).value().uplink()).time())
        .isEqualTo("2027-01-01T06:00:00Z");
    assertThat(percentage("13:00", "06:00", 90)).isEqualTo("soil no level");
    assertThat(percentage("14:00", "14:00", 89)).isEqualTo("soil 89%");
    assertThat(percentage("15:00", "14:00", 89)).isEqualTo("soil no level");
  }

  private String percentage(String sent, String measured, int value) {
    return things.send(
        TTS,
        """
        {'received_at': '2027-01-01T%s:00Z', 'uplink_message':
          {'last_battery_percentage': {'received_at': '2027-01-01T%s:00Z', 'value': %d}}}"""
            .formatted(sent, measured, value));
  }

  private static String up(Tap tap, String fields) {
    return tap.send(EVENT + "up", "{'fCnt': 1, 'object': {" + fields + "}}");
  }
}
