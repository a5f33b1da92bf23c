package io.perennial.daemon.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.Diamond;
import io.perennial.daemon.Schemas;
import io.perennial.daemon.Web;
import io.perennial.daemon.Web.Answer;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import io.perennial.model.Site;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One daemon serves every test. A test that changes a site has that site to itself. */
class ApiTest {
  private static final String SITES = "/api/v1/sites/";

  private static Daemon daemon;
  private static Web web;

  @BeforeAll
  static void start() {
    List<Site> sites =
        Stream.of("still", "replan", "mixed", "full", "stranger", "Süd span")
            .map(Diamond::named)
            .toList();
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
  void theSitesAreListedAndEachCanBeAskedForByName() throws Exception {
    assertThat(web.get("/api/v1/sites").json().findValuesAsText("site"))
        .startsWith("still")
        .endsWith("Süd span");
    JsonNode site = web.get(SITES + "S%C3%BCd%20span").json();
    assertThat(site.path("nodes").path("unknown").intValue()).isPositive();
    assertThat(site.path("lifetime_s").doubleValue()).isPositive();
  }

  @Test
  void thePlanFitsItsSchemaAndNamesTheUnreachable() throws Exception {
    Answer answer = web.get(SITES + "still/plan");
    assertThat(answer.headers().firstValue("Content-Type")).hasValue("application/json");
    assertThat(Schemas.faults("plan", answer.body())).isEmpty();
    assertThat(answer.json().get("unreachable")).hasToString("[\"island\"]");
    assertThat(answer.json().get("nodes"))
        .extracting(node -> node.get("id").textValue())
        .containsExactlyInAnyOrder("a", "b", "leaf", Diamond.ODD);
  }

  @Test
  void aNodeNeverHeardFromShowsItsSiteFileValues() throws Exception {
    JsonNode node = node("still", "a");
    assertThat(node.get("state").textValue()).isEqualTo("unknown");
    assertThat(node.get("energy_j").doubleValue()).isEqualTo(Diamond.CAPACITY_JOULES);
    assertThat(node.get("last_report").isNull()).isTrue();
    assertThat(node.get("battery_swaps")).hasToString("[]");
  }

  @Test
  void aReplanUsesTheReportsPostedJustBeforeIt() throws Exception {
    String low = "[{\"node\": \"a\", \"energy_j\": 50, \"time\": \"2027-01-01T06:00:00Z\"}]";
    assertThat(web.post(SITES + "replan/reports", low).json().get("accepted").intValue()).isOne();
    assertThat(node("replan", "a").get("last_report").textValue())
        .isEqualTo("2027-01-01T06:00:00Z");

    JsonNode plan = web.post(SITES + "replan/replan", "").json();
    assertThat(plan.get("critical")).hasToString("[\"a\"]");
    assertThat(plan.get("cells").findValuesAsText("to")).contains("b").doesNotContain("a");

    long epoch = plan.get("epoch").longValue();
    JsonNode again = web.post(SITES + "replan/replan", "{}").json();
    assertThat(again.get("epoch").longValue()).isGreaterThan(epoch);
    assertThat(web.get(SITES + "replan/plan").json()).isEqualTo(again);
    assertThat(web.get(SITES + "replan/decisions").json().findValuesAsText("cause"))
        .startsWith("start")
        .endsWith("operator");
  }

  @Test
  void eachReportOfABatchStandsOrFallsAlone() throws Exception {
    JsonNode answer =
        web.post(
                SITES + "mixed/reports",
                """
                [{"node": "a", "energy_j": 900, "boot": 1, "seq": 5},
                 {"node": "a", "energy_j": "low"},
                 {"node": "a", "energy_j": 900, "boot": 1, "seq": 5},
                 {"energy_j": 1},
                 {"node": "a", "energy_j": 950, "boot": 1, "seq": 4},
                 {"node": "b", "energy_j": 800}]""")
            .json();
    assertThat(answer.get("accepted").intValue()).isEqualTo(2);
    assertThat(answer.get("rejections"))
        .extracting(one -> one.get("index") + " " + one.get("reason").textValue())
        .containsExactly("1 invalid-value", "2 duplicate", "3 invalid-value", "4 out-of-order");
    assertThat(node("mixed", "a").get("energy_j").doubleValue()).isEqualTo(900);
    assertThat(node("mixed", "b").get("energy_j").doubleValue()).isEqualTo(800);
  }

  @Test
  void aMebibyteOfReportsIsAppliedAndOneByteMoreIsRefused() throws Exception {
    int count = 24_000;
    String reports =
        IntStream.rangeClosed(1, count)
            .mapToObj(seq -> "{\"node\":\"a\",\"energy_j\":900,\"seq\":" + seq + "}")
            .collect(Collectors.joining(",", "[", "]"));
    String body = reports + " ".repeat(1024 * 1024 - reports.length());

    Answer refused = web.post(SITES + "full/reports", body + " ");
    assertThat(refused.status()).isEqualTo(413);
    assertThat(refused.error()).contains("1048576 bytes");
    assertThat(node("full", "a").get("state").textValue()).isEqualTo("unknown");

    assertThat(web.post(SITES + "full/reports", body).json().get("accepted").intValue())
        .isEqualTo(count);
  }

  @Test
  void theLimitHoldsForABodyOfUndeclaredLength() throws Exception {
    byte[] body = " ".repeat(3 * Body.MAX_BYTES).getBytes(UTF_8);
    Answer answer =
        web.send(
            web.request(SITES + "still/reports")
                .header("Content-Type", "application/json; charset=utf-8")
                .POST(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body))));
    assertThat(answer.status()).isEqualTo(413);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[{", "{\"node\": \"a\", \"energy_j\": 1}", "[{\"node\": \"a\"}]"})
  void aBodyWithNoReadableReportIsABadRequest(String body) throws Exception {
    Answer answer = web.post(SITES + "still/reports", body);
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.error()).containsAnyOf("JSON", "energy_j");
  }

