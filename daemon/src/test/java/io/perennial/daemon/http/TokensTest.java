package io.perennial.daemon.http;

import static io.perennial.daemon.Guarded.READ_TOKEN;
import static io.perennial.daemon.Guarded.TOKEN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.daemon.Authority;
import io.perennial.daemon.Guarded;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.Web;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.security.Access;
import io.perennial.daemon.security.MqttAccess;
import io.perennial.daemon.security.Tls;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TokensTest {
  private static final String SITE = "/api/v1/sites/north";
  private static final String OPERATOR = "Bearer " + TOKEN;
  private static final String READER = "Bearer " + READ_TOKEN;

  private static Daemon daemon;
  private static Web web;

  @BeforeAll
  static void start() {
    daemon = Guarded.start(Guarded.tokens(null, 0));
    web = new Web(daemon.url());
    web.awaitReady();
  }

  @AfterAll
  static void stop() {
    daemon.close();
  }

  @Test
  void onlyTheProbesAnswerWithoutAToken() throws Exception {
    for (String route : daemon.routes()) {
      String path = path(route);
      Web.Answer answer = route.startsWith("GET") ? web.get(path) : web.post(path, "{}");

      assertThat(answer.status())
          .as(route)
          .isEqualTo(List.of("/healthz", "/readyz").contains(path) ? 200 : 401);
    }
    assertThat(web.get("/").headers().allValues("WWW-Authenticate"))
        .containsExactlyInAnyOrder("Bearer realm=\"Perennial\"", "Basic realm=\"Perennial\"");
  }

  @Test
  void aStrangerLearnsThatTheDaemonIsNotReadyButNotWhy(@TempDir Path folder) throws Exception {
    try (Mosquitto down = new Mosquitto(folder);
        Daemon cutOff =
            Guarded.start(new Access(Guarded.tokens(null, 0), MqttAccess.LOCAL), down.address())) {
      Web probe = new Web(cutOff.url());

      assertThat(probe.get("/readyz").status()).isEqualTo(503);
      assertThat(probe.get("/readyz").error()).doesNotContain("north");
      assertThat(get(probe, "/readyz", READER).error()).contains("north");
    }
  }

  @Test
  void theReadTokenReadsAndWritesNowhere() throws Exception {
    for (String route : daemon.routes()) {
      if (!route.startsWith("GET")) {
        assertThat(post(web, path(route), READER, "{}").status()).as(route).isEqualTo(403);
      }
    }
    assertThat(get(web, SITE, READER).json().get("mode").asText()).isEqualTo("pushing");
    assertThat(get(web, "/metrics", READER).body()).contains("perennial_access_denied_total");
  }

  @Test
  void theTokenWritesAsABearersOrAsAnyUsersPassword() throws Exception {
    String basic = "Basic " + Base64.getEncoder().encodeToString(("ann:" + TOKEN).getBytes(UTF_8));

    for (String header : List.of(OPERATOR, "bearer  " + TOKEN, basic)) {
      String report = "[{\"node\": \"a\", \"energy_j\": 900}]";
      assertThat(post(web, SITE + "/reports", header, report).json().get("accepted").intValue())
          .isOne();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Bearer",
        "Bearer " + TOKEN + "0",
        "Bearer operator",
        "Basic !",
        "Basic Og==",
        TOKEN
      })
  void anythingElseIsAWrongTokenAndIsNotEchoed(String header) throws Exception {
    Web.Answer answer = get(web, SITE, header);

    assertThat(answer.status()).isEqualTo(401);
    assertThat(answer.error()).isEqualTo("The token is wrong.");
  }

  @Test
  void aTokenDoesNotExcuseAnotherPageSinceABrowserSendsItUnasked() throws Exception {
    HttpRequest.Builder request =
        web.request(SITE).header("Authorization", OPERATOR).header("Origin", "https://other.test");

    assertThat(web.send(request).status()).isEqualTo(403);
  }

  @Test
  void aBodyMayHaveOneMebibyteAndAStrangersGetsItsAnswerToo() throws Exception {
    String full = "[" + " ".repeat(Body.MAX_BYTES - 2) + "]";

    assertThat(post(web, SITE + "/reports", OPERATOR, full).status()).isEqualTo(200);
    assertThat(post(web, SITE + "/reports", OPERATOR, full + " ").status()).isEqualTo(413);
    assertThat(web.post(SITE + "/reports", full.repeat(3)).status()).isEqualTo(401);
  }

  @Test
  void aClientOverItsRateIsToldWhenToReturnAndHoldsUpNobodyElse() throws Exception {
    try (Daemon limited = Guarded.start(Guarded.tokens(null, 1))) {
      Web slow = new Web(limited.url());
      Web.Answer answer = get(slow, SITE, READER);
      for (int i = 0; i < 1_000 && answer.status() == 200; i++) {
        answer = get(slow, SITE, READER);
      }

      assertThat(answer.status()).isEqualTo(429);
      assertThat(answer.headers().firstValue("Retry-After")).contains("1");
      assertThat(answer.error()).contains("--http-rate");
      assertThat(get(slow, "/healthz", READER).status()).isEqualTo(200);
      assertThat(get(slow, "/metrics", OPERATOR).body())
          .contains("perennial_access_denied_total{reason=\"rate\"} 1");
    }
  }

  @Test
  void httpsTakesARenewedCertificateWithoutARestart(@TempDir Path folder) throws Exception {
    Authority authority = new Authority(folder, "ours");
    Tls lapsed = authority.issue("127.0.0.1", Instant.now().minusSeconds(60)).asServer();

    try (Daemon secure = Guarded.start(Guarded.tokens(lapsed, 0))) {
      assertThat(secure.url()).hasScheme("https");
      assertThatThrownBy(() -> scrape(secure.url(), authority)).isInstanceOf(IOException.class);

      authority.issue("127.0.0.1", Instant.ofEpochSecond(4_000_000_000L));
      assertThat(scrape(secure.url(), authority))
          .contains("perennial_certificate_expiry_timestamp_seconds{use=\"http\"} 4.0E9");
    }
  }

  private static String scrape(URI daemon, Authority trusted) throws Exception {
    return HttpClient.newBuilder()
        .sslContext(Tls.read("--test", trusted.file(), null, null).context())
        .build()
        .send(
            new Web(daemon).request("/metrics").header("Authorization", READER).build(),
            BodyHandlers.ofString())
        .body();
  }

  private static String path(String route) {
    return route.replaceFirst("\\w+ ", "").replace("{site}", "north").replaceAll("\\{\\w+}", "a");
  }

  private static Web.Answer get(Web to, String path, String header) throws Exception {
    return to.send(to.request(path).header("Authorization", header));
  }

  private static Web.Answer post(Web to, String path, String header, String json) throws Exception {
    return to.send(
        to.request(path)
            .headers("Authorization", header, "Content-Type", "application/json")
            .POST(BodyPublishers.ofString(json)));
  }
}
