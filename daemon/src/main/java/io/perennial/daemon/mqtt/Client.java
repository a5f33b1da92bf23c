package io.perennial.daemon.mqtt;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a connection is for.
 *
 * @param role starts the client id, so that the broker's log shows who connected
 * @param filters subscribed to on every connect
 * @param qos of subscriptions and of all that is published: 1, or 0 for a broker that has no other
 */
public record Client(String role, List<String> filters, @Nullable Will will, int qos) {
  public Client {
    filters = List.copyOf(filters);
  }

  /** A client at QoS 1. */
  public Client(String role, List<String> filters, @Nullable Will will) {
    this(role, filters, will, 1);
  }

  /** What the broker retains when the connection ends, whether it is lost or closed. */
  public record Will(String topic, String payload) {}

  /** A client without a last will. */
  public static Client of(String role, String... filters) {
    return new Client(role, List.of(filters), null);
  }
}
