package io.perennial.daemon.metrics;

import static io.perennial.daemon.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Web;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A real Prometheus with the shipped configuration, sped up, on a free loopback port. */
final class Prometheus implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("Listening on\" address=(\\S+)\\s");

  private final Instant started = Instant.now();
  private final Path log;
  private final Process process;
  private Web web;

  Prometheus(Path folder, List<URI> daemons) throws IOException {
    this(folder, daemons, "grafana/prometheus/prometheus.yml");
  }

  /** Compose's secrets are looked for in the folder. */
  Prometheus(Path folder, List<URI> daemons, String configuration) throws IOException {
    Path shipped = Prerequisites.ROOT.resolve("grafana/prometheus");
    String targets =
        daemons.stream()
            .map(url -> '"' + url.getAuthority() + '"')
            .collect(Collectors.joining(","));
    String config = Files.readString(Prerequisites.ROOT.resolve(configuration));
    assertThat(config).containsOnlyOnce("targets:").contains("[\"perennial:8420\"]");
    Files.writeString(
        folder.resolve("prometheus.yml"),
        config
            .replace("\"perennial:8420\"", targets)
            .replace("15s", "1s")
            .replace("/run/secrets", folder.toString()));
    Files.copy(shipped.resolve("alerts.yml"), folder.resolve("alerts.yml"));
    log = folder.resolve("log");
    process =
        new ProcessBuilder(
                Prerequisites.program("prometheus").toString(),
                "--config.file=" + folder.resolve("prometheus.yml"),
                "--storage.tsdb.path=" + folder.resolve("data"),
                "--web.listen-address=127.0.0.1:0")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
  }

  void awaitReady() throws IOException {
    eventually(
        () ->
            assertThat(Files.readString(log)).containsPattern(ADDRESS).contains("Server is ready"));
    String address = ADDRESS.matcher(Files.readString(log)).results().toList().get(0).group(1);
    web = new Web(URI.create("http://" + address));
  }

  List<JsonNode> now(String expr) throws IOException, InterruptedException {
    return ask("query?query=" + encode(expr)).required("result").valueStream().toList();
  }

  /** The series of a panel's query, now or since Prometheus started. */
  List<JsonNode> run(Dashboard.Query query) throws IOException, InterruptedException {
    String range = "query_range?step=1&start=%s&end=%s&query=".formatted(started, Instant.now());
    return query.instant()
        ? now(query.expr())
        : ask(range + encode(query.expr())).required("result").valueStream().toList();
  }

  List<String> values(Dashboard.Variable variable) throws IOException, InterruptedException {
    return ask("label/" + variable.label() + "/values?match%5B%5D=" + encode(variable.selector()))
        .valueStream()
        .map(JsonNode::asText)
        .toList();
  }

  JsonNode ask(String call) throws IOException, InterruptedException {
    Web.Answer answer = web.get("/api/v1/" + call);
    // Not an assertion, which a caller would retry.
    if (answer.status() != 200) {
      throw new IOException(call + ": " + answer.body());
    }
    return answer.json().required("data");
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
