package io.perennial.daemon.mqtt;

import static io.perennial.daemon.Eventually.PATIENCE;
import static io.perennial.daemon.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.daemon.Listener;
import io.perennial.daemon.Mosquitto;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MosquittoTest extends AnyBrokerContract {
  private Mosquitto broker;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    broker = new Mosquitto(folder).start();
  }

  @AfterEach
  void stop() throws IOException {
    if (broker != null) {
      broker.close();
    }
  }

  @Override
  BrokerAddress address() {
    return broker.address();
  }

  @Test
  void aRestartedBrokerGetsTheSubscriptionsAndRetainedMessagesBack() throws IOException {
    Queue<String> topics = new ConcurrentLinkedQueue<>();
    try (Connection connection =
        new Broker(address()).connect(Client.of("daemon", "in"), m -> topics.add(m.topic()))) {
      connection.retain("schedule", "1".getBytes(UTF_8));
      eventually(() -> assertThat(connection.backlog()).isZero());
      broker.kill();
      eventually(() -> assertThat(connection.isSubscribed()).isFalse());
      connection.retain("meanwhile", "2".getBytes(UTF_8));
      broker.start();
      try (Listener gateway = new Listener(address(), "schedule", "meanwhile")) {
        eventually(() -> assertThat(gateway.payloads()).contains("1", "2"));
        gateway.publish("in", "");
        eventually(() -> assertThat(topics).containsExactly("in"));
      }
    }
  }

  @Test
  void aReplayIsToldFromALiveMessage() {
    try (Listener sender = new Listener(address())) {
      sender.retain("level", "stored");
      try (Listener late = new Listener(address(), "level")) {
        sender.retain("level", "live");
        eventually(() -> assertThat(late.payloads()).containsExactly("stored", "live"));
        assertThat(late.heard()).extracting(Listener.Heard::retained).containsExactly(true, false);
      }
    }
  }

  @Test
  void aRefusedLoginIsNamed(@TempDir Path folder) throws IOException {
    try (Mosquitto strict = new Mosquitto(folder, "allow_anonymous false").start()) {
      Inbox inbox = new Inbox(batch -> {}, new Echoes(echo -> {}));
      Dialler dialler =
          new Dialler(strict.address(), "test", null, inbox, (message, refused) -> {});
      assertThatThrownBy(() -> dialler.dial(Client.of("test")))
          .hasMessageContaining("Not authorized");
    }
  }

  @Test
  void smallMessagesAreNotHeldBack() throws IOException {
    try (Socket socket = address().connect(PATIENCE)) {
      assertThat(socket.getTcpNoDelay()).isTrue();
    }
  }
}
