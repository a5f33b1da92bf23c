package io.perennial.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.perennial.daemon.mqtt.Broker;
import io.perennial.daemon.mqtt.BrokerAddress;
import io.perennial.daemon.mqtt.Client;
import io.perennial.daemon.mqtt.Connection;
import io.perennial.daemon.mqtt.Message;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.ScheduleJson;
import io.perennial.daemon.wire.Topic;
import io.perennial.model.NodeId;
import io.perennial.model.Schedule;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Speaks for a site's nodes, and notes when each schedule comes from the broker. */
final class Gateway implements AutoCloseable {
  private static final JsonMapper JSON = new JsonMapper();
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** Nothing is decoded or asked until this passes in silence, so as not to slow the daemon. */
  private static final long QUIET_MILLIS = 30;

  private record Heard(Message message, long nanos) {
    Schedule schedule() {
      return ((Decoded.Valid<Schedule>) ScheduleJson.decode(message.payload())).value();
    }
  }

  /**
   * What came of a node's leaving. Times are from publishing the event.
   *
   * @param reroutedMillis until the first push had come whole, and no schedule used the node
   * @param schedules how many had come by then
   * @param optimalMillis until the last schedule of the solver's own plan
   * @param brokerMillis what the broker alone takes to pass on those first schedules
   */
  record Failover(
      double reroutedMillis,
      int schedules,
      boolean patched,
      double optimalMillis,
      double brokerMillis) {}

  private final String site;
  private final URI api;
  private final BlockingQueue<Heard> arrivals = new LinkedBlockingQueue<>();
  private final Map<String, Schedule> held = new HashMap<>();
  private final Connection connection;

  Gateway(BrokerAddress broker, URI daemon, String site) {
    this.site = site;
    api = daemon.resolve("/api/v1/sites/" + site + "/");
    connection =
        new Broker(broker)
            .connect(
                Client.of("gateway", Topic.filter(site, Topic.Kind.SCHEDULE), "echo/#"),
                message -> arrivals.add(new Heard(message, System.nanoTime())));
  }

  /** Waits for every node's first schedule. */
  void awaitPlan() throws IOException, InterruptedException {
    awaitRollout(() -> true);
  }

  Failover leave(NodeId node) throws IOException, InterruptedException {
    Map<String, Schedule> before = new HashMap<>(held);
    long began = System.nanoTime();
    send(node, Topic.Kind.EVENT, "{\"type\":\"leaving\"}");
    List<Heard> heard =
        awaitRollout(() -> held.values().stream().noneMatch(one -> uses(one, node)));

    long firstEpoch = heard.stream().mapToLong(one -> one.schedule().epoch()).min().orElseThrow();
    int needed = 0;
    boolean patched = false;
    for (int k = 0; k < heard.size(); k++) {
      Schedule schedule = heard.get(k).schedule();
      Schedule replaced = before.put(heard.get(k).message().topic(), schedule);
      patched |= schedule.epoch() > firstEpoch;
      if (schedule.epoch() == firstEpoch || (replaced != null && uses(replaced, node))) {
        needed = k + 1;
      }
    }
    return new Failover(
        (heard.get(needed - 1).nanos() - began) / 1e6,
        needed,
        patched,
        (heard.get(heard.size() - 1).nanos() - began) / 1e6,
        echoMillis(heard.subList(0, needed)));
  }

  void bringBack(NodeId node) throws IOException, InterruptedException {
    send(node, Topic.Kind.REPORT, "{\"battery_pct\":100}");
    awaitRollout(() -> routes(node));
  }

  JsonNode get(String route) throws IOException {
    try (InputStream body = api.resolve(route).toURL().openStream()) {
      return JSON.readTree(body);
    }
  }

  @Override
  public void close() {
    connection.close();
  }

  private void send(NodeId node, Topic.Kind kind, String json) {
    connection.publish(new Topic(site, node, kind).name(), json.getBytes(UTF_8));
  }

  private static boolean uses(Schedule schedule, NodeId node) {
    return node.equals(schedule.backup())
        || schedule.parents().stream().anyMatch(parent -> parent.id().equals(node));
  }

  /** Whether a node's own schedule gives it a parent. */
  private boolean routes(NodeId node) {
    Schedule schedule = held.get(new Topic(site, node, Topic.Kind.SCHEDULE).name());
    return schedule != null && !schedule.parents().isEmpty();
  }

  /** Collects schedules until a condition holds, and every one that the daemon wants has come. */
  private List<Heard> awaitRollout(BooleanSupplier done) throws IOException, InterruptedException {
    List<Heard> heard = new ArrayList<>();
    do {
      int known = heard.size();
      for (Heard next = take();
          next != null;
          next = arrivals.poll(QUIET_MILLIS, TimeUnit.MILLISECONDS)) {
        heard.add(next);
      }
      heard
          .subList(known, heard.size())
          .forEach(one -> held.put(one.message().topic(), one.schedule()));
    } while (!done.getAsBoolean() || awaitsFullPlan() || !holdsAllThatIsWanted());
    return heard;
  }

  /** How long the broker alone takes to pass on the same payloads, in milliseconds. */
  private double echoMillis(List<Heard> schedules) throws IOException, InterruptedException {
    long began = System.nanoTime();
    schedules.forEach(one -> connection.publish("echo/schedule", one.message().payload()));
    long ended = began;
    for (int left = schedules.size(); left > 0; ) {
      Heard next = take();
      if (next.message().topic().startsWith("echo/")) {
        ended = next.nanos();
        left--;
      } else {
        held.put(next.message().topic(), next.schedule());
      }
    }
    return (ended - began) / 1e6;
  }

  private Heard take() throws IOException, InterruptedException {
    Heard next = arrivals.poll(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    if (next == null) {
      throw new IOException("No schedule came in " + PATIENCE.toSeconds() + " s.");
    }
    return next;
  }

  private boolean awaitsFullPlan() throws IOException {
    JsonNode decisions = get("decisions");
    return decisions.get(decisions.size() - 1).get("text").textValue().contains("routes patched");
  }

  private boolean holdsAllThatIsWanted() throws IOException {
    return get("nodes")
        .valueStream()
        .allMatch(
            node -> {
              NodeId id = new NodeId(node.get("id").textValue());
              Schedule schedule = held.get(new Topic(site, id, Topic.Kind.SCHEDULE).name());
              return schedule != null && schedule.epoch() == node.get("wanted_epoch").longValue();
            });
  }
}
