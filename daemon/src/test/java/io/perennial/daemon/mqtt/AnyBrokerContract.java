package io.perennial.daemon.mqtt;

import static io.perennial.daemon.Eventually.PATIENCE;
import static io.perennial.daemon.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Listener;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.wire.ScheduleJson;
import java.net.URI;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a connection promises, whichever broker it speaks to. */
abstract class AnyBrokerContract {
  /** Past Mosquitto's default queue of 1,000 and Moquette's of 1,024. */
  private static final int BURST = 1_500;

  abstract BrokerAddress address();

  @Test
  void aBurstArrivesWholeAndInOrder() {
    List<String> sent = IntStream.range(0, BURST).mapToObj(Integer::toString).toList();
    try (Listener listener = new Listener(address(), "burst");
        Listener sender = new Listener(address())) {
      sent.forEach(payload -> sender.publish("burst", payload));
      eventually(() -> assertThat(listener.payloads().size()).isEqualTo(BURST));
      assertThat(listener.payloads()).isEqualTo(sent);
    }
  }

  @Test
  void aLateSubscriberGetsEveryRetainedSchedule() throws InterruptedException {
    try (Connection sender = connect(Client.of("sender"), message -> {})) {
      IntStream.range(0, BURST).forEach(i -> sender.retain("kept/" + i, new byte[] {'x'}));
      assertThat(sender.flush(PATIENCE)).isTrue();
    }
    try (Listener late = new Listener(address(), "kept/+")) {
      eventually(() -> assertThat(late.latest().size()).isEqualTo(BURST));
    }
  }

  @Test
  void aBlockedReceiverStallsNeitherPublishingNorAcknowledgements() throws InterruptedException {
    Semaphore gate = new Semaphore(0);
    Queue<Message> received = new ConcurrentLinkedQueue<>();
    Receiver blocking =
        message -> {
          gate.acquireUninterruptibly();
          received.add(message);
        };
    try (Connection connection = connect(Client.of("slow", "slow"), blocking)) {
      IntStream.range(0, 200).forEach(i -> connection.publish("slow", new byte[0]));
      assertThat(connection.flush(PATIENCE)).isTrue();
      gate.release(200);
      eventually(() -> assertThat(received).hasSize(200));
    }
  }

  @Test
  void aReceiverThatThrowsGetsTheNextMessage() {
    Queue<Integer> sizes = new ConcurrentLinkedQueue<>();
    Receiver faulty =
        message -> {
          sizes.add(message.payload().length);
          if (sizes.size() == 1) {
            IllegalStateException fault = new IllegalStateException("thrown by a test");
            fault.setStackTrace(new StackTraceElement[0]);
            throw fault;
          }
        };
    try (Connection connection = connect(Client.of("faulty", "faulty"), faulty)) {
      connection.publish("faulty", new byte[1]);
      connection.publish("faulty", new byte[2]);
      eventually(() -> assertThat(sizes).containsExactly(1, 2));
    }
  }

  @Test
  void aLargePayloadArrivesWholeAndAHugeOneIsCutButStillOversized() {
    Queue<Integer> sizes = new ConcurrentLinkedQueue<>();
    try (Connection connection =
        connect(Client.of("large", "large"), message -> sizes.add(message.payload().length))) {
      connection.publish("large", new byte[100_000]);
      connection.publish("large", new byte[Wire.MAX_PAYLOAD_BYTES + 500_000]);
      connection.publish("large", new byte[1]);
      eventually(() -> assertThat(sizes).hasSize(3));
    }
    assertThat(sizes.remove()).isEqualTo(100_000);
    assertThat(sizes.remove()).isEqualTo(ScheduleJson.MAX_BYTES + 1);
    assertThat(sizes.remove()).isEqualTo(1);
  }

  @Test
  void aTopicThatSomeClientsCannotReadArrivesEscaped() throws Exception {
    String program = Prerequisites.program("mosquitto_pub").toString();
    int port = URI.create(address().toString()).getPort();
    try (Listener listener = new Listener(address(), "odd/+")) {
      // The shell makes the emoji, because Java's arguments pass through the locale's charset.
      String script =
          "\"$0\" -h 127.0.0.1 -p $1 -q 1 -m x -t \"$(printf 'odd/\\360\\237\\224\\213')\"";
      assertThat(new ProcessBuilder("sh", "-c", script, program, "" + port).start().waitFor())
          .isZero();
      eventually(() -> assertThat(listener.latest()).containsEntry("odd/%F0%9F%94%8B", "x"));
    }
  }

  @Test
  void closingSendsWhatIsQueuedAndThenTheWill() {
    try (Listener listener = new Listener(address(), "will/+")) {
      Client client = new Client("leaver", List.of(), new Client.Will("will/status", "offline"));
      try (Connection connection = connect(client, message -> {})) {
        connection.publish("will/last", "last words".getBytes(UTF_8));
      }
      eventually(() -> assertThat(listener.payloads()).startsWith("last words", "offline"));
    }
  }

  private Connection connect(Client client, Receiver receiver) {
    Connection connection = new Broker(address()).connect(client, receiver);
    eventually(() -> assertThat(connection.isSubscribed()).isTrue());
    return connection;
  }
}
