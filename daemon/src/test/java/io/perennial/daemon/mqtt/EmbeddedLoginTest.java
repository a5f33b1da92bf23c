package io.perennial.daemon.mqtt;

import static io.perennial.daemon.Eventually.PATIENCE;
import static io.perennial.daemon.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.perennial.daemon.Authority;
import io.perennial.daemon.Guarded;
import io.perennial.daemon.Listener;
import io.perennial.daemon.Web;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.security.Access;
import io.perennial.daemon.security.HttpAccess;
import io.perennial.daemon.security.MqttAccess;
import io.perennial.daemon.security.Secret;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttConnect;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttPublish;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttWireMessage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A daemon whose own broker has TLS and a login. Its certificate names only localhost. */
class EmbeddedLoginTest {
  private static final Secret PASSWORD = new Secret("s3cret-0123456789");

  private static Daemon daemon;
  private static BrokerAddress anonymous;
  private static BrokerAddress gateway;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    Authority authority = new Authority(folder, "ours");
    MqttAccess mqtt =
        new MqttAccess("127.0.0.1", "gateway", PASSWORD, authority.issue("localhost").asServer());
    daemon = Guarded.start(new Access(HttpAccess.LOCAL, mqtt));
    anonymous =
        BrokerAddress.parse("mqtts://localhost:" + URI.create("" + daemon.broker()).getPort())
            .withCertificates(authority.file(), null, null);
    gateway = anonymous.withLogin("gateway", PASSWORD);
  }

  @AfterAll
  static void stop() {
    daemon.close();
  }

  @Test
  void aGatewayWithTheLoginHearsSchedulesAndSendsMoreThanAStrangerMay() {
    String large = "x".repeat(2 * Probation.MAX_BYTES);
    try (Listener client = new Listener(gateway, "perennial/v1/north/a/schedule", "large")) {
      client.publish("large", large);

      eventually(
          () ->
              assertThat(client.latest())
                  .containsKey("perennial/v1/north/a/schedule")
                  .containsEntry("large", large));
    }
  }

  @Test
  void anyOtherLoginIsRefusedAndCounted() throws Exception {
    Web web = new Web(daemon.url());
    double before = web.scrape().value("perennial_access_denied_total", "mqtt-login");

    for (BrokerAddress wrong :
        new BrokerAddress[] {
          anonymous,
          anonymous.withLogin("gateway", null),
          anonymous.withLogin("gateway", new Secret("wrong")),
          anonymous.withLogin("other", PASSWORD)
        }) {
      assertThatThrownBy(() -> Knock.at(wrong)).hasMessage("Bad user name or password");
    }
    assertThat(web.scrape().value("perennial_access_denied_total", "mqtt-login"))
        .isEqualTo(before + 2);
  }

  @Test
  void aMessageBehindARefusedLoginReachesNobody() throws Exception {
    try (Listener client = new Listener(gateway, "news");
        Socket socket = anonymous.connect(PATIENCE)) {
      MqttPublish early = new MqttPublish("news", new MqttMessage("early".getBytes(UTF_8)));
      early.setMessageId(1);
      MqttConnect login =
          new MqttConnect("id", 4, true, 60, "gateway", new char[] {'x'}, null, null);

      sendUntilHungUpOn(socket, bytes(login), bytes(early));
      client.publish("news", "later");

      eventually(() -> assertThat(client.payloads()).containsExactly("later"));
    }
  }

  @Test
  void aStrangerIsHungUpOnPastItsBytesOrItsTime() {
    EmbeddedChannel wordy = new EmbeddedChannel(new Probation());
    wordy.writeInbound(Unpooled.wrappedBuffer(new byte[Probation.MAX_BYTES]));
    assertThat(wordy.isOpen()).isTrue();
    wordy.writeInbound(Unpooled.wrappedBuffer(new byte[1]));
    assertThat(wordy.isOpen()).isFalse();

    assertThat(outlastsItsTime(0x20, 2, 0, 0)).as("let in").isTrue();
    assertThat(outlastsItsTime(0x20, 2, 0, 4)).as("refused").isFalse();
    assertThat(outlastsItsTime(0xD0, 0)).as("answered a ping").isFalse();
  }

  private static boolean outlastsItsTime(int... answer) {
    EmbeddedChannel channel = new EmbeddedChannel(new Probation());
    byte[] packet = new byte[answer.length];
    for (int i = 0; i < answer.length; i++) {
      packet[i] = (byte) answer[i];
    }
    channel.writeOutbound(Unpooled.wrappedBuffer(packet));
    channel.advanceTimeBy(Probation.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    channel.runPendingTasks();
    return channel.isOpen();
  }

  private static byte[] bytes(MqttWireMessage packet) throws Exception {
    return Unpooled.copiedBuffer(packet.getHeader(), packet.getPayload()).array();
  }

  private static void sendUntilHungUpOn(Socket socket, byte[]... packets) throws IOException {
    socket.setSoTimeout((int) PATIENCE.toMillis());
    socket.getOutputStream().write(Unpooled.copiedBuffer(packets).array());
    try {
      socket.getInputStream().readAllBytes();
    } catch (IOException reset) {
      assertThat(reset).isNotInstanceOf(SocketTimeoutException.class);
    }
  }
}
