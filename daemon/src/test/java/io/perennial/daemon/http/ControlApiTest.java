package io.perennial.daemon.http;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.control.ClockMode;
import io.perennial.control.Notice;
import io.perennial.control.Settings;
import io.perennial.daemon.Description;
import io.perennial.daemon.FileOptions;
import io.perennial.daemon.Listener;
import io.perennial.daemon.Web;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import io.perennial.model.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An operator at the API and a gateway at the broker. Every answer is held to the description. */
class ControlApiTest {
  private static final String TOPICS = "perennial/v1/yard/";
  private static final String ODD = "<b>pier \"3\" α";
  private static final String SITE =
      """
      site: yard
      cycle: {period_s: 30}
      radio: {tx_j: 1.6e-4, rx_j: 1e-4}
      report_s: 86400
      defaults: {capacity_j: 1000, idle_w: 1e-6}
      nodes:
        - {id: gw, role: sink}
        - {id: a}
        - {id: b, capacity_j: 2000, cutoff_j: 50}
        - {id: leaf}
        - {id: tip}
      links:
        - {from: a, to: gw, delivery: 0.9}
        - {from: b, to: gw, delivery: 0.9}
        - {from: leaf, to: a, delivery: 0.9}
        - {from: leaf, to: b, delivery: 0.9}
        - {from: tip, to: leaf, delivery: 0.9}
      """;

  private static Description api;

  @TempDir private Path folder;
  private Daemon daemon;
  private Web web;
  private Listener gateway;
  private final Queue<Notice> notices = new ConcurrentLinkedQueue<>();

  @BeforeAll
  static void describe() throws IOException {
    api = new Description("openapi.yaml");
  }

  @AfterEach
  void stop() {
    gateway.close();
    daemon.close();
  }

  @Test
  void nothingLeavesDuringAPauseAndWhatWaitedLeavesAfterIt() throws Exception {
    start(SITE, false);
    assertThat(post("pause", "", 200).get("mode").asText()).isEqualTo("paused");
    notices.clear();

    gateway.publish(TOPICS + "b/report", "{\"energy_j\": 1500, \"epoch\": 0}");
    gateway.publish(TOPICS + "tip/event", "{\"type\": \"burst\", \"bytes\": 900}");
    gateway.publish(TOPICS + "a/event", "{\"type\": \"leaving\"}");
    eventually(
        () -> assertThat(get("proposal").get("changes").findValuesAsText("node")).contains("a"));
    assertThat(notices)
        .noneMatch(
            notice -> notice instanceof Notice.Pushed || notice instanceof Notice.BurstAnswered);
    assertThat(gateway.heard()).hasSize(5);

    post("resume", "", 200);
    eventually(() -> assertThat(gateway.latest()).containsKey(TOPICS + "tip/transfer"));
    eventually(() -> assertThat(schedule("a")).contains("\"parents\":[]"));
    gateway.publish(TOPICS + "b/report", "{\"energy_j\": 1499, \"epoch\": 0}");
    eventually(
        () ->
            assertThat(notices)
                .anyMatch(notice -> notice instanceof Notice.Pushed pushed && pushed.resend()));
  }

  @Test
  void adviceReachesTheBrokerOnlyWhenThatVeryPlanIsApproved() throws Exception {
    start(SITE, true);
    long stale = get("proposal").get("epoch").asLong();
    assertThat(post("nodes/a/maintenance", "{\"out\": true}", 200).get("warnings").toString())
        .contains("approved");
    long epoch = get("proposal").get("epoch").asLong();

    assertThat(post("approve", "{\"epoch\": " + stale + "}", 409).get("error").asText())
        .contains("plan " + epoch);
    post("approve", "{}", 400);
    assertThat(notices).noneMatch(Notice.Pushed.class::isInstance);

    assertThat(post("approve", "{\"epoch\": " + epoch + "}", 200).get("proposal").isNull())
        .isTrue();
    eventually(
        () ->
            assertThat(gateway.payloads())
                .hasSize(5)
                .allMatch(json -> json.contains("\"epoch\":" + epoch)));
    assertThat(get("proposal").get("changes")).isEmpty();
  }

  @Test
  void maintenanceIsRoutedAroundBeforeItIsAnswered() throws Exception {
    start(SITE, false);

    JsonNode node = post("nodes/leaf/maintenance", "{\"out\": true}", 200);

    assertThat(node.get("maintenance").asBoolean()).isTrue();
    assertThat(node.at("/warnings/0").asText())
        .isEqualTo("Without leaf there is no route for tip.");
    assertThat(get("plan").get("unreachable").toString()).isEqualTo("[\"tip\"]");
    eventually(() -> assertThat(schedule("leaf")).contains("\"parents\":[]"));
    post("nodes/gw/maintenance", "{\"out\": true}", 409);
    post("nodes/nobody/maintenance", "{\"out\": true}", 404);
    post("nodes/a/maintenance", "{\"out\": \"yes\"}", 400);
    post("nodes/leaf/maintenance", "{\"out\": false}", 200);
    assertThat(get("decisions").findValuesAsText("text"))
        .contains(
            "an operator took leaf out for maintenance; that leaves no route for tip",
            "an operator put leaf back in service");
  }

