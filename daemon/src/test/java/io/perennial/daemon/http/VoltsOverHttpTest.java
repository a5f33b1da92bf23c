package io.perennial.daemon.http;

import static io.perennial.daemon.Eventually.eventually;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Web;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import io.perennial.daemon.site.SiteFile;
import io.perennial.model.Site;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Volts go in by POST, to sites whose idle draw is thirty times too low. */
class VoltsOverHttpTest {
  private static final String SITE =
      """
      site: %s
      cycle: {period_s: 300}
      radio: {tx_j: 2e-4, rx_j: 1e-4}
      defaults: {capacity_mah: 2500, chemistry: alkaline, cells: 2, cutoff_v: 2.75, idle_w: 3e-5}
      nodes: [{id: gw, role: sink}, {id: a}]
      links: [{from: a, to: gw, delivery: 1}]
      """;
  private static final String WATCHED =
      """
      site: watched
      defaults: {capacity_mah: 2500, chemistry: alkaline, cells: 2}
      discovery: {max_nodes: 5}
      nodes: [{id: a}]
      """;
  private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");
  private static final double DAY_SECONDS = 86_400;

  private record Row(Instant time, double volts, Double celsius) {}

  private static Daemon daemon;
  private static Web web;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    List<String> texts = new ArrayList<>(List.of(WATCHED));
    Stream.of("roof", "sag", "n150", "n151", "n153").map(SITE::formatted).forEach(texts::add);
    List<Site> sites = new ArrayList<>();
    for (String text : texts) {
      sites.add(SiteFile.read(Files.writeString(folder.resolve("site.yaml"), text)).site());
    }
    Settings settings = new Settings(ClockMode.REPORTS, false);
    daemon = Daemon.start(DaemonOptions.embedded(sites, settings, 0, 0), (site, notice) -> {});
    web = new Web(daemon.url());
    web.awaitReady();
  }

  @AfterAll
  static void stop() {
    daemon.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"n150", "n151", "n153"})
  void eachChangeOfARecordedMoteIsFoundAndNoOther(String mote) throws Exception {
    post(mote, recorded(mote));

    assertThat(node(mote, "nodes").get("battery_swaps"))
        .extracting(time -> time.textValue().substring(0, 10))
        .filteredOn(day -> !day.equals("2013-03-26"))
        .containsExactly("2012-12-05", "2013-02-12", "2013-05-11");
  }

  @Test
  void aRecordedMoteGivesAForecastAndAPlanThatAgrees() throws Exception {
    Instant asked = Instant.parse("2012-12-20T12:00:00Z");
    post("roof", recorded("n150").stream().filter(row -> row.time().isBefore(asked)).toList());

    JsonNode node = node("roof", "nodes");
    assertThat(node.get("forecast_basis").textValue()).isEqualTo("readings");
    // Its daily mean passes 2.75 V on 2013-01-17.
    JsonNode range = node.get("time_left_range_s");
    assertThat(28 * DAY_SECONDS).isBetween(range.get(0).doubleValue(), range.get(1).doubleValue());
    assertThat(web.post("/api/v1/sites/roof/replan", "").json().get("lifetime_s").doubleValue())
        .isCloseTo(node.get("time_left_s").doubleValue(), withinPercentage(25));
  }

  @Test
  void aSagAndItsReboundLeaveThePlanAlone() throws Exception {
    post("sag", hourly(0, 6, 3.0, 0));
    JsonNode plan = web.post("/api/v1/sites/sag/replan", "").json();
    double joules = node("sag", "nodes").get("energy_j").doubleValue();

    post("sag", hourly(6, 12, 2.6, 0));
    assertThat(node("sag", "nodes").get("energy_j").doubleValue()).isEqualTo(joules);
    assertThat(node("sag", "nodes").get("gauge_flags")).hasToString("[\"outlier\"]");

    post("sag", hourly(12, 18, 3.0, 0));
    assertThat(node("sag", "nodes").get("battery_swaps")).isEmpty();
    assertThat(web.get("/api/v1/sites/sag/plan").json().get("epoch")).isEqualTo(plan.get("epoch"));
  }

  @Test
  void aWatchedNodeIsJudgedByItsOwnGauge() throws Exception {
    post("watched", hourly(0, 1, 2.7, 0));
    eventually(
        () ->
            assertThat(node("watched", "overview/nodes").get("prospect").textValue())
                .isEqualTo("learning"));

    post("watched", hourly(1, 500, 2.7, 4e-4));
    JsonNode standing = node("watched", "overview/nodes");
    assertThat(standing.get("prospect").textValue()).isEqualTo("draining");
    assertThat(standing.get("forecast").textValue()).endsWith("by its readings");
    assertThat(standing.get("time_left_s").doubleValue())
        .isCloseTo(node("watched", "nodes").get("time_left_s").doubleValue(), withinPercentage(1));
  }

  /** Every 24th line of a log, which is one in two hours and fits one request. */
  private static List<Row> recorded(String mote) throws IOException {
    Path file = Prerequisites.shared("data/battery/MDA300" + mote + ".dat.gz");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      List<String> lines = new String(in.readAllBytes(), ISO_8859_1).lines().toList();
      return IntStream.range(0, lines.size() / 24)
          .mapToObj(i -> lines.get(2 + 24 * i).split(",", -1))
          .filter(cells -> cells.length == 7)
          .map(
              cells ->
                  new Row(
                      Instant.parse(cells[0].replace("\"", "").replace(' ', 'T') + "Z"),
                      Double.parseDouble(cells[5]),
                      (Double.parseDouble(cells[6]) - 32) / 1.8))
          .toList();
    }
  }

  private static List<Row> hourly(int from, int to, double volts, double voltsAnHour) {
    return IntStream.range(from, to)
        .mapToObj(
            hour -> new Row(START.plusSeconds(3600L * hour), volts - voltsAnHour * hour, null))
        .toList();
  }

  private static void post(String site, List<Row> rows) throws Exception {
    String report = "{\"node\": \"a\", \"time\": \"%s\", \"battery_v\": %s, \"temperature_c\": %s}";
    String body =
        rows.stream()
            .map(row -> report.formatted(row.time(), row.volts(), row.celsius()))
            .collect(Collectors.joining(",", "[", "]"));
    JsonNode answer = web.post("/api/v1/sites/" + site + "/reports", body).json();
    assertThat(answer.get("accepted").intValue()).isEqualTo(rows.size());
  }

  private static JsonNode node(String site, String route) throws Exception {
    return web.get("/api/v1/sites/" + site + "/" + route)
        .json()
        .valueStream()
        .filter(node -> node.get("id").textValue().equals("a"))
        .findFirst()
        .orElseThrow();
  }
}
