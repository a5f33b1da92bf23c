package io.perennial.daemon.site;

import static io.perennial.daemon.site.SiteFolder.HEAD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.perennial.daemon.weather.Latitude;
import io.perennial.model.Node;
import io.perennial.model.Site;
import io.perennial.model.Tuning;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HarvestKeysTest {
  private static final double TOLERANCE_WATTS = 1e-15;
  private static final String GATEWAY =
      HEAD
          + "nodes: [{id: gw, role: sink}, {id: a, reserve_j: 20}]\nlinks: [{from: a, to: gw, delivery: 1}]\n";

  private final SiteFolder folder;

  HarvestKeysTest(@TempDir Path path) {
    folder = new SiteFolder(path);
  }

  @Test
  void theRadioBlocksHarvestOnlyWhereTheSiteSaysSo() {
    String blocking = GATEWAY.replaceFirst("cycle: \\{", "cycle: {radio_blocks_harvest: true, ");

    assertThat(folder.read(GATEWAY).site().cycle().radioBlocksHarvest()).isFalse();
    assertThat(folder.read(blocking).site().cycle().radioBlocksHarvest()).isTrue();
  }

  @Test
  void settingsOfPoliciesAndTheReserveAreRead() {
    Site site =
        folder
            .read(
                GATEWAY
                    + """
                    policies:
                      equalize: {w1: 2, w2: 3, span: 5}
                      threshold: {theta: 20%}
                      fixed: {cycles: 1e5}
                      overflow: {alpha: 0.25, seed: 7}
                      balanced: {epsilon: 0.05, seed: 3, effort: 10}
                    """)
            .site();

    assertEquals(
        new Tuning(
            new Tuning.Equalize(2, 3, 5),
            new Tuning.Threshold(0.2, 10),
            new Tuning.Fixed(100_000),
            new Tuning.Overflow(0.25, 7),
            new Tuning.Balanced(0.05, 3, 10),
            Tuning.DEFAULT.stream()),
        site.policies().tuning());
    assertEquals(20, site.nodes().get(1).reserveJoules());
    assertThat(site.climate()).isNull();
  }

  @Test
  void presetsAndChargersAddToTheSteadyHarvest() {
    String site =
        HEAD.replace("20000", "20000, harvester: vibration, y: 0")
                .replace("1e-4", "1e-4, range_m: 50")
            + """
            chargers:
              - {x: 0, y: 0, power_w: 4, gain: 1e-3}
              - {x: 10, y: 0, power_w: 1, gain: 1e-3, efficiency: 1, exponent: 3}
            nodes:
              - {id: gw, role: sink, x: 0, harvester: none}
              - {id: on-charger, x: 10, harvester: none}
              - {id: far, x: 20, harvest_w: 1e-6, harvester_scale: 2}
            """;

    assertArrayEquals(
        new double[] {0, 2e-3 / 100 + 1e-3, 1e-6 + 2 * 46e-6 + 2e-3 / 400 + 1e-3 / 1000},
        folder.read(site).site().nodes().stream().mapToDouble(Node::harvestWatts).toArray(),
        TOLERANCE_WATTS);
  }

  @Test
  void yearOfWeatherOutranksTheLatitude() {
    folder.save("sun.csv", days(365));

    SiteFile read = folder.read(GATEWAY + "weather: sun.csv\nlatitude_deg: 45\n");

    assertThat(read.site().climate().monthlyWattsPerSquareMetre()).containsOnly(80.0);
    assertEquals(Duration.ofDays(365), read.weather().length());
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void partOfAYearLeavesTheSeasonsToTheLatitude() {
    folder.save("sun.csv", days(100));

    assertThat(folder.warnings(GATEWAY + "weather: sun.csv\n").get(0)).contains("Add latitude_deg");
    assertEquals(
        Latitude.climate(45),
        folder.read(GATEWAY + "weather: sun.csv\nlatitude_deg: 45\n").site().climate());
  }

  @Test
  void latitudeGivesPolarNightAndSouthernSummer() {
    List<Double> north =
        folder.read(GATEWAY + "latitude_deg: 90").site().climate().monthlyWattsPerSquareMetre();
    List<Double> south =
        folder.read(GATEWAY + "latitude_deg: -45").site().climate().monthlyWattsPerSquareMetre();

    assertEquals(0, north.get(11), 1e-9);
    assertThat(north.get(5)).isGreaterThan(100);
    assertThat(south.get(11)).isGreaterThan(3 * south.get(5));
  }

  @Test
  void faultsOfTheWeatherAreReportedWithThoseOfTheSite() {
    folder.save("sun.csv", "time,wind\n2027-01-01,3\n");

    assertThat(folder.errors(GATEWAY + "weather: sun.csv\nmax_parents: 0\n"))
        .satisfiesExactly(
            first -> assertThat(first).startsWith("site.yaml line 8: max_parents"),
            second -> assertThat(second).startsWith("sun.csv line 1: there is no column"),
            last -> assertThat(last).isEqualTo("2 errors."));
  }

  private static String days(int count) {
    return IntStream.range(0, count)
        .mapToObj(day -> LocalDate.of(2027, 1, 1).plusDays(day) + "T00:00Z,80\n")
        .collect(Collectors.joining("", "time,ghi\n", ""));
  }
}
