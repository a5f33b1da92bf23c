package io.perennial.daemon.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perennial.model.Radio;
import io.perennial.model.Site;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerControlKeysTest {
  /** Full power reaches 100 m. */
  private static final String SITE =
      """
      site: test
      cycle: {period_s: 30, slot_s: 0.02}
      radio: {kind: power-controlled, exponent: 3, noise_dbm: -60, sinr_db: 10,
              max_power_dbm: 10, amplifier_efficiency: 0.6}
      defaults: {capacity_j: 5000}
      nodes:
        - {id: gw, role: sink, x: 0, y: 0}
        - {id: a, x: 100, y: 0}
        - {id: b, x: 101, y: 0}
      """;

  private SiteFolder folder;

  @BeforeEach
  void open(@TempDir Path path) {
    folder = new SiteFolder(path);
  }

  @Test
  void everyPairThatMeetsTheSinrAtFullPowerIsLinked() {
    Site site = folder.read(SITE).site();

    assertThat(site.radio().costs()).isEqualTo(Radio.PowerControlled.of(3, -60, 10, 10, 0.6, 0.02));
    assertThat(site.links())
        .extracting(link -> link.from() + ">" + link.to())
        .containsExactlyInAnyOrder("a>gw", "gw>a", "a>b", "b>a");
  }

  @Test
  void aRangeOrTheHighestAllowedLevelShortensTheReach() {
    for (String key : new String[] {"range_m: 50", "power_levels_dbm: [20, 0, -10]"}) {
      assertThat(folder.read(SITE.replace("sinr_db: 10", "sinr_db: 10, " + key)).site().links())
          .extracting(link -> link.from() + ">" + link.to())
          .containsExactlyInAnyOrder("a>b", "b>a");
    }
  }

  @Test
  void aTargetErrorRateSetsTheSinr() {
    Site site = folder.read(SITE.replace("sinr_db: 10", "target_ber: 1e-5")).site();

    assertThat(((Radio.PowerControlled) site.radio().costs()).sinrDb())
        .isCloseTo(9.588, within(1e-3));
  }

  @Test
  void listedLinksStandAndThoseOutOfReachAreNamed() {
    String site =
        SITE
            + "links: [{from: a, to: gw, delivery: 0.9}, {from: b, to: gw, delivery: 1},"
            + " {from: b, to: a, delivery: 1}]";

    assertThat(folder.read(site).site().links()).hasSize(3);
    assertThat(folder.warnings(site))
        .singleElement()
        .asString()
        .contains("100 m", "\"b\" to \"gw\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sinr_db: 10    | sinr_db: 10, target_ber: 1e-5           | Remove one of them
          sinr_db: 10    | coding: uncoded                         | or give target_ber
          sinr_db: 10    | target_ber: 0.5                         | must be from 1e-15 to 0.1
          sinr_db: 10    | sinr_db: 10, coding: turbo              | convolutional-soft
          sinr_db: 10    | sinr_db: 10, power_levels_dbm: [0, low] | must be a number
          sinr_db: 10    | sinr_db: 10, power_levels_dbm: [11]     | no level at or below
          noise_dbm: -60 | noise_dbm: 60                           | Check its sign
          ', x: 101, y: 0' | ''                                    | no position for b
          """)
  void aMistakeIsNamedOnce(String right, String wrong, String message) {
    assertThat(folder.errors(SITE.replace(right, wrong)))
        .singleElement()
        .asString()
        .contains(message);
  }
}
