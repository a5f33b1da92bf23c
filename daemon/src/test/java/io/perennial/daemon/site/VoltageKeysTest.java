package io.perennial.daemon.site;

import static io.perennial.daemon.site.SiteFolder.HEAD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perennial.model.Store;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VoltageKeysTest {
  private final SiteFolder folder;

  VoltageKeysTest(@TempDir Path path) {
    folder = new SiteFolder(path);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.2=100 2.5=50 2=0", "2.0 V = 0 %, 2.5V=50%; 3.20=100"})
  void aCurveIsReadInAnyOrderAndWrittenPlainly(String curve) {
    assertThat(CurveText.write(store("", "curve: '" + curve + "'").curve()))
        .isEqualTo("2=0 2.5=50 3.2=100");
  }

  @Test
  void aCutoffInVoltsBecomesJoulesOnTheCurve() {
    Store store = store(", chemistry: alkaline, cutoff_v: 2500mV", "cells: 2");

    assertThat(store.cutoffJoules()).isCloseTo(10_000, within(1e-6));
  }

  @Test
  void aNodesOwnWordDropsTheDefaultsThatItContradicts() {
    String defaults = ", chemistry: coin, curve: 3=100 2=0, cutoff_v: 2.5";

    assertThat(store(defaults, "cutoff_j: 7").cutoffJoules()).isEqualTo(7);
    assertThat(store(defaults, "chemistry: coin").curve().fullVolts()).isEqualTo(3);
    assertThat(store(defaults, "chemistry: li-ion").curve().fullVolts()).isEqualTo(4.19);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          curve: [3, 2]                                 | one line of volts=percent pairs
          curve: 3=100 low=0                            | has "low=0"
          curve: 3=90 2=0, cutoff_v: 2.2                | runs from 0% to 90%
          curve: 3=100 3.1=50 2=0                       | must rise together
          cutoff_v: 2.2                                 | needs a chemistry or a curve
          cutoff_v: 2.2, chemistry: alkaline            | below the 1.65 V of a full store
          cutoff_v: 2.2, cutoff_j: 5, chemistry: coin   | is given beside cutoff_j
          temperature_v_per_c: 2                        | from -0.1 to 0.1
          """)
  void aMistakeGetsOneErrorThatSaysWhatIsWanted(String keys, String wanted) {
    assertThat(folder.errors(site("", keys)))
        .filteredOn(line -> line.contains("line 5"))
        .singleElement()
        .asString()
        .contains(wanted);
  }

  private Store store(String defaults, String keys) {
    return folder.read(site(defaults, keys)).site().nodes().get(1).store();
  }

  private static String site(String defaults, String keys) {
    return HEAD.replace("20000", "20000" + defaults)
        + "nodes: [{id: gw, role: sink}, {id: a, %s}]\n".formatted(keys)
        + "links: [{from: a, to: gw, delivery: 1}]\n";
  }
}
