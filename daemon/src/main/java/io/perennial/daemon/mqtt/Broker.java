package io.perennial.daemon.mqtt;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens connections to one broker, and logs each outage once however many of them it hits. */
public final class Broker {
  private static final Logger LOG = LoggerFactory.getLogger(Broker.class);

  private final BrokerAddress address;
  private final Set<Connection> cutOff = new HashSet<>();
  private final Set<String> refusedFilters = new HashSet<>();

  private final @Nullable HeldAcknowledgements held;
  private boolean refusedMessage;

  public Broker(BrokerAddress address) {
    this(address, null);
  }

  Broker(BrokerAddress address, @Nullable HeldAcknowledgements held) {
    this.address = address;
    this.held = held;
  }

  public BrokerAddress address() {
    return address;
  }

  /** Returns at once. The connection is made in the background, and retried until it is closed. */
  public Connection connect(Client client, Receiver receiver) {
    return connect(client, batch -> batch.forEach(message -> hand(message, receiver)), null);
  }

  /**
   * As {@link #connect(Client, Receiver)}, acknowledging only what has been kept.
   *
   * @param lease absent for a session that ends with its socket
   */
  public Connection connect(Client client, Keeper keeper, @Nullable Lease lease) {
    Connection connection = new Connection(this, client, keeper, lease);
    if (held != null && lease != null) {
      held.add(connection);
    }
    connection.start();
    return connection;
  }

  private static void hand(Message message, Receiver receiver) {
    try {
      receiver.receive(message);
    } catch (RuntimeException e) {
      LOG.error("A message on {} could not be handled.", message.topic(), e);
    }
  }

  boolean holdsAcknowledgements() {
    return held != null;
  }

  /** Only an MQTT 5 broker says so. Said once, as it is seldom so for just one topic. */
  synchronized void refusedMessage(String topic) {
    if (!refusedMessage) {
      refusedMessage = true;
      LOG.warn("The MQTT broker refused a message on {}. Check its access rules.", topic);
    }
  }

  /** A connection that has ended must not hide the end of an outage. */
  synchronized void forget(Connection connection) {
    cutOff.remove(connection);
  }

  synchronized void failed(Connection connection, String why) {
    if (cutOff.isEmpty()) {
      LOG.warn("Cannot reach the MQTT broker at {} ({}). Retrying until it is up.", address, why);
    }
    cutOff.add(connection);
  }

  synchronized void refused(String filter) {
    if (refusedFilters.add(filter)) {
      LOG.warn(
          "The MQTT broker refused the subscription to {}, so nothing is heard there. If it should be, check the broker's access rules.",
          filter);
    }
  }

  synchronized void reached(Connection connection) {
    if (cutOff.remove(connection) && cutOff.isEmpty()) {
      LOG.info("Connected to the MQTT broker at {}.", address);
    }
  }
}
