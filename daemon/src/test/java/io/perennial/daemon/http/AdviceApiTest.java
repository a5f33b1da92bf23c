package io.perennial.daemon.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.Description;
import io.perennial.daemon.Diamond;
import io.perennial.daemon.Web;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import io.perennial.model.Site;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviceApiTest {
  private static final String SITE = "/api/v1/sites/north";
  private static final String WORN = "/api/v1/sites/worn";

  private static Description api;
  private static Daemon daemon;
  private static Web web;

  @BeforeAll
  static void start() throws IOException {
    api = new Description("openapi.yaml");
    List<Site> sites = List.of(Diamond.named("north"), Diamond.named("worn"));
    daemon =
        Daemon.start(
            DaemonOptions.embedded(sites, new Settings(ClockMode.WALL, false), 0, 0),
            (site, notice) -> {});
    web = new Web(daemon.url());
    web.awaitReady();
  }

  @AfterAll
  static void stop() {
    daemon.close();
  }

  @Test
  void theWorkListFollowsTheNewestReports() throws Exception {
    assertThat(web.get(WORN + "/advice/batteries?until=1y").json().get("batteries")).isEmpty();
    web.post(
        WORN + "/reports",
        "[" + Answers.object().put("node", Diamond.ODD).put("energy_j", 12.5) + "]");

    Web.Answer answer = web.get(WORN + "/advice/batteries?until=1y");
    Web.Answer csv = web.get(WORN + "/advice/batteries?until=1y&format=csv");

    OpenApiTest.check(api, "get", Endpoint.SITE + "/advice/batteries", answer);
    assertThat(answer.json().findValuesAsText("node")).containsExactly(Diamond.ODD);
    assertThat(answer.json().at("/batteries/0/energy_j").asDouble())
        .isCloseTo(12.5, withinPercentage(0.1));
    assertThat(answer.json().at("/left_out/0").asText()).isEqualTo("island");
    assertThat(csv.headers().firstValue("Content-Type")).hasValue("text/csv; charset=UTF-8");
    assertThat(CSVParser.parse(csv.body(), CSVFormat.RFC4180).getRecords())
        .extracting(row -> row.get(0))
        .containsExactly("node", Diamond.ODD);
  }

  @Test
  void whatIfShowsBothFiguresAndLeavesTheLivePlanAlone() throws Exception {
    String plan = web.get(SITE + "/plan").body();
    String nodes = web.get(SITE + "/nodes").body();
    String decisions = web.get(SITE + "/decisions").body();

    JsonNode slower = whatIf("{\"period_s\": 60}");
    JsonNode lost = whatIf("{\"lose\": [\"a\", \"b\"]}");
    JsonNode smaller = whatIf("{\"batteries\": [{\"node\": \"leaf\", \"capacity_j\": 1}]}");
    JsonNode tooFast = whatIf("{\"period_s\": 0.01}");

    double present = web.get(SITE + "/plan").json().get("lifetime_s").asDouble();
    assertThat(slower.at("/present/lifetime_s").asDouble())
        .isCloseTo(present, withinPercentage(0.5));
    assertThat(slower.at("/what_if/lifetime_s").asDouble()).isBetween(1.8 * present, 2 * present);
    assertThat(lost.get("cut_off"))
        .extracting(JsonNode::asText)
        .containsExactly("leaf", Diamond.ODD);
    assertThat(lost.at("/what_if/lifetime_s").toString()).isEqualTo("0.0");
    assertThat(smaller.at("/what_if/critical/0").asText()).isEqualTo("leaf");
    assertThat(tooFast.get("what_if").isNull()).isTrue();
    assertThat(web.get(SITE + "/plan").body()).isEqualTo(plan);
    assertThat(web.get(SITE + "/nodes").body()).isEqualTo(nodes);
    assertThat(web.get(SITE + "/decisions").body()).isEqualTo(decisions);
  }

  @Test
  void theOnlySinkIsTheOnlyWeakPoint() throws Exception {
    JsonNode points = web.get(SITE + "/advice/weak-points").json().get("weak_points");

    assertThat(points.findValuesAsText("node")).containsExactly("gw");
    assertThat(points.at("/0/count").asInt()).isEqualTo(4);
    assertThat(whatIf("{\"lose\": [\"gw\"]}").get("cut_off")).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource({
    "'', until is missing",
    "until=soon, a date such as",
    "until=2031, a date such as",
    "until=2031-02-30, a date such as",
    "until=2001-01-01, must be after",
    "until=1e9y, 000 years",
    "until=1y&margin=5, a share from 0 to 1",
    "until=1y&format=xls, json or csv"
  })
  void aBadQueryIsExplained(String query, String words) throws Exception {
    Web.Answer answer = web.get(SITE + "/advice/batteries?" + query);

    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.error()).contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                             | The body is empty
          {"lost": ["a"]}                                | "lost" is no known key
          {"lose": "a"}                                  | an array
          {"lose": ["z"]}                                | no node named "z"
          {"period_s": 1e-9}                             | from one slot
          {"batteries": [{"node": "gw"}]}                | has no battery
          {"batteries": [{"node": "a", "capacity": 9}]}  | batteries[0].capacity
          {"lose": ["a"], "batteries": [{"node": "a"}]}  | changed twice
          """)
  void aBadQuestionIsExplained(String body, String words) throws Exception {
    Web.Answer answer = web.post(SITE + "/advice/what-if", body);

    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.error()).contains(words);
  }

  @Test
  void oneQuestionIsAnsweredAtATimeAndOnlySoManyWait() {
    AdviceApi advice = new AdviceApi();
    CompletableFuture<Thread> busy = new CompletableFuture<>();
    CompletableFuture<HttpResponse> slow = new CompletableFuture<>();
    List<CompletableFuture<HttpResponse>> asked = new ArrayList<>();
    Supplier<HttpResponse> question =
        () -> {
          busy.complete(Thread.currentThread());
          return slow.join();
        };
    asked.add(advice.later(question).toCompletableFuture());
    assertThat(busy.join().getName()).isEqualTo("advice");
    for (int k = 0; k < 8; k++) {
      asked.add(advice.later(HttpResponse::create).toCompletableFuture());
    }

    assertThatThrownBy(() -> advice.later(question)).hasMessageContaining("Too many questions");
    assertThat(asked).noneMatch(CompletableFuture::isDone);
    slow.complete(HttpResponse.create());
    assertThat(asked).allMatch(answer -> answer.join().status().isSuccess());
  }

  private static JsonNode whatIf(String body) throws Exception {
    Web.Answer answer = web.post(SITE + "/advice/what-if", body);
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
    OpenApiTest.check(api, "post", Endpoint.SITE + "/advice/what-if", answer);
    return answer.json();
  }
}
