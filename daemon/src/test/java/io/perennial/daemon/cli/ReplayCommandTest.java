package io.perennial.daemon.cli;

import static io.perennial.daemon.cli.Logs.hour;
import static io.perennial.daemon.cli.Logs.lines;
import static io.perennial.daemon.cli.Logs.node;
import static io.perennial.daemon.cli.Logs.skipped;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.model.Chemistry;
import io.perennial.model.Curve;
import io.perennial.model.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a replay finds, whatever the log's format. */
class ReplayCommandTest {
  private static final double HOUR_SECONDS = 3600;

  private static final Curve CELLS = new Store(1, 1, 0, Chemistry.ALKALINE, 2).curve();

  private Logs logs;

  @BeforeEach
  void open(@TempDir Path folder) {
    logs = new Logs(folder);
  }

  @ParameterizedTest
  @CsvSource({"energy_j, 10", "battery_pct, 0.1"})
  void aSteadyDrainIsForecastToItsEndWithNoSiteFile(String key, double fall) throws IOException {
    String log = lines(401, h -> report("a", h, "\"" + key + "\": " + fall * (1000 - h)));

    JsonNode node = node(logs.findings(log), "a");

    assertThat(node.get("time_left_s").asDouble())
        .isCloseTo(600 * HOUR_SECONDS, withinPercentage(5));
    assertThat(600 * HOUR_SECONDS)
        .isBetween(
            node.at("/time_left_range_s/0").asDouble(), node.at("/time_left_range_s/1").asDouble());
  }

  @Test
  void untilGivesWhatTheShorterLogWould() throws IOException {
    JsonNode shorter = logs.findings(sagging(201));

    JsonNode cut = logs.findings(sagging(400), "--until", hour(200));

    assertThat(cut.get("nodes")).isEqualTo(shorter.get("nodes"));
    assertThat(skipped(cut)).isEqualTo(Map.of("after-until", 199));
  }

  @Test
  void aCutoffVoltageIsWhereTheForecastEnds() throws IOException {
    JsonNode node = node(logs.findings(sagging(400), "--cutoff-v", CELLS.volts(0.4)), "a");

    assertThat(node.get("time_left_s").asDouble())
        .isCloseTo(200 * HOUR_SECONDS, withinPercentage(10));
  }

  @Test
  void everyBatteryChangeIsCountedThoughABeliefKeepsFewer() throws IOException {
    JsonNode node = node(logs.findings(lines(610, h -> joules("a", h, 1000 - 90 * (h % 10)))), "a");

    assertThat(node.get("battery_swap_count").asInt()).isEqualTo(60);
    assertThat(node.get("battery_swaps")).hasSize(50);
    assertThat(node.at("/battery_swaps/49").asText()).isEqualTo(hour(600).toString());
  }

  @Test
  void aGapIsASilenceThatTheDaemonWouldTakeForDeath() throws IOException {
    String log = lines(100, h -> h == 20 || (h > 50 && h < 60) ? "" : joules("a", h, 1000 - h));

    JsonNode node = node(logs.findings(log), "a");

    assertThat(node.get("gaps").toString())
        .isEqualTo(
            "[{\"from\":\"%s\",\"to\":\"%s\",\"length_s\":36000.0}]".formatted(hour(50), hour(60)));
    assertThat(node(logs.findings(log, "--gap", "90min"), "a").get("gap_count").asInt())
        .isEqualTo(2);
  }

  @Test
  void aNodeThatFellSilentIsDeadWhenTheLogEnds() throws IOException {
    String log = lines(30, h -> joules("a", h, 900)) + lines(10, h -> joules("b", h, 900));

    assertThat(node(logs.findings(log), "a").get("state").asText()).isEqualTo("alive");
    assertThat(logs.replay(log).out()).contains("Silent since 2027-01-13 09:00.");
  }

  @Test
  void aRetainedMessageGivesALevelButProvesNoLife() throws IOException {
    String log =
        "{\"topic\":\"perennial/v1/s/a/report\",\"retain\":1,\"payload\":{\"energy_j\":5}}";

    JsonNode node = node(logs.findings(log), "a");

    assertThat(node.get("energy_j").asDouble()).isEqualTo(5);
    assertThat(node.get("state").asText()).isEqualTo("unknown");
  }

