package io.perennial.daemon.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  private static final String SITE =
      """
      site: test
      cycle: {period_s: 900}
      radio: {tx_j: 1.635e-4, rx_j: 1e-4, range_m: 1500}
      target_lifetime_s: 315576000
      defaults: {capacity_mah: 2600, chemistry: alkaline, cells: 2, idle_w: 1.5e-5}
      nodes:
        - {id: gw, role: sink, x: 0, y: 0}
        - {id: a, x: 100, y: 0, panel_m2: 4e-4, energy_j: 10800}
      """;

  private final SiteFolder folder;

  UnitsTest(@TempDir Path path) {
    folder = new SiteFolder(path);
  }

  @ParameterizedTest
  @CsvSource({
    "900, 15min",
    "900, 0.25 H",
    "900, 9e2",
    "315576000, 10y",
    "315576000, 120 months",
    "1.635e-4, 163.5 µJ",
    "1500, 1.5km",
    "1.5e-5, 15uW",
    "1.5e-5, 1.5e-2 mW",
    "4e-4, 4 cm²",
    "2600, 2.6Ah",
    "capacity_mah: 2600, capacity_j: 2600mAh",
    "10800, 3Wh",
    "10800, 1000 mAh"
  })
  void aQuantityIsTheSameInAnyUnit(String plain, String written) {
    assertThat(folder.read(SITE.replace(plain, written)).site())
        .isEqualTo(folder.read(SITE).site());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          900                | 15 kJ        | is "15 kJ" but must be a number of seconds
          900                | -15min       | must be from
          1.5e-5             | 5 uA         | a number of watts, or one with nW, µW, mW or W
          1.5e-5             | 15 MW        | a number of watts
          10800              | '"1,500 J"'  | reads two ways. Write 1500
          cells: 2           | cells: 2 V   | must be a whole number
          energy_j: 10800    | capacity_j: 900, chemistry: supercap, energy_j: 1mAh | is a charge
          """)
  void aUnitThatDoesNotFitIsRefused(String plain, String written, String cause) {
    assertThat(folder.errors(SITE.replace(plain, written)))
        .singleElement()
        .asString()
        .contains(cause);
  }
}
