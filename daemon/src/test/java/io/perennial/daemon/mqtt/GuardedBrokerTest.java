package io.perennial.daemon.mqtt;

import static io.perennial.daemon.Eventually.PATIENCE;
import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Against a scripted MQTT 3.1.1 broker that refuses subscriptions and acknowledges no message. */
class GuardedBrokerTest {
  private static final byte UNKNOWN_VERSION = 1;
  private static final int REFUSED = 0x80;
  private static final int PUBLISH_AT_QOS_0 = 0x30;
  private static final Client CLIENT = new Client("test", List.of("ours/+", "theirs/+"), null, 0);

  @Test
  void oneGrantedFilterIsEnoughAndQosZeroAwaitsNoAcknowledgement() throws Exception {
    try (ServerSocket server = listen();
        Connection connection = connect(server);
        Socket socket = answer(server, REFUSED, 0)) {
      eventually(() -> assertThat(connection.isSubscribed()).isTrue());
      connection.publish("theirs/down", new byte[] {1});

      assertThat(socket.getInputStream().read()).isEqualTo(PUBLISH_AT_QOS_0);
      assertThat(connection.flush(PATIENCE)).isTrue();
    }
  }

  @Test
  void noGrantedFilterIsAnOutage() throws Exception {
    try (ServerSocket server = listen();
        Connection connection = connect(server);
        Socket socket = answer(server, REFUSED, REFUSED)) {
      assertThat(socket.getInputStream().read()).as("it hangs up").isEqualTo(-1);
      assertThat(connection.isSubscribed()).isFalse();
    }
  }

  private static ServerSocket listen() throws IOException {
    ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    server.setSoTimeout((int) PATIENCE.toMillis());
    return server;
  }

  private static Connection connect(ServerSocket server) {
    return new Broker(BrokerAddress.parse("127.0.0.1:" + server.getLocalPort()))
        .connect(CLIENT, message -> {});
  }

  private static Socket answer(ServerSocket server, int first, int second) throws IOException {
    try (Socket modern = server.accept()) {
      shortPacket(modern.getInputStream());
      modern.getOutputStream().write(new byte[] {0x20, 2, 0, UNKNOWN_VERSION});
    }
    Socket socket = server.accept();
    socket.setSoTimeout((int) PATIENCE.toMillis());
    shortPacket(socket.getInputStream());
    socket.getOutputStream().write(new byte[] {0x20, 2, 0, 0});
    byte[] subscribe = shortPacket(socket.getInputStream());
    assertThat(subscribe[subscribe.length - 1]).as("the QoS asked for").isZero();
    socket
        .getOutputStream()
        .write(
            new byte[] {(byte) 0x90, 4, subscribe[0], subscribe[1], (byte) first, (byte) second});
    return socket;
  }

  private static byte[] shortPacket(InputStream in) throws IOException {
    in.skipNBytes(1);
    return in.readNBytes(in.read());
  }
}
