package io.perennial.daemon.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Eventually;
import io.perennial.daemon.Guarded;
import io.perennial.daemon.Web;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.security.HttpAccess;
import io.perennial.daemon.security.WebOrigin;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import org.apache.pekko.http.javadsl.model.HttpRequest;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sends a daemon without a token the headers that a browser would. No name is looked up. */
class OtherPagesTest {
  private static final String SITE = "/api/v1/sites/north";
  private static final List<WebOrigin> PROXY =
      List.of(WebOrigin.given("https://Sensors.test/perennial/"));

  private static Daemon daemon;
  private static Web web;

  @BeforeAll
  static void start() {
    daemon = Guarded.start(new HttpAccess(null, null, null, PROXY, 0));
    web = new Web(daemon.url());
  }

  @AfterAll
  static void stop() {
    daemon.close();
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1:PORT, Accept: */*",
    "127.0.0.1:PORT, Origin: http://127.0.0.1:PORT",
    "LOCALHOST:9000, Origin: http://localhost:9000",
    "[::1]:PORT, Origin: http://[::1]:PORT",
    "sensors.test, Origin: https://sensors.test",
    "127.0.0.1:PORT, Origin: https://sensors.test"
  })
  void scriptsAndOurOwnPageWriteDirectlyOrThroughATunnelOrAListedProxy(String host, String header)
      throws Exception {
    assertThat(send("POST " + SITE + "/reports", host, header)).startsWith("HTTP/1.1 200");
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1:PORT, Origin: https://other.test, origin",
    "127.0.0.1:PORT, Origin: null, origin",
    "127.0.0.1:PORT, Origin: not a URL, origin",
    "127.0.0.1:PORT, Origin: http://127.0.0.1:1, origin",
    "sensors.test, Origin: https://sensors.test:8443, origin",
    "127.0.0.1:PORT, Sec-Fetch-Site: cross-site, origin",
    "other.test:PORT, Origin: http://other.test:PORT, host",
    "localhost.other.test:PORT, Accept: */*, host",
    "127.0.0.1.other.test:PORT, Accept: */*, host"
  })
  void anotherPageNeitherWritesNorReadsAndIsCounted(String host, String header, String reason)
      throws Exception {
    double before = denied(reason);

    assertThat(send("POST " + SITE + "/pause", host, header))
        .startsWith("HTTP/1.1 403")
        .contains("--http-origin");
    assertThat(send("GET " + SITE, host, header)).startsWith("HTTP/1.1 403");

    assertThat(web.get(SITE).json().get("mode").asText()).isEqualTo("pushing");
    assertThat(denied(reason)).isEqualTo(before + 2);
  }

  @Test
  void aLinkOnAnotherPageOpensOurs() throws Exception {
    String link = "Sec-Fetch-Site: cross-site\r\nSec-Fetch-Dest: document";

    assertThat(send("GET /", "localhost:PORT", link)).startsWith("HTTP/1.1 200");
    assertThat(send("POST " + SITE + "/pause", "localhost:PORT", link)).startsWith("HTTP/1.1 403");
  }

  @ParameterizedTest
  @CsvSource({"other.test, false", "sensors.test, true", "192.0.2.7, true", "localhost, true"})
  void beyondLoopbackNamesAreCheckedOnlyOnceSomeAreListed(String host, boolean passesTheList) {
    HttpRequest unsent = HttpRequest.create("http://" + host + ":8420/");

    assertThat(new Provenance(List.of(), false).isForUs(unsent)).isTrue();
    assertThat(new Provenance(PROXY, false).isForUs(unsent)).isEqualTo(passesTheList);
  }

  private static double denied(String reason) throws Exception {
    return web.scrape().value("perennial_access_denied_total", "reason=\"" + reason + "\"");
  }

  /** By hand, as Java's client sets the Host itself. */
  private static String send(String line, String host, String header) throws IOException {
    int port = daemon.url().getPort();
    String body = line.endsWith("/reports") ? "[]" : "{}";
    String request =
        String.join(
            "\r\n",
            line + " HTTP/1.1",
            "Host: " + host,
            header,
            "Connection: close",
            "Content-Type: application/json",
            "Content-Length: 2",
            "",
            body);
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout((int) Eventually.PATIENCE.toMillis());
      socket.getOutputStream().write(request.replace("PORT", "" + port).getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
