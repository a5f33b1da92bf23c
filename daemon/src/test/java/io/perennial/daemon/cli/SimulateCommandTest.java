package io.perennial.daemon.cli;

import static io.perennial.daemon.cli.Span.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.daemon.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulateCommandTest {
  private static final double ROUNDING_JOULES = 1e-6;

  @TempDir Path folder;

  @Test
  void everyNodesBooksBalance() throws IOException {
    JsonNode result =
        simulate("--days 40 --json --fail east@3d --repair east@5d --shade tip@1d=0").json();

    assertThat(result.get("overflow_j").asDouble()).isPositive();
    assertThat(result.get("node_hours_down").asDouble()).isPositive();
    assertThat(result.get("nodes")).hasSize(5);
    for (JsonNode node : result.get("nodes")) {
      double in = sum(node, "start_j", "harvested_j", "refilled_j");
      assertThat(in - sum(node, "spent_j", "overflow_j"))
          .isCloseTo(node.get("end_j").asDouble(), within(ROUNDING_JOULES));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"priced", "etx-tree"})
  void withoutHarvestTheFirstDeathComesWhenThePlanSays(String routing) throws IOException {
    String dark = Span.YAML.replace(", panel_m2: 1.0e-5", "").replace("1.5e-5", "3.0e-6");
    String flags = "--json --routing " + routing;
    JsonNode plan = Span.run("plan", folder, dark, flags).json();
    JsonNode result =
        Span.run("simulate", folder, dark, flags + " --days 400 --until-outage").json();

    assertThat(result.get("first_outage_s").asDouble())
        .isCloseTo(plan.get("lifetime_s").asDouble(), withinPercentage(3))
        .isCloseTo(result.get("duration_s").asDouble(), within(3600.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.9", "1"})
  void siteThatSpendsOnlyOnItsRadioSettlesAndLosesNoSampleToReports(String delivery)
      throws IOException {
    String site =
        """
        version: 1
        site: diamond
        cycle: {period_s: 30}
        radio: {kind: per-packet, tx_j: 1.6e-4, rx_j: 1.0e-4}
        defaults: {capacity_j: 5000, harvest_w: 1.0e-5}
        nodes: [{id: gw, role: sink}, {id: a}, {id: b}, {id: c}]
        links:
          - {from: a, to: gw, delivery: P}
          - {from: b, to: gw, delivery: P}
          - {from: c, to: a, delivery: P}
          - {from: c, to: b, delivery: P}
        """
            .replace("P", delivery);
    Invocation run = Span.run("simulate", folder, site, "--days 2 --json --log");

    assertThat(run.err()).contains("first plan").doesNotContain("the cost of a sample changed");
    assertThat(run.json().get("worst_served_share").asDouble()).isGreaterThan(0.99);
  }

  @Test
  void theSameSeedGivesTheSameBytes() throws IOException {
    String flags = "--days 5 --json --lose-reports 0.2 --seed ";
    Invocation first = simulate(flags + 7);

    assertThat(simulate(flags + 7)).isEqualTo(first);
    assertThat(simulate(flags + 8).json().get("spent_j")).isNotEqualTo(first.json().get("spent_j"));
  }

  @Test
  void groupIsOneSourceAndRelayIsNone() throws IOException {
    JsonNode result = simulate("--days 2 --json").json();

    assertThat(result.get("sources")).map(s -> s.get("id").asText()).containsExactly("tip", "pier");
    assertThat(result.get("samples_wanted").asInt()).isEqualTo(2 * 2 * 1440);
    assertThat(result.get("worst_served_share").asDouble()).isBetween(0.98, 1.0);
    assertThat(result.get("first_outage_s").isNull()).isTrue();
    assertThat(result.get("schedules_j").asDouble()).isPositive();
  }

  @Test
  void scriptedFailureIsFoundByTheControllerAndIsNoOutage() throws IOException {
    Invocation run = simulate("--days 4 --json --log --fail tip@01-02 --repair tip@2d");

    assertThat(run.err()).contains("2027-01-02 00:00 UTC  tip breaks down", "tip fell silent");
    assertThat(run.json().get("node_hours_failed").asDouble()).isEqualTo(24);
    assertThat(run.json().get("node_hours_down").asDouble()).isZero();
    assertThat(run.json().get("worst_served").asText()).isEqualTo("tip");
    assertThat(run.json().get("worst_served_share").asDouble()).isCloseTo(0.75, within(0.01));
  }

  @Test
  void controllerThatHearsNoReportCannotNoticeFailure() throws IOException {
    Invocation run = simulate("--days 2 --log --fail tip@1d --lose-reports 1");

    assertThat(run.err()).contains("tip breaks down").doesNotContain("fell silent");
  }

  @Test
  void recordsAreAnsweredDeliveredAndPaidFor() throws IOException {
    JsonNode calm = simulate("--days 1 --json").json();
    JsonNode shaken = simulate("--days 1 --json --record tip@1h/12h=90000").json();

    assertThat(shaken.get("burst_packets_wanted").asInt()).isEqualTo(2000);
    assertThat(shaken.get("burst_packets_delivered").asInt()).isEqualTo(2000);
    assertThat(sum(shaken, "spent_j") - sum(calm, "spent_j")).isGreaterThan(2000 * 2 * 1.635e-4);
  }

  @Test
  void recordBeyondTheStoreGoesInPartsWithoutAnOutage() throws IOException {
    String small = Span.YAML.replace("id: tip,", "id: tip, capacity_j: 10,");
    String flags = "--days 10 --start 06-01 --json --record tip@2d=9000000";
    JsonNode result = Span.run("simulate", folder, small, flags).json();

    assertThat(result.get("burst_packets_delivered").asDouble() * 1.635e-4).isGreaterThan(10);
    assertThat(result.get("first_outage_s").isNull()).isTrue();
  }

  @Test
  void reportsArePaidFor() throws IOException {
    double hourly = simulate("--days 1 --json").json().get("spent_j").asDouble();
    double often = simulate("--days 24h --json --report-s 1min").json().get("spent_j").asDouble();

    assertThat(often - hourly).isGreaterThan(5 * (1440 - 24) * 1.635e-4);
  }

  @Test
  void theFieldHarvestsTheWeatherFileFromItsFirstHour() throws IOException {
    Path weather =
        Files.writeString(
            folder.resolve("sun.csv"),
            "time,ghi\n2030-03-01T00:00Z,100\n2030-03-01T01:00Z,300\n2030-03-01T02:00Z,200\n");
    JsonNode result = simulate("--days 1 --json --weather", weather).json();

    assertThat(result.get("start").asText()).isEqualTo("2030-03-01T00:00:00Z");
    assertThat(entry(result.get("nodes"), "tip").get("harvested_j").asDouble())
        .isCloseTo(1e-5 * 200 * 86_400, within(ROUNDING_JOULES));
  }

  @Test
  void theControllerIsNotShownTheWeather() throws IOException {
    String hungry = Span.YAML.replace("id: tip,", "id: tip, sense_j: 0.05,");
    Path chicago = Prerequisites.shared("data/weather/chicago.epw");
    String flags = "--days 0.2 --log --weather";
    Path blazing =
        Files.writeString(
            folder.resolve("sun.csv"),
            "time,ghi\n2027-01-01T06:00Z,0\n2027-01-01T07:00Z,0\n2027-01-01T08:00Z,0\n"
                + "2027-01-01T09:00Z,0\n2027-01-01T10:00Z,0\n2027-01-01T11:00Z,1000\n");

    assertThat(decisions(Span.run("simulate", folder, hungry, flags, blazing)))
        .isNotEmpty()
        .isEqualTo(decisions(Span.run("simulate", folder, hungry, flags, chicago)));
  }

  @Test
  void theSummaryNamesTheFirstOutage() throws IOException {
    String flat = Span.YAML.replace("id: left,", "id: left, energy_j: 0,");
    Invocation run = Span.run("simulate", folder, flat, "--days 1 --start 10-01");

    assertThat(run.out())
        .contains("node left ran flat after 0 s, on 2027-10-01 00:00 UTC", "24 node-hours");
  }

  @Test
  void siteThatCannotBePlannedSaysWhy() throws IOException {
    String crowded = Span.YAML.replace("id: tip,", "id: tip, packets: 90000,");
    Invocation run = Span.run("simulate", folder, crowded, "--days 2 --json --duty-cycle none");

    assertThat(run.json().get("samples_delivered").asInt()).isZero();
    assertThat(run.err()).contains("gave no plan");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --days 0                        | --days is 0 but must be from 0.001 to 36525
          --days NaN                      | --days is NaN
          --days 1 --lose-reports 10      | --lose-reports is 10 but must be from 0 to 1
          --days 1 --report-s 0           | --report-s is 0
          --days 1 --start 02-30          | --start is "02-30" but must be like
          --days 1 --fail eest@1h         | Did you mean "east"?
          --days 1 --fail east            | write it like deck-1@30d.
          --days 1 --fail east@2d         | is not within the 24 hours from
          --days 1 --fail east@soon       | write the time like
          --days 1 --fail east@0s/0s      | between repeats
          --days 9 --fail east@0s/1s      | 100,000 incidents at most
          --days 1 --shade east@1h        | write it like deck-1@30d=0.05.
          --days 1 --shade east@1h=20     | from 0 to 1
          --days 1 --shade left@1h=0.5    | lives on no panel
          --days 1 --record tip@1h=1.5    | the size must be whole
          --days 1 --record gw@1h=100     | a sink has nowhere
          --days 1 --weather nowhere.epw  | nowhere.epw
          --days 1 --json --csv           | Give one of them
          --days 1 --report site.yaml     | must end in .html
          --days 1 --report no/such.html  | its folder does not exist
          """)
  void badFlagIsRefusedByName(String flags, String message) throws IOException {
    Invocation run = simulate(flags);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }

  private Invocation simulate(String flags, Object... more) throws IOException {
    return Span.run("simulate", folder, Span.YAML, flags, more);
  }

  private static List<String> decisions(Invocation run) {
    return run.err().lines().filter(line -> line.contains("controller:")).toList();
  }

  private static double sum(JsonNode json, String... keys) {
    return Stream.of(keys).mapToDouble(key -> json.get(key).asDouble()).sum();
  }
}
