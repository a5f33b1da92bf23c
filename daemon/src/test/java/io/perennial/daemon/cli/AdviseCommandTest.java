package io.perennial.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviseCommandTest {
  private Path site;

  @BeforeEach
  void writeSite(@TempDir Path folder) throws IOException {
    site =
        Files.writeString(
            folder.resolve("site.yaml"),
            """
            version: 1
            site: pier
            cycle: {period_s: 30}
            radio: {kind: per-packet, tx_j: 1.635e-4, rx_j: 9.78e-5}
            report_s: 3600
            defaults: {capacity_j: 1000}
            nodes:
              - {id: gw, role: sink}
              - {id: '=1', energy_j: 400, x: -2.5, y: 4}
              - {id: '<script>', energy_j: 900}
              - {id: 'pier "3", α', energy_j: 0}
            links:
              - {from: '=1', to: gw, delivery: 1}
              - {from: '<script>', to: '=1', delivery: 1}
              - {from: 'pier "3", α', to: '<script>', delivery: 1}
            """);
  }

  @Test
  void theSheetKeepsNamesAsTextAndNumbersAsNumbers() throws IOException {
    Invocation run = Invocation.of("advise", site, "--until", "1y", "--csv");

    List<CSVRecord> rows = CSVParser.parse(run.out(), CSVFormat.RFC4180).getRecords();
    assertThat(rows).as(run.err()).hasSize(3);
    assertThat(rows.get(0).toList()).startsWith("node", "x_m", "y_m", "z_m", "energy_j");
    assertThat(rows.get(1).toList()).startsWith("'=1", "-2.5", "4", "0", "400").contains("traffic");
    assertThat(rows.get(2).toList())
        .startsWith("pier \"3\", α", "", "", "", "0")
        .contains("flat now");
    assertThat(run.err()).contains("Change 2 batteries", "Proved: no fewer keep a margin of 1%.");
  }

  @Test
  void aDateOutOfReachIsSaidPlainly() throws IOException {
    JsonNode json = Invocation.of("advise", site, "--until", "2400-01-01", "--json").json();

    assertThat(json.get("reachable").asBoolean()).isFalse();
    assertThat(json.get("until").asText()).isEqualTo("2400-01-01T00:00:00Z");
    assertThat(json.get("text").asText())
        .contains("cannot last until 2400-01-01", "even with every battery fresh")
        .contains("then last until " + json.at("/all_fresh/lasts_until").asText().substring(0, 10));
  }

  @Test
  void withNoQuestionItNamesAnUpgradeAndTheWeakPoints() {
    assertThat(Invocation.of("advise", site).out())
        .contains(
            "The best next step is a relay beside pier \"3\", α", "3 single points of failure")
        .containsPattern("=1 +<script>, pier");
  }

  @Test
  void aBatteryCanBeResizedEvenWhereItsNodeHasAnEqualsSign() throws IOException {
    double fresh = lifetimeWith("=1");

    assertThat(lifetimeWith("=1=500")).isCloseTo(fresh / 2, withinPercentage(0.1));
  }

  @Test
  void aBatterysSizeMayCarryAUnit() throws IOException {
    Files.writeString(site, Files.readString(site).replace("1000}", "1000, chemistry: coin}"));
    double inJoules = lifetimeWith("=1=540");

    assertThat(lifetimeWith("=1=150mWh")).isCloseTo(inJoules, withinPercentage(0.1));
    assertThat(lifetimeWith("=1=50mAh")).isCloseTo(inJoules, withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({
    "--csv, Add --until",
    "--until=1y --csv --json, Keep one",
    "--until=1y --lose=gw, one at a time",
    "--until=never, a date such as",
    "--lose=nobody, no node named",
    "--lose=, must name a node",
    "--period=0, from one slot",
    "--battery=<script>=big, a node and joules",
    "--battery=<script>=0, above its cutoff"
  })
  void badFlagsAreExplained(String flags, String words) {
    Invocation run =
        Invocation.of(
            Stream.concat(Stream.of("advise", site), Stream.of(flags.split(" "))).toArray());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }

  private double lifetimeWith(String battery) throws IOException {
    return Invocation.of(
            "advise", site, "--battery", battery, "--battery", "pier \"3\", α", "--json")
        .json()
        .at("/what_if/lifetime_s")
        .asDouble();
  }
}
