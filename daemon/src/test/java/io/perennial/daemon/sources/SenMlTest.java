package io.perennial.daemon.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SenMlTest {
  private final Tap tap = Tap.of("senml");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'bn': 'a:', 'n': 'cell', 'u': '%EL', 'v': 0.8}           | a 0.8%
          {'bn': 'a:', 'n': 'battery', 'u': '%', 'v': 0.8}          | a 80%
          {'bn': 'a/', 'n': 'battery', 'u': '/', 'v': 0.8}          | a 80%
          {'bn': 'a:', 'n': 'battery', 'u': '%', 'v': 80}           | invalid-value; a no level
          {'bn': 'a:', 'n': 'valve', 'u': '%', 'v': 0.8}            | a no level
          {'bn': 'a:', 'n': 'battery', 'u': 'EL', 'v': 90}          | a no level
          {'bn': 'a:', 'n': 'battery', 'u': 'J', 'v': 90}           | a 90 J
          {'bn': 'a:', 'n': 'voltage', 'u': 'V', 'v': 3.1}          | a 3.1 V
          {'bn': 'a:', 'n': 'voltage', 'u': 'V', 'v': 120.1}        | a no level
          {'n': 'urn:dev:ow:10e2:vbat', 'u': 'mV', 'v': 3100}       | urn:dev:ow:10e2 3.1 V
          {'n': 'urn:dev:ow:beef', 'u': '%EL', 'v': 9}              | urn:dev:ow:beef 9%
          {'n': 'battery', 'u': '%EL', 'v': 9}                      | invalid-value
          {'bn': 'a', 'u': '%EL', 'v': '9'}                         | invalid-value
          {'bn': 'a', 'u': '%EL', 'v': 9, 'scale_': 2}              | invalid-value
          {'bn': 'a', 'u': '%EL', 'v': 9, 'bver': 11}               | invalid-value
          7                                                         | malformed
          """)
  void unitsAndNamesMeanWhatTheStandardSays(String record, String heard) {
    assertThat(tap.send("senml/x", "[" + record + "]")).isEqualTo(heard);
  }

  @Test
  void baseFieldsCarryForwardAndTheOldestComesFirst() {
    String heard =
        tap.send(
            "senml/x",
            """
            [{'bn': 'a:', 'bt': 1798804800, 'bu': 'V', 'bv': 3},
             {'n': 'vbat', 'v': 0.25}, {'n': 'temp', 'u': 'K', 'v': 290.15},
             {'n': 'vbat', 'v': 0.5, 't': -120},
             {'bn': 'b:', 'n': 'vbat', 'v': -0.5, 't': -60}]""");

    assertThat(heard).isEqualTo("a 3.5 V; b 2.5 V; a 3.25 V");
    assertThat(tap.report().time()).isEqualTo(Tap.NOON);
    assertThat(tap.report().temperatureCelsius()).isCloseTo(20, within(1e-9));
  }

  @Test
  void timesUnderTwoToThe28CountFromArrival() {
    String pack = "[{'bn': 'a', 'u': '%%EL', 'v': 9, 't': %d}]";

    tap.send("senml/x", pack.formatted(-90));
    assertThat(tap.report().time()).isEqualTo(Tap.NOON.minusSeconds(90));
    tap.send("senml/x", pack.formatted((1 << 28) - 1));
    assertThat(tap.report().time()).isEqualTo(Tap.NOON.plusSeconds((1 << 28) - 1));
    tap.send("senml/x", pack.formatted(1 << 28));
    assertThat(tap.report().time()).isEqualTo(Instant.ofEpochSecond(1 << 28));
  }
}
