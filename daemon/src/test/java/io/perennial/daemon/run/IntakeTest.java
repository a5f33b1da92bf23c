package io.perennial.daemon.run;

import static io.perennial.daemon.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.Diamond;
import io.perennial.daemon.Listener;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.Web;
import io.perennial.daemon.mqtt.BrokerAddress;
import io.perennial.daemon.store.Backend;
import io.perennial.daemon.store.DataLocation;
import io.perennial.daemon.store.Database;
import io.perennial.daemon.store.Journal;
import io.perennial.daemon.store.JournalEntry;
import io.perennial.daemon.store.JournalEntry.Channel;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IntakeTest {
  private static final String ROOT = "perennial/v1/s/";

  @TempDir private Path folder;
  private DataLocation data;

  @BeforeEach
  void chooseFolder() throws Exception {
    data = Backend.SQLITE.fresh(folder);
  }

  @Test
  void whatNoCheckpointCoversIsAppliedOnceAtTheTimeThatItCame() throws Exception {
    Instant came = Instant.now().minus(Duration.ofHours(1)).truncatedTo(ChronoUnit.SECONDS);
    int count = 9_000;
    try (Database database = Database.open(data)) {
      Journal journal = database.claim("s");
      journal.append(
          IntStream.rangeClosed(1, count)
              .mapToObj(seq -> entry(Channel.MQTT, ROOT + "a/report", report(seq, 900), came))
              .toList());
      journal.append(List.of(entry(Channel.MQTT, ROOT + "a/report", "not JSON", came)));
      journal.append(
          List.of(entry(Channel.REPORTS, "", "[{\"node\": \"b\", \"energy_j\": 800}]", came)));
    }

    for (int replayed : new int[] {count + 1, 0}) {
      try (Daemon daemon = start(null)) {
        Web web = ready(daemon);
        assertThat(web.scrape().value("perennial_reports_accepted_total")).isEqualTo(replayed);
        assertThat(node(web, "a").get("last_report").textValue()).isEqualTo(came.toString());
        assertThat(node(web, "b").get("energy_j").doubleValue()).isEqualTo(800);
      }
    }
  }

  @Test
  void theBrokerKeepsWhatIsPublishedWhileTheDaemonIsDown() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder).start();
        Listener gateway = new Listener(broker.address())) {
      try (Daemon daemon = start(broker.address())) {
        Web web = ready(daemon);
        gateway.publish(ROOT + "a/report", report(1, 900));
        eventually(
            () -> assertThat(web.scrape().value("perennial_journal_messages_total")).isOne());
      }
      gateway.publish(ROOT + "a/report", report(2, 899));
      gateway.retain("after/the/report", "x");

      try (Daemon daemon = start(broker.address())) {
        Web web = ready(daemon);
        eventually(() -> assertThat(node(web, "a").get("energy_j").doubleValue()).isEqualTo(899));
        assertThat(web.scrape().value("perennial_reports_missed_total")).isZero();
      }
    }
  }

  @Test
  void aQuietNodeIsHeardAmidAFloodAndTheFloodIsKeptInOrder() throws Exception {
    int flood = 5_000;
    try (Mosquitto broker = new Mosquitto(folder).start();
        Listener gateway = new Listener(broker.address())) {
      try (Daemon daemon = start(broker.address())) {
        ready(daemon);
      }
      IntStream.rangeClosed(1, flood)
          .forEach(seq -> gateway.publish(ROOT + "a/report", report(seq, 900)));
      gateway.publish(ROOT + "a/event", "{\"type\": \"leaving\"}");
      gateway.publish(ROOT + "b/report", report(1, 800));
      gateway.retain("after/the/flood", "x");

      try (Daemon daemon = start(broker.address())) {
        Web web = ready(daemon);
        eventually(
            () ->
                assertThat(web.scrape().value("perennial_reports_accepted_total"))
                    .isEqualTo(flood + 1));
        assertThat(node(web, "b").get("energy_j").doubleValue()).isEqualTo(800);
        eventually(() -> assertThat(node(web, "a").get("state").textValue()).isEqualTo("dead"));
      }
    }
  }

  @Test
  void theEmbeddedBrokerAcknowledgesOnlyWhatIsInTheJournal() throws Exception {
    try (Daemon daemon = start(null);
        Listener gateway = new Listener(daemon.broker())) {
      Web web = new Web(daemon.url());
      for (int seq = 1; seq <= 5; seq++) {
        gateway.retain(ROOT + "a/report", report(seq, 900));
        assertThat(web.scrape().value("perennial_journal_messages_total")).isEqualTo(seq);
      }
    }
  }

  private Daemon start(BrokerAddress broker) {
    Settings settings = new Settings(ClockMode.WALL, false);
    return Daemon.start(
        new DaemonOptions(List.of(Diamond.named("s")), settings, broker, 0, "127.0.0.1", 0)
            .keptIn(data),
        (site, notice) -> {});
  }

  private static Web ready(Daemon daemon) {
    Web web = new Web(daemon.url());
    web.awaitReady();
    return web;
  }

  private static JsonNode node(Web web, String id) throws Exception {
    return web.get("/api/v1/sites/s/nodes")
        .json()
        .valueStream()
        .filter(node -> node.get("id").textValue().equals(id))
        .findAny()
        .orElseThrow();
  }

  private static String report(int seq, int joules) {
    return "{\"boot\": 1, \"seq\": %d, \"energy_j\": %d}".formatted(seq, joules);
  }

  private static JournalEntry entry(Channel channel, String topic, String payload, Instant came) {
    return new JournalEntry(channel, topic, payload.getBytes(UTF_8), came, false);
  }
}