  @Test
  void aWildFirstVoltageDoesNotMisleadTheGuess() throws IOException {
    String log = lines(9, h -> report("a", h, "\"battery_v\": " + (h == 0 ? 6.1 : 3.05)));

    assertThat(logs.replay(log).out()).contains("Guessed 2 alkaline cells from 3.05 V.");
    assertThat(logs.findings(log).get("used").asInt()).isEqualTo(9);
  }

  @Test
  void aSiteFileGivesTheBatteriesAndNamesWhoWasNeverHeard() throws IOException {
    Path site =
        logs.write(
            "site.yaml",
            """
            version: 1
            site: s
            sources: [chirpstack]
            defaults: {capacity_j: 2000, chemistry: coin}
            nodes: [{id: a}, {id: b}]
            """);

    JsonNode findings = logs.findings(sagging(10), site);

    assertThat(findings.get("unheard").toString()).isEqualTo("[\"b\"]");
    assertThat(node(findings, "a").get("chemistry").asText()).isEqualTo("coin");
    assertThat(node(findings, "a").get("battery_guessed").asBoolean()).isFalse();
    assertThat(node(findings, "a").get("energy_j").asDouble()).isBetween(1.0, 2000.0);
  }

  @Test
  void nodesOfOneNameInTwoSitesStayApart() throws IOException {
    String log = joules("a", 0, 5) + "\n" + joules("a", 0, 7).replace("/s/", "/t/");

    assertThat(logs.findings(log).get("nodes").findValuesAsText("id"))
        .containsExactlyInAnyOrder("s/a", "t/a");
  }

  @Test
  void aClockFarFromTheTimeOfArrivalIsCountedAndOverruled() throws IOException {
    Instant arrived = hour(24 * 90);
    String log = arrived + " " + joules("a", 0, 5);

    JsonNode findings = logs.findings(log);

    assertThat(findings.at("/flawed/0/reason").asText()).isEqualTo("bad-clock");
    assertThat(findings.get("to").asText()).isEqualTo(arrived.toString());
    assertThat(logs.findings(log, "--clock", "reports").get("to").asText())
        .isEqualTo(hour(0).toString());
  }

  @Test
  void aLogWithoutTimesSaysHowToRecordThem() throws IOException {
    Invocation run = logs.replay("zigbee2mqtt/Hall/door lock {\"battery\": 87}\n");

    assertThat(run.out()).contains("Hall/door lock", "87%", "No forecast").doesNotContain("1970");
    assertThat(run.err()).contains("gives no times", "mosquitto_sub -F %j");
  }

  @Test
  void anIdCannotDriveTheTerminal() throws IOException {
    assertThat(logs.replay("time,node,energy_j\n2027-01-01,a\u001b[2J,5\n").out())
        .contains("a\\u001b[2J")
        .doesNotContain("\u001b");
  }

  @Test
  void tooManyNodesAreRefusedUnlessSomeAreChosen() throws IOException {
    String log = lines(10_001, i -> joules("n" + i, 0, 5));

    Invocation all = logs.replay(log);

    assertThat(all.status()).isEqualTo(2);
    assertThat(all.err()).contains("limit of 10,000 nodes", "--node");
    assertThat(logs.findings(log, "--node", "n10000").get("nodes")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "--cells, 0, --cells is 0",
    "--cutoff-v, 2750, --cutoff-v is 2750",
    "--zone, Mars/Olympus, must be a time zone",
    "--until, soon, must be a date",
    "--column, volume=x, must start with one of",
    "--node, nobody, other-node"
  })
  void aWrongFlagIsNamed(String flag, String value, String complaint) throws IOException {
    Invocation run = logs.replay(sagging(5), flag, value);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(complaint);
  }

  /** Two alkaline cells that lose a thousandth of their charge each hour. */
  private static String sagging(int hours) {
    return lines(hours, h -> report("a", h, "\"battery_v\": " + CELLS.volts(1 - h / 1000.0)));
  }

  private static String joules(String node, int hours, double joules) {
    return report(node, hours, "\"energy_j\": " + joules);
  }

  private static String report(String node, int hours, String level) {
    return "perennial/v1/s/%s/report {\"time\": \"%s\", %s}".formatted(node, hour(hours), level);
  }
}
