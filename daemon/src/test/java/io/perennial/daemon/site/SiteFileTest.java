package io.perennial.daemon.site;

import static io.perennial.daemon.site.SiteFolder.HEAD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perennial.model.Chemistry;
import io.perennial.model.Cycle;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Position;
import io.perennial.model.Radio;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteFileTest {
  private static final double TOLERANCE_JOULES = 1e-6;
  private static final String PAIR =
      """
      nodes: [{id: gw, role: sink}, {id: a}]
      links: [{from: a, to: gw, delivery: 0.9}]
      """;

  private final SiteFolder folder;

  SiteFileTest(@TempDir Path path) {
    folder = new SiteFolder(path);
  }

  @Test
  void whatIsLeftOutTakesItsDefault() {
    SiteFile read = folder.read(HEAD + PAIR);

    Site site = read.site();
    assertThat(read.warnings()).isEmpty();
    assertThat(site.cycle()).isEqualTo(new Cycle(30, 30, 0.01, 16));
    assertThat(site.radio())
        .isEqualTo(new Radio(new Radio.PerPacket(2e-4, 1e-4), 720, 0, 0.25, false));
    assertThat(site.maxParents()).isEqualTo(4);
    assertThat(site.reportInterval()).isNull();
    assertThat(site.policies()).isEqualTo(Policies.DEFAULT);
    assertThat(site.nodes().get(1))
        .isEqualTo(Node.builder("a", Role.SENSOR).store(Store.full(20000)).build());
  }

  @Test
  void everyKeyReachesTheSite() {
    Site site =
        folder
            .read(
                """
                version: 1
                site: span
                cycle: {period_s: 5, max_period_s: 60, slot_s: 0.02, channels: 4}
                radio: {kind: per-packet, tx_j: 3e-4, rx_j: 2e-4, listen_j: 1e-5,
                        min_delivery: 0.4, packet_bits: 800, acks: true}
                max_parents: 2
                report_s: 900
                target_lifetime_s: 3.2e8
                policies: {routing: etx-tree, activity: uniform, duty_cycle: none}
                nodes:
                  - {id: a, x: 1, y: 2, z: 3, capacity_j: 900, energy_j: 800, cutoff_j: 50,
                     chemistry: nimh, cells: 3, idle_w: 1e-5, sense_j: 2e-3, packets: 6,
                     harvest_w: 4e-6, panel_m2: 5e-4, group: g, min_activity: 0.2, forwards: false}
                  - {id: gw, role: sink}
                links: [{from: a, to: gw, delivery: 90%}]
                """)
            .site();

    Node a =
        Node.builder("a", Role.SENSOR)
            .position(new Position(1, 2, 3))
            .store(new Store(900, 800, 50, Chemistry.NIMH, 3))
            .idleWatts(1e-5)
            .senseJoules(2e-3)
            .packets(6)
            .harvestWatts(4e-6)
            .panelSquareMetres(5e-4)
            .group("g")
            .minActivity(0.2)
            .forwards(false)
            .build();
    assertThat(site)
        .isEqualTo(
            new Site(
                "span",
                new Cycle(5, 60, 0.02, 4),
                new Radio(new Radio.PerPacket(3e-4, 2e-4), 800, 1e-5, 0.4, true),
                2,
                Duration.ofSeconds(900),
                Duration.ofSeconds(320_000_000),
                new Policies(
                    Policies.Routing.ETX_TREE,
                    Policies.Activity.UNIFORM,
                    Policies.DutyCycle.NONE,
                    Policies.Burst.PRICED,
                    Policies.Stream.TIME_SHARE,
                    Policies.DEFAULT.tuning()),
                List.of(a, Node.builder("gw", Role.SINK).packets(0).build()),
                List.of(link("a", "gw", 0.9)),
                null));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n\t", "\r\n  ", ""})
  void jsonReadsLikeYaml(String lineBreak) {
    String json =
        """
        {
        "site":"t\\u0065st","cycle":{"period_s":30},"report_s":null,
        "radio":{"tx_j":2E-4,"rx_j":0.0001},"defaults":{"capacity_j":2.0e+4},
        "nodes":[{"id":"gw","role":"sink"},{"id":"a"}],
        "links":[{"from":"a","to":"gw","delivery":0.9}]}"""
            .replace("\n", lineBreak);

    assertThat(SiteFile.read(folder.save("site.json", json))).isEqualTo(folder.read(HEAD + PAIR));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"007", "1.10", "1e3", "no", "0x1F", "12:30", "2026-01-01", "Süd 北", "a b"})
  void idsStayAsWritten(String id) {
    Site site =
        folder
            .read(HEAD + PAIR.replace(": a}", ": " + id + "}").replace(": a,", ": " + id + ","))
            .site();

    assertThat(site.links()).containsExactly(link(id, "gw", 0.9));
  }

  @Test
  void anchorsAndMergesAreFollowed() {
    Site site =
        folder
            .read(
                HEAD
                    + """
                    nodes:
                      - {id: gw, role: sink}
                      - &big {id: a, capacity_j: 5, packets: 3}
                      - {<<: *big, id: b, packets: 2}
                    links: []
                    """)
            .site();

    assertThat(site.nodes().get(2))
        .isEqualTo(Node.builder("b", Role.SENSOR).store(Store.full(5)).packets(2).build());
  }

  @Test
  void rolesKeepOnlyTheDefaultsThatTheyCanUse() {
    List<Node> nodes =
        folder
            .read(
                HEAD.replace("20000", "9, sense_j: 1, group: g")
                    + """
                    nodes: [{id: gw, role: sink}, {id: r, role: relay}, {id: m, mains: yes}]
                    links: []
                    """)
            .site()
            .nodes();

    assertThat(nodes)
        .containsExactly(
            Node.builder("gw", Role.SINK).packets(0).build(),
            Node.builder("r", Role.RELAY).store(Store.full(9)).packets(0).build(),
            Node.builder("m", Role.SENSOR).senseJoules(1).group("g").build());
  }

  @ParameterizedTest
  @CsvSource({
    "alkaline, 2, 10800",
    "lithium-thionyl, 1, 12960",
    "coin, 1, 10800",
    "Li-Ion, 1, 13320",
    "LiFePO4, 1, 11520",
    "NiMH, 3, 12960"
  })
  void milliampereHoursOverrideADefaultInJoules(String chemistry, int cells, double joules) {
    String node =
        "{id: a, capacity_mah: 1000, chemistry: %s, cells: %s}".formatted(chemistry, cells);

    Store store = folder.read(HEAD + PAIR.replace("{id: a}", node)).site().nodes().get(1).store();

    assertThat(store.capacityJoules()).isCloseTo(joules, within(TOLERANCE_JOULES));
    assertThat(store.energyJoules()).isEqualTo(store.capacityJoules());
  }

  @Test
  void linksComeFromPositionsWhenNoneAreListed() {
    Site site =
        folder
            .read(
                """
                site: tower
                cycle: {period_s: 30}
                radio: {kind: first-order, packet_bits: 2000, electronics_j_per_bit: 5e-8,
                        amplifier_j_per_bit: 1e-10, exponent: 2, range_m: 5}
                defaults: {capacity_j: 1}
                nodes: [{id: gw, role: sink, z: 0}, {id: a, x: 3, y: 4}, {id: b, x: 3, y: 4, z: 1}]
                """)
            .site();

    assertThat(site.radio().costs()).isEqualTo(new Radio.FirstOrder(5e-8, 1e-10, 2));
    assertThat(site.links())
        .containsExactlyInAnyOrder(
            link("a", "gw", 1), link("gw", "a", 1), link("a", "b", 1), link("b", "a", 1));
  }

  @Test
  void likeWarningsAreCountedAndPanelsNeedNone() {
    String site =
        HEAD
            + """
            target_lifetime_s: 3e8
            nodes:
              - {id: gw, role: sink}
              - {id: a, panel_m2: 4e-4, harvester_scale: 2}
              - {id: b, panel_m2: 4e-4, harvester_scale: 2}
            links: [{from: a, to: gw, delivery: 1}, {from: b, to: gw, delivery: 1}]
            """;

    assertThat(folder.warnings(site))
        .containsExactly(
            "site.yaml line 8: harvester_scale of node \"a\" is ignored, because there is no harvester."
                + " (1 more like this.)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {id: a}    | {id: a, group: pier}    | group "pier" has one sensor
          {id: a}    | {id: a, energy_j: 0}    | energy_j of node "a" is at or below its cutoff
          {id: a}    | {id: a, x: 4}           | y of node "a" is missing, and is taken as 0
          role: sink | role: sink, group: g    | group of node "gw" is ignored
          0.9        | 0.2                     | line 5: node "a" has no route to a sink
          rx_j: 1e-4 | rx_j: 1e-4, acks: true  | times that of the reverse link
          rx_j: 1e-4 | rx_j: 1e-4, range_m: 30 | range_m is ignored
          """)
  void whatMayNotBeMeantDrawsAWarning(String sound, String doubtful, String warning) {
    assertThat(folder.warnings((HEAD + PAIR).replace(sound, doubtful)))
        .singleElement()
        .asString()
        .contains(warning);
  }

  static Link link(String from, String to, double delivery) {
    return new Link(new NodeId(from), new NodeId(to), delivery);
  }
}
