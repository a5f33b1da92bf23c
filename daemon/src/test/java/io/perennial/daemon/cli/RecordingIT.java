package io.perennial.daemon.cli;

import static io.perennial.daemon.Eventually.eventually;
import static io.perennial.daemon.cli.Logs.hour;
import static io.perennial.daemon.cli.Logs.lines;
import static io.perennial.daemon.cli.Logs.node;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Web;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Logs made by the running daemon, and by Mosquitto's own client. */
class RecordingIT {
  private static final String SITE =
      """
      version: 1
      site: s
      sources: [chirpstack]
      defaults: {capacity_j: 20000, chemistry: alkaline, cells: 2}
      nodes: [{id: a}]
      """;
  private static final String TOPIC = "perennial/v1/s/a/report";
  private static final int HOURS = 200;

  @TempDir private Path folder;

  @Test
  void aKilledDaemonsRecordingReplaysToWhatItBelieved() throws Exception {
    Logs logs = new Logs(folder);
    Path site = logs.write("site.yaml", SITE);
    Path reports = logs.write("reports", lines(HOURS, RecordingIT::report));
    JsonNode believed;
    String flags = "run site.yaml --clock reports --record log.jsonl --http-port 0 --broker ";
    try (Mosquitto broker = new Mosquitto(folder).start();
        Program daemon = new Program(folder, (flags + broker.address()).split(" "))) {
      Web web = daemon.web();
      web.awaitReady();
      run(client("mosquitto_pub", broker, "-l").redirectInput(reports.toFile()));
      eventually(
          () -> assertThat(live(web).get("last_report").asText()).isEqualTo("" + hour(HOURS - 1)));
      web.post("/api/v1/sites/s/reports", "[{\"node\": \"a\", " + report(HOURS).substring(1) + "]");
      believed = live(web);
    }

    JsonNode replayed = node(Logs.findings(folder.resolve("log.jsonl"), site), "a");

    assertThat(believed.get("battery_swaps")).hasSize(1);
    for (String field :
        List.of("last_report", "energy_j", "battery_swaps", "time_left_s", "time_left_range_s")) {
      assertThat(replayed.required(field)).as(field).isEqualTo(believed.required(field));
    }
  }

  @Test
  void eachOfMosquittosFormatsIsRead() throws Exception {
    Path log = folder.resolve("sub.log");
    try (Mosquitto broker = new Mosquitto(folder).start()) {
      run(client("mosquitto_pub", broker, "-r", "-m", "{\n  \"energy_j\": 42\n}"));
      for (String format : List.of("%t %p", "%I %t %p", "%U %t %p", "%j", "%J")) {
        run(client("mosquitto_sub", broker, "-C", "1", "-F", format).redirectOutput(log.toFile()));

        assertThat(node(Logs.findings(log), "a").get("energy_j").asInt())
            .as(Files.readString(log))
            .isEqualTo(42);
      }
    }
  }

  private static String report(int h) {
    return "{\"time\": \"%s\", \"battery_v\": %s}".formatted(hour(h), 3.1 - 0.004 * (h % 120));
  }

  private static JsonNode live(Web web) throws IOException, InterruptedException {
    return web.get("/api/v1/sites/s/nodes")
        .json()
        .valueStream()
        .filter(node -> node.get("id").asText().equals("a"))
        .findFirst()
        .orElseThrow();
  }

  private static ProcessBuilder client(String program, Mosquitto broker, String... flags) {
    String port = String.valueOf(URI.create(broker.address().toString()).getPort());
    List<String> command = new ArrayList<>(List.of(Prerequisites.program(program).toString()));
    command.addAll(List.of("-h", "127.0.0.1", "-p", port, "-q", "1", "-t", TOPIC));
    command.addAll(List.of(flags));
    return new ProcessBuilder(command);
  }

  private static void run(ProcessBuilder client) throws IOException, InterruptedException {
    assertThat(client.start().waitFor()).isZero();
  }
}
