package io.perennial.daemon.mqtt;

import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.netty.handler.codec.mqtt.MqttVersion;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Opens one connection's sessions: in MQTT 5 where the broker has it, and otherwise in 3.1.1. */
final class Dialler {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final BrokerAddress address;
  private final String clientId;
  private final boolean leased;
  private final Inbox inbox;
  private final Session.Receipts receipts;

  Dialler(
      BrokerAddress address,
      String role,
      @Nullable Lease lease,
      Inbox inbox,
      Session.Receipts receipts) {
    this.address = address;
    this.inbox = inbox;
    this.receipts = receipts;
    leased = lease != null;
    // Two clients with one id would throw each other off the broker for ever.
    clientId =
        lease == null
            ? role + "-" + UUID.randomUUID().toString().substring(0, 8)
            : lease.clientId();
  }

  String clientId() {
    return clientId;
  }

  /** Returns a session that the broker has accepted. */
  Session dial(Client client) throws IOException, InterruptedException {
    Session modern = begin(MqttVersion.MQTT_5, client);
    MqttConnectReturnCode code;
    try {
      code = open(modern);
    } catch (IOException e) {
      // An older broker may hang up, or answer in a form that MQTT 5 cannot read.
      code = MqttConnectReturnCode.CONNECTION_REFUSED_UNACCEPTABLE_PROTOCOL_VERSION;
    }
    if (Packets.isFinal(code)) {
      return accepted(modern, code);
    }
    Session older = begin(MqttVersion.MQTT_3_1_1, client);
    try {
      code = open(older);
    } catch (IOException e) {
      throw withHint(e);
    }
    return accepted(older, code);
  }

  /** A broker that disagrees about TLS can only hang up. The kind of failure stays as it was. */
  private IOException withHint(IOException failure) {
    String hint =
        address.tls() == null
            ? "if this port speaks TLS, start the URL with mqtts://"
            : "it may want a --broker-cert that it trusts";
    String why = failure.getMessage() + "; " + hint;
    return failure instanceof EOFException ? new EOFException(why) : new IOException(why, failure);
  }

  private Session begin(MqttVersion version, Client client) throws IOException {
    Socket socket;
    try {
      socket = address.connect(PATIENCE);
    } catch (UnknownHostException e) {
      throw new IOException("no such host", e);
    }
    // A broker queues nothing at QoS 0, and one that has no other may refuse to try.
    boolean persistent = leased && client.qos() > 0;
    try {
      return new Session(
          socket, Packets.connect(version, address, clientId, persistent, client), inbox, receipts);
    } catch (IOException e) {
      throw withHint(e);
    }
  }

  /** Closes a session that is not accepted. */
  private static MqttConnectReturnCode open(Session session)
      throws IOException, InterruptedException {
    MqttConnectReturnCode code = null;
    try {
      code = session.open();
      return code;
    } finally {
      if (code != MqttConnectReturnCode.CONNECTION_ACCEPTED) {
        session.close();
      }
    }
  }

  private static Session accepted(Session session, MqttConnectReturnCode code) throws IOException {
    if (code != MqttConnectReturnCode.CONNECTION_ACCEPTED) {
      throw new IOException(Packets.explain(code));
    }
    return session;
  }
}
