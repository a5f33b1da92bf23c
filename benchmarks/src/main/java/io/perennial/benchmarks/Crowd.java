package io.perennial.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.daemon.mqtt.Broker;
import io.perennial.daemon.mqtt.BrokerAddress;
import io.perennial.daemon.mqtt.Client;
import io.perennial.daemon.mqtt.Connection;
import io.perennial.daemon.wire.Topic;
import io.perennial.model.Node;
import io.perennial.model.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * A site's nodes, reporting in turn at a steady rate whether or not a daemon listens. Now and then
 * one leaves, so that new schedules keep coming.
 *
 * <p>Every second node is a witness, and can be hushed. A daemon that is killed just then can know
 * their last levels only from what it stored, or from what it had not acknowledged.
 */
final class Crowd implements AutoCloseable {
  private static final int TICKS_A_SECOND = 100;
  private static final int TICKS_A_DEPARTURE = 70;

  private final String site;
  private final Reports reports;
  private final List<Node> nodes;
  private final long[] seqs;
  private final Connection connection;
  private final Random random;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private boolean hushed;
  private int next;
  private long ticks;
  private long sent;

  Crowd(BrokerAddress broker, Site site, long seed) {
    this.site = site.name();
    reports = new Reports(site);
    nodes = reports.nodes();
    seqs = new long[nodes.size()];
    random = new Random(seed);
    connection = new Broker(broker).connect(Client.of("crowd"), message -> {});
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It runs until it is closed.
  void start(int reportsASecond) {
    int each = Math.max(1, reportsASecond / TICKS_A_SECOND);
    timer.scheduleAtFixedRate(() -> tick(each), 0, 1_000 / TICKS_A_SECOND, TimeUnit.MILLISECONDS);
  }

  synchronized void hushWitnesses(boolean hush) {
    hushed = hush;
  }

  synchronized long sent() {
    return sent;
  }

  /** The level that each node reported last. */
  synchronized Map<String, Double> levels() {
    Map<String, Double> levels = new HashMap<>();
    IntStream.range(0, seqs.length)
        .filter(i -> seqs[i] > 0)
        .forEach(i -> levels.put(nodes.get(i).id().value(), Reports.joules(nodes.get(i), seqs[i])));
    return levels;
  }

  /** How many nodes a daemon has not heard down to those levels. Levels only fall. */
  static long behind(JsonNode daemonsNodes, Map<String, Double> levels) {
    return daemonsNodes
        .valueStream()
        .filter(
            node -> {
              Double level = levels.get(node.get("id").textValue());
              return level != null && node.get("energy_j").asDouble(Double.MAX_VALUE) > level;
            })
        .count();
  }

  @Override
  public void close() {
    timer.shutdownNow();
    connection.close();
  }

  private synchronized void tick(int count) {
    for (int left = count; left > 0; next = (next + 1) % nodes.size()) {
      if (!hushed || next % 2 == 1) {
        Node node = nodes.get(next);
        // An epoch of 0 is behind any plan, so the daemon also resends schedules.
        if (send(node, Topic.Kind.REPORT, reports.payload(node, seqs[next] + 1, 0))) {
          seqs[next]++;
          sent++;
        }
        left--;
      }
    }
    if (++ticks % TICKS_A_DEPARTURE == 0) {
      Node leaver = nodes.get(1 + 2 * random.nextInt(nodes.size() / 2));
      send(leaver, Topic.Kind.EVENT, "{\"type\":\"leaving\"}".getBytes(UTF_8));
    }
  }

  private boolean send(Node node, Topic.Kind kind, byte[] payload) {
    return connection.publish(new Topic(site, node.id(), kind).name(), payload);
  }
}
