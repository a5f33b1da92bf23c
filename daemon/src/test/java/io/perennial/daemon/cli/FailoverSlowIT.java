package io.perennial.daemon.cli;

import static io.perennial.daemon.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingDouble;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.daemon.Listener;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Schemas;
import io.perennial.daemon.Web;
import io.perennial.daemon.mqtt.BrokerAddress;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.ScheduleJson;
import io.perennial.daemon.wire.Topic;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daemon and a simulated field, as separate processes, on Grenoble's measured links. */
class FailoverSlowIT {
  private static final String API = "/api/v1/sites/grenoble";

  private final Path file = Prerequisites.shared("sites/grenoble/site.yaml");
  private final Site site = SiteFile.read(file).site();

  @TempDir private Path folder;

  @Test
  void theBusiestRelayIsRoutedAroundThroughMosquitto() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder).start();
        Program daemon =
            new Program(
                folder, "run", "" + file, "--http-port=0", "--broker=" + broker.address())) {
      failOver("Mosquitto", daemon, broker.address());
    }
  }

  @Test
  void theBusiestRelayIsRoutedAroundThroughTheEmbeddedBroker() throws Exception {
    try (Program daemon = new Program(folder, "run", "" + file, "--http-port=0", "--mqtt-port=0")) {
      failOver("the embedded broker", daemon, daemon.embeddedBroker());
    }
  }

  private void failOver(String brokerName, Program daemon, BrokerAddress broker) throws Exception {
    Web web = daemon.web();
    try (Listener tap = new Listener(broker, "perennial/v1/#");
        Program field = new Program(folder, "field", "" + file, "--broker=" + broker)) {
      long sensors = site.nodes().stream().filter(node -> !node.isSink()).count();
      eventually(
          () -> {
            assertThat(web.get(API).json().at("/nodes/alive").longValue())
                .as(field.log())
                .isGreaterThanOrEqualTo(sensors);
            assertThat(schedules(tap)).hasSameSizeAs(site.nodes());
          });
      NodeId relay = busiestRelay(web.get(API + "/plan").json());
      assertThat(schedules(tap).values()).anyMatch(schedule -> uses(schedule, relay));

      long leftNanos = System.nanoTime();
      tap.publish(new Topic(site.name(), relay, Topic.Kind.EVENT).name(), "{\"type\":\"leaving\"}");
      eventually(() -> assertThat(isRolledOutWithout(relay, tap, web)).isTrue());
      List<Listener.Heard> pushed =
          tap.heard().stream()
              .filter(heard -> heard.nanos() > leftNanos && heard.topic().endsWith("/schedule"))
              .toList();
      System.out.printf(
          "Relay %s left. Through %s, the last of %d new schedules arrived after %d ms.%n",
          relay,
          brokerName,
          pushed.size(),
          (pushed.get(pushed.size() - 1).nanos() - leftNanos) / 1_000_000);

      assertRetainedSchedulesAvoid(relay, broker);
      for (Listener.Heard heard : tap.heard()) {
        String kind = heard.topic().substring(heard.topic().lastIndexOf('/') + 1);
        assertThat(Schemas.faults(kind, heard.payload())).as(heard.topic()).isEmpty();
      }
      web.scrape().assertPromtoolHasNoComplaint();
    }
    assertThat(daemon.terminate()).isZero();
    assertThat(daemon.log()).doesNotContain("error", "warning");
  }

  /** Whether nobody uses the relay, and every schedule that the daemon wants has been heard. */
  private static boolean isRolledOutWithout(NodeId relay, Listener tap, Web web) throws Exception {
    Map<NodeId, Schedule> heard = schedules(tap);
    return heard.values().stream().noneMatch(schedule -> uses(schedule, relay))
        && web.get(API + "/nodes")
            .json()
            .valueStream()
            .allMatch(node -> heard.get(id(node)).epoch() == node.get("wanted_epoch").longValue());
  }

  private void assertRetainedSchedulesAvoid(NodeId relay, BrokerAddress broker) {
    try (Listener late = new Listener(broker, Topic.filter(site.name(), Topic.Kind.SCHEDULE))) {
      eventually(() -> assertThat(schedules(late)).hasSameSizeAs(site.nodes()));
      Map<NodeId, Schedule> retained = schedules(late);
      assertThat(retained.values()).noneMatch(schedule -> uses(schedule, relay));
      for (Node node : site.nodes()) {
        assertThat(retained.get(node.id()).parents().isEmpty())
            .as("%s has no parent", node.id())
            .isEqualTo(node.isSink() || node.id().equals(relay));
      }
    }
  }

  private static NodeId busiestRelay(JsonNode plan) {
    return id(
        plan.get("nodes")
            .valueStream()
            .max(comparingDouble(node -> node.get("forwarded_packets").doubleValue()))
            .orElseThrow());
  }

  private static boolean uses(Schedule schedule, NodeId node) {
    return node.equals(schedule.backup())
        || schedule.parents().stream().anyMatch(parent -> parent.id().equals(node))
        || schedule.cells().stream()
            .flatMap(c -> Stream.of(c.from(), c.to()))
            .anyMatch(node::equals);
  }

  private static Map<NodeId, Schedule> schedules(Listener listener) {
    Map<NodeId, Schedule> schedules = new HashMap<>();
    listener
        .latest()
        .forEach(
            (name, payload) -> {
              if (Topic.parse(name) instanceof Decoded.Valid<Topic> topic
                  && ScheduleJson.decode(payload.getBytes(UTF_8))
                      instanceof Decoded.Valid<Schedule> schedule) {
                schedules.put(topic.value().node(), schedule.value());
              }
            });
    return schedules;
  }

  private static NodeId id(JsonNode node) {
    return new NodeId(node.get("id").textValue());
  }
}