  @Test
  void anAdoptedNodeSurvivesAReloadAndItsLinesListTheSameNode() throws Exception {
    start(SITE, false);
    gateway.publish(
        TOPICS + ODD + "/report",
        "{\"energy_j\": 2000, \"neighbours\": [{\"id\": \"gw\", \"delivery\": 0.8}, {\"id\": \"who\", \"delivery\": 1}]}");
    eventually(() -> assertThat(get("unlisted")).hasSize(1));
    String request = Answers.object().put("node", ODD).put("like", "b").toString();

    String lines = post("adopt", request, 200).get("site_file_lines").asText();

    assertThat(lines)
        .isEqualTo(
            """
        nodes:
          - {id: "<b>pier \\"3\\" α", capacity_j: 2000, cutoff_j: 50}
        links:
          - {from: "<b>pier \\"3\\" α", to: "gw", delivery: 0.8}
        """);
    eventually(() -> assertThat(schedule(ODD)).contains("\"id\":\"gw\""));
    assertThat(get("unlisted")).isEmpty();
    post("adopt", request, 409);
    Site adopted = running();

    reload(SITE, 200);
    assertThat(running()).isEqualTo(adopted);
    String[] parts = lines.replace("nodes:\n", "").split("links:\n", -1);
    reload(SITE.replace("links:\n", parts[0] + "links:\n") + parts[1], 200);
    assertThat(running()).isEqualTo(adopted);
    reload(SITE, 200);
    assertThat(running().nodes()).hasSize(5);
  }

  @Test
  void aDroppedNodeLeavesTheSiteAsItWasAndStaysAway() throws Exception {
    start(SITE, false);
    Site listed = running();
    post(
        "adopt",
        "{\"node\": \"n\", \"links\": [{\"from\": \"n\", \"to\": \"gw\", \"delivery\": 1}]}",
        200);
    assertThat(get("overview/nodes"))
        .filteredOn(node -> node.get("droppable").asBoolean())
        .map(node -> node.get("id").asText())
        .containsExactly("n");

    assertThat(post("nodes/a/drop", "", 409).get("error").asText()).contains("edit the site file");
    post("nodes/n/drop", "", 200);

    assertThat(running()).isEqualTo(listed);
    assertThat(web.get("/metrics").body()).doesNotContain("node=\"n\"");
    post("nodes/n/drop", "", 404);
    reload(SITE, 200);
    assertThat(running()).isEqualTo(listed);
  }

  @Test
  void aNodeThatTheSiteFileCouldNotHoldIsNotAdopted() throws Exception {
    start(SITE, false);
    String linked = ", \"links\": [{\"from\": \"n\", \"to\": \"gw\", \"delivery\": 1}]}";

    assertRefused("{\"node\": \"n\"}", "no listed neighbour");
    assertRefused("{\"node\": \"n#1\"}", "fit for an MQTT topic");
    assertRefused("{\"node\": \"n\", \"like\": \"z\"" + linked, "like is z");
    assertRefused("{\"node\": \"n\", \"capacity_j\": -5" + linked, "capacity_j of node");
    assertRefused("{\"node\": \"n\", \"capacity\": 5" + linked, "is not a key");
    assertRefused("{\"node\": \"n\", \"packets\": 1e5" + linked, "traffic would need");
    assertRefused("{\"node\": \"m\"" + linked, "must join m and a listed node");
    post("adopt", "[]", 400);
    assertThat(running().nodes()).hasSize(5);

    assertThat(post("adopt", "{\"node\": \"n\"" + linked, 200).get("energy_j").asDouble())
        .isEqualTo(1000);
  }

  @Test
  void whereLinksComeFromPositionsANewcomerNeedsOnlyItsOwn() throws Exception {
    start(
        """
        site: yard
        cycle: {period_s: 30}
        radio: {tx_j: 1.6e-4, rx_j: 1e-4, range_m: 10}
        defaults: {capacity_j: 1000}
        nodes: [{id: gw, role: sink, x: 0, y: 0}, {id: a, x: 8, y: 0}]
        """,
        false);
    assertRefused("{\"node\": \"n\"}", "Give x and y");

    JsonNode node = post("adopt", "{\"node\": \"n\", \"x\": 16, \"y\": 0}", 200);

    assertThat(node.get("site_file_lines").asText())
        .isEqualTo("nodes:\n  - {id: \"n\", x: 16, y: 0}\n");
    eventually(() -> assertThat(schedule("n")).contains("\"id\":\"a\""));
    assertThat(
            post("adopt", "{\"node\": \"far\", \"x\": 99, \"y\": 0}", 200)
                .at("/warnings/0")
                .asText())
        .contains("no route");
  }

