package io.perennial.daemon;

import static io.perennial.daemon.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.mqtt.Broker;
import io.perennial.daemon.mqtt.BrokerAddress;
import io.perennial.daemon.mqtt.Client;
import io.perennial.daemon.mqtt.Connection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** An MQTT client that remembers all it hears, and can speak for a gateway. */
public final class Listener implements AutoCloseable {
  /** A message, and the {@link System#nanoTime} of its arrival. */
  public record Heard(String topic, String payload, boolean retained, long nanos) {}

  private final Queue<Heard> heard = new ConcurrentLinkedQueue<>();
  private final Connection connection;

  /** Returns once subscribed. */
  public Listener(BrokerAddress broker, String... filters) {
    connection =
        new Broker(broker)
            .connect(
                Client.of("listener", filters),
                message ->
                    heard.add(
                        new Heard(
                            message.topic(),
                            new String(message.payload(), UTF_8),
                            message.retained(),
                            System.nanoTime())));
    eventually(() -> assertThat(connection.isSubscribed()).isTrue());
  }

  public void publish(String topic, String payload) {
    publish(topic, payload.getBytes(UTF_8));
  }

  public void publish(String topic, byte[] payload) {
    assertThat(connection.publish(topic, payload)).isTrue();
  }

  /** Returns once the broker holds the message. */
  public void retain(String topic, String payload) {
    connection.retain(topic, payload.getBytes(UTF_8));
    eventually(() -> assertThat(connection.backlog()).isZero());
  }

  public List<Heard> heard() {
    return List.copyOf(heard);
  }

  public List<String> payloads() {
    return heard.stream().map(Heard::payload).toList();
  }

  /** The last payload on each topic. */
  public Map<String, String> latest() {
    Map<String, String> latest = new LinkedHashMap<>();
    heard.forEach(message -> latest.put(message.topic(), message.payload()));
    return latest;
  }

  @Override
  public void close() {
    connection.close();
  }
}