  @ParameterizedTest
  @ValueSource(strings = {"reports", "replan"})
  void aWriteMustBeDeclaredAsJson(String route) throws Exception {
    Answer answer =
        web.send(
            web.request(SITES + "still/" + route)
                .header("Content-Type", "text/plain")
                .POST(BodyPublishers.ofString("[]")));
    assertThat(answer.status()).isEqualTo(415);
    assertThat(answer.error()).contains("application/json");
  }

  @Test
  void aWrongSiteRouteOrMethodSaysWhatIsRight() throws Exception {
    assertThat(web.get(SITES + "stil/plan").status()).isEqualTo(404);
    assertThat(web.get(SITES + "stil/plan").error()).contains("still");
    assertThat(web.get(SITES + "still/plans").status()).isEqualTo(404);
    Answer get = web.get(SITES + "still/replan");
    assertThat(get.status()).isEqualTo(405);
    assertThat(get.headers().firstValue("Allow")).hasValue("POST");
  }

  @Test
  void anUnlistedNodeIsShownAsTextAndGetsNoSeries() throws Exception {
    web.post(SITES + "stranger/reports", "[{\"node\": \"<script>\", \"energy_j\": 1}]");
    assertThat(web.get(SITES + "stranger/unlisted").json().findValuesAsText("id"))
        .containsExactly("<script>");
    assertThat(web.get(SITES + "stranger/nodes").json()).hasSize(Diamond.NODES);
    assertThat(web.scrape().text()).doesNotContain("<script>");
  }

  @Test
  void thePageIsServedUnderAStrictPolicyAndNothingElseFromTheJarIs() throws Exception {
    Answer page = web.get("/");
    assertThat(page.headers().firstValue("Content-Type")).hasValue("text/html; charset=UTF-8");
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'none'")
        .doesNotContain("unsafe");
    assertThat(web.get("/page/uPlot.esm.js").status()).isEqualTo(200);
    assertThat(web.get("/page/none.js").status()).isEqualTo(404);
    assertThat(web.get("/page/..%2Fpage%2Fmain.js").status()).isEqualTo(404);
    assertThat(web.get(SITES + "still/nodes/nobody/history").error()).contains("nobody");
  }

  @Test
  void promtoolAcceptsWhatIsServed() throws Exception {
    assertThat(web.scrape().value("perennial_site_unreachable_nodes", "site=\"still\"")).isOne();
    web.scrape().assertPromtoolHasNoComplaint();
  }

  private static JsonNode node(String site, String id) throws Exception {
    return web.get(SITES + site + "/nodes")
        .json()
        .valueStream()
        .filter(node -> node.get("id").textValue().equals(id))
        .findFirst()
        .orElseThrow();
  }
}