  @Test
  void aReloadKeepsWhatWasLearnedAndLeavesNothingOfARemovedNode() throws Exception {
    start(SITE, false);
    post(
        "reports",
        "[{\"node\": \"a\", \"energy_j\": 990}, {\"node\": \"tip\", \"energy_j\": 990}]",
        200);
    assertThat(web.get("/metrics").body()).contains("\"tip\"");

    JsonNode summary = reload(SITE.replaceAll(".*tip.*\n", ""), 200);

    assertThat(summary.get("epoch").asLong()).isGreaterThan(1);
    assertThat(get("nodes").at("/1/energy_j").asDouble()).isEqualTo(990);
    assertThat(get("nodes").toString() + get("plan") + web.get("/metrics").body())
        .doesNotContain("\"tip\"");
    eventually(() -> assertThat(schedule("tip")).isEmpty());
    try (Listener late = new Listener(daemon.broker(), TOPICS + "+/schedule")) {
      eventually(
          () -> assertThat(late.latest()).hasSize(4).doesNotContainKey(TOPICS + "tip/schedule"));
    }
    gateway.publish(TOPICS + "tip/report", "{\"energy_j\": 5}");
    eventually(() -> assertThat(get("unlisted")).hasSize(1));
  }

  @Test
  void aBadFileLeavesTheOldSiteRunning() throws Exception {
    start(SITE, false);
    Site before = running();

    assertThat(reload(SITE.replace("2000", "-1").replace("86400", "soon"), 422).get("problems"))
        .hasSize(2);
    assertThat(reload(SITE.replace("yard", "dock"), 422).get("error").asText())
        .contains("must stay yard");
    assertThat(reload(SITE.replace("period_s: 30", "period_s: 0.02"), 422).get("error").asText())
        .contains("max_period_s");
    reload("", 422);
    Files.delete(folder.resolve("site.yaml"));
    post("reload", "", 422);

    assertThat(running()).isSameAs(before);
    assertThat(get("decisions").findValuesAsText("kind"))
        .filteredOn("reload-refused"::equals)
        .hasSize(5);
    post("replan", "", 200);
  }

  private void start(String text, boolean advise) throws IOException {
    Path file = Files.writeString(folder.resolve("site.yaml"), text);
    DaemonOptions options = FileOptions.of(file, new Settings(ClockMode.WALL, advise), null, 0);
    daemon = Daemon.start(options, (site, notice) -> notices.add(notice));
    web = new Web(daemon.url());
    web.awaitReady();
    // Subscribing after the first schedules are out makes each arrive exactly once.
    int schedules = advise ? 0 : options.sites().get(0).nodes().size();
    try (Listener early = new Listener(daemon.broker(), TOPICS + "+/schedule")) {
      eventually(() -> assertThat(early.latest()).hasSize(schedules));
    }
    gateway = new Listener(daemon.broker(), TOPICS + "+/schedule", TOPICS + "+/transfer");
    eventually(() -> assertThat(gateway.latest()).hasSize(schedules));
  }

  private Site running() {
    return daemon.sites().get(0).site();
  }

  private String schedule(String node) {
    return gateway.latest().get(TOPICS + node + "/schedule");
  }

  private void assertRefused(String adoption, String words) throws Exception {
    assertThat(post("adopt", adoption, 422).get("error").asText()).contains(words);
  }

  private JsonNode reload(String text, int status) throws Exception {
    Files.writeString(folder.resolve("site.yaml"), text);
    return post("reload", "", status);
  }

  private JsonNode get(String route) throws Exception {
    return checked("get", route, web.get("/api/v1/sites/yard/" + route), 200);
  }

  private JsonNode post(String route, String body, int status) throws Exception {
    return checked("post", route, web.post("/api/v1/sites/yard/" + route, body), status);
  }

  private static JsonNode checked(String method, String route, Web.Answer answer, int status)
      throws IOException {
    assertThat(answer.status()).as(answer.body()).isEqualTo(status);
    OpenApiTest.check(
        api,
        method,
        Endpoint.SITE + "/" + route.replaceFirst("nodes/\\w+", "nodes/{node}"),
        answer);
    return answer.json();
  }
}
