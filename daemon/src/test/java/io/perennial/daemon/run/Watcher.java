package io.perennial.daemon.run;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.FileOptions;
import io.perennial.daemon.Web;
import io.perennial.daemon.mqtt.BrokerAddress;
import io.perennial.daemon.store.Backend;
import io.perennial.daemon.store.DataLocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;

/** A daemon that runs the site {@code farm} from a file, on a clock that the test moves. */
final class Watcher implements AutoCloseable {
  private static final String SITE = "/api/v1/sites/farm";

  Web web;
  private final Path file;
  private final BrokerAddress broker;
  private final boolean advise;
  private final DataLocation data;
  private Daemon daemon;
  private volatile Instant now = Instant.parse("2027-01-01T00:00:00Z");

  /** Returns once it is subscribed. */
  Watcher(Path folder, String site, BrokerAddress broker, boolean advise) throws IOException {
    this(folder, site, broker, advise, null);
  }

  Watcher(Path folder, String site, BrokerAddress broker, boolean advise, DataLocation data)
      throws IOException {
    file = Files.writeString(folder.resolve("farm.yaml"), site);
    this.broker = broker;
    this.advise = advise;
    this.data = data;
    start();
  }

  /** Starts it again, from the file as it is now. */
  void start() {
    InstantSource source = () -> now;
    Clock clock = source.withZone(ZoneOffset.UTC);
    DaemonOptions options = FileOptions.of(file, new Settings(ClockMode.WALL, advise), broker, 0);
    daemon =
        Daemon.start(data == null ? options : options.keptIn(data), (name, notice) -> {}, clock);
    web = new Web(daemon.url());
    web.awaitReady();
  }

  /** Stops it without its last checkpoint, so that the next start has to replay the journal. */
  void crash() throws SQLException {
    Backend.fenceEverySite(data);
    daemon.close();
  }

  void pass(Duration time) {
    now = now.plus(time);
  }

  JsonNode get(String path) throws Exception {
    return web.get(SITE + path).json();
  }

  Web.Answer post(String path, String json) throws Exception {
    return web.post(SITE + path, json);
  }

  Web.Answer reload(String site) throws Exception {
    Files.writeString(file, site);
    return post("/reload", "{}");
  }

  /** Without the sink. */
  List<String> ids() throws Exception {
    return get("/nodes").valueStream().skip(1).map(node -> node.get("id").asText()).toList();
  }

  /** A node's entry under {@code /nodes}, once it is there. */
  JsonNode node(String id) throws Exception {
    eventually(() -> assertThat(ids()).contains(id));
    return get("/nodes")
        .valueStream()
        .filter(node -> node.get("id").asText().equals(id))
        .findAny()
        .orElseThrow();
  }

  void awaitState(String id, String state) {
    eventually(() -> assertThat(node(id).get("state").asText()).as(id).isEqualTo(state));
  }

  void awaitAccepted(int reports) {
    eventually(
        () ->
            assertThat(web.scrape().value("perennial_reports_accepted_total")).isEqualTo(reports));
  }

  @Override
  public void close() {
    daemon.close();
  }
}
