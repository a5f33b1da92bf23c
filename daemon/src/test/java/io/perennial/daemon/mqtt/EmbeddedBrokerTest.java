package io.perennial.daemon.mqtt;

import static io.perennial.daemon.Eventually.PATIENCE;
import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.daemon.Listener;
import io.perennial.daemon.Refusal;
import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttConnect;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttDisconnect;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttPubAck;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttSubscribe;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttWireMessage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class EmbeddedBrokerTest extends AnyBrokerContract {
  private static EmbeddedBroker broker;

  @BeforeAll
  static void start() {
    broker = EmbeddedBroker.start(0, topic -> {});
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  @Override
  BrokerAddress address() {
    return broker.address();
  }

  @Test
  void itStaysOnLoopbackAndSendsNoTelemetry() {
    assertThat(broker.settings())
        .containsEntry("host", "127.0.0.1")
        .containsEntry("telemetry_enabled", "false");
  }

  @Test
  void clientsThatAcknowledgeAfterTheirGoodbyeStopNobodyElse() throws Exception {
    try (Listener stayer = new Listener(address(), "news")) {
      stayer.publish("news", "first");
      // Ids in a row fall on each of the broker's threads in turn.
      for (int i = 0; i < 4 * Runtime.getRuntime().availableProcessors(); i++) {
        String id = "leaver-" + i;
        // A busy Moquette may hang up on a subscribe that closely follows its connect.
        eventually(() -> leaveWithAMessageInFlight(id, stayer));
      }
      stayer.publish("news", "last");

      eventually(() -> assertThat(stayer.payloads()).containsExactly("first", "last"));
    }
  }

  private void leaveWithAMessageInFlight(String id, Listener sender) throws Exception {
    URI uri = URI.create(address().toString());
    try (Socket socket = new Socket(InetAddress.getByName(uri.getHost()), uri.getPort())) {
      socket.setSoTimeout((int) PATIENCE.toMillis());
      send(socket, new MqttConnect(id, 4, true, 60, null, null, null, null));
      receive(socket);
      MqttSubscribe subscribe = new MqttSubscribe(new String[] {id}, new int[] {1});
      subscribe.setMessageId(1);
      send(socket, subscribe);
      receive(socket);
      sender.publish(id, "in flight");
      int inFlight = receive(socket).getMessageId();
      send(socket, new MqttDisconnect(), new MqttPubAck(inFlight));
      assertThat(socket.getInputStream().read()).isNegative();
    }
  }

  /** Reads a packet that is short enough for its length to take one byte. */
  private static MqttWireMessage receive(Socket socket) throws Exception {
    byte[] head = socket.getInputStream().readNBytes(2);
    assertThat(head).hasSize(2);
    byte[] packet = Arrays.copyOf(head, head.length + head[1]);
    socket.getInputStream().readNBytes(packet, head.length, head[1]);
    return MqttWireMessage.createWireMessage(packet);
  }

  private static void send(Socket socket, MqttWireMessage... packets) throws Exception {
    ByteArrayOutputStream together = new ByteArrayOutputStream();
    for (MqttWireMessage packet : packets) {
      together.writeBytes(packet.getHeader());
      together.writeBytes(packet.getPayload());
    }
    socket.getOutputStream().write(together.toByteArray());
  }

  @Test
  void aPortInUseIsRefusedByNumber() {
    int port = URI.create(address().toString()).getPort();
    assertThatThrownBy(() -> EmbeddedBroker.start(port, topic -> {}))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(":" + port, "--mqtt-port");
  }
}
