package io.perennial.daemon.page;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.Web;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import io.perennial.model.Cycle;
import io.perennial.model.Event;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Radio;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The verdict, history and forecast of sites of one sensor, each used by one test. */
class VerdictTest {
  private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");
  private static final double DAY_SECONDS = 86_400;

  private static Daemon daemon;
  private static Web web;

  @BeforeAll
  static void start() {
    Node.Builder battery = sensor().store(Store.full(1000)).idleWatts(1e-5);
    Node.Builder solar = sensor().store(Store.full(25)).senseJoules(0.004).panelSquareMetres(1e-6);
    List<Site> sites =
        List.of(
            site("draining", battery),
            site("charted", battery),
            site("leaving", battery),
            site("sunny", solar.idleWatts(1e-5)),
            site("dark", solar),
            site("new", solar.idleWatts(1e-6)));
    Settings settings = new Settings(ClockMode.REPORTS, false);
    daemon = Daemon.start(DaemonOptions.embedded(sites, settings, 0, 0), (site, notice) -> {});
    web = new Web(daemon.url());
    web.awaitReady();
  }

  @AfterAll
  static void stop() {
    daemon.close();
  }

  @Test
  void theVerdictWorsensAsABatteryDrains() throws Exception {
    assertThat(verdict("draining")).startsWith("watch: No node has reported yet");
    report("draining", 0, 1000, 0);
    assertThat(verdict("draining")).matches("safe: No node runs out for 2.\\d+ years.");
    report("draining", 1, 80, 0);
    assertThat(verdict("draining")).matches("watch: Node s runs out in 6\\d.* days.");
    report("draining", 2, 20, 0);
    assertThat(verdict("draining")).matches("act: Node s runs out in 1\\d.* days.");
  }

  @Test
  void aDeadNodeCallsForActionAndHasNoForecast() throws Exception {
    Event leaving = new Event(new NodeId("s"), Event.Kind.LEAVING, null);
    daemon.site("leaving").orElseThrow().apply(List.of(leaving));
    eventually(() -> assertThat(verdict("leaving")).isEqualTo("act: Node s is dead."));
    assertThat(get("leaving", "/nodes/s/history").get("forecast")).isEmpty();
  }

  @Test
  void aBatterysForecastRunsFromItsLastReadingToItsCutoffWhenThePlanSays() throws Exception {
    report("charted", 0, 900, 0);
    report("charted", 1, 899.5, 0);
    JsonNode history = get("charted", "/nodes/s/history");
    assertThat(history.get("readings").findValuesAsText("energy_j"))
        .containsExactly("900.0", "899.5");
    assertThat(history.at("/forecast/0")).isEqualTo(history.at("/readings/1"));
    assertThat(history.at("/forecast/1/energy_j").doubleValue()).isLessThan(0.01);
    Instant end = Instant.parse(history.at("/forecast/1/time").asText());
    assertThat((double) Duration.between(START, end).toSeconds())
        .isCloseTo(get("charted", "").get("lifetime_s").doubleValue(), withinPercentage(0.1));
  }

  @Test
  void aSolarNodeThatSpendsItsStoreOnPurposeIsSafeThoughThePlansLifetimeIsShort() throws Exception {
    for (int hour = 0; hour <= 48; hour += 4) {
      report("sunny", hour, 25, 0.25 * hour);
    }
    JsonNode overview = get("sunny", "/overview");
    assertThat(overview.at("/summary/lifetime_s").doubleValue()).isBetween(1.0, 30 * DAY_SECONDS);
    assertThat(overview.get("lives_on_harvest").booleanValue()).isTrue();
    assertThat(verdict("sunny")).isEqualTo("safe: No node is forecast to run out.");

    JsonNode history = get("sunny", "/nodes/s/history");
    assertThat(history.get("forecast_kind").asText()).isEqualTo("cautious");
    assertThat(history.get("forecast").findValues("energy_j"))
        .hasSizeGreaterThan(24)
        .allMatch(joules -> joules.doubleValue() > 0 && joules.doubleValue() <= 25)
        .anyMatch(joules -> joules.doubleValue() < 20);
  }

  @Test
  void aCoveredPanelCallsForAction() throws Exception {
    for (int hour = 0; hour <= 48; hour += 4) {
      report("dark", hour, 6 - 0.1 * hour, 0);
    }
    assertThat(verdict("dark")).matches("act: Node s runs out in .* hours.");
  }

  @Test
  void aPanelOfWhichNothingIsKnownIsNotCalledSafe() throws Exception {
    report("new", 0, 25, 0);
    assertThat(verdict("new")).startsWith("watch: Node s has a harvest that is unknown");
  }

  /** Reports a level, and plans with it. */
  private static void report(String site, int hour, double joules, double harvestedJoules)
      throws Exception {
    String batch =
        "[{\"node\": \"s\", \"time\": \"%s\", \"energy_j\": %s, \"harvested_j\": %s}]"
            .formatted(START.plus(Duration.ofHours(hour)), joules, harvestedJoules);
    assertThat(web.post("/api/v1/sites/" + site + "/reports", batch).body())
        .contains("\"accepted\":1");
    assertThat(web.post("/api/v1/sites/" + site + "/replan", "").status()).isEqualTo(200);
  }

  private static String verdict(String site) throws Exception {
    JsonNode overview = get(site, "/overview");
    return overview.get("level").asText() + ": " + overview.get("headline").asText();
  }

  private static JsonNode get(String site, String path) throws Exception {
    return web.get("/api/v1/sites/" + site + path).json();
  }

  private static Node.Builder sensor() {
    return Node.builder("s", Role.SENSOR);
  }

  private static Site site(String name, Node.Builder sensor) {
    return Site.of(
            name,
            new Cycle(30, 600, 0.01, 16),
            Radio.perPacket(1.6e-4, 1e-4),
            List.of(Node.builder("gw", Role.SINK).build(), sensor.build()),
            List.of(new Link(new NodeId("s"), new NodeId("gw"), 1)))
        .withReportInterval(Duration.ofDays(1));
  }
}
