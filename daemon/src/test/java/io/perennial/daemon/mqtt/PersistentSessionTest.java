package io.perennial.daemon.mqtt;

import static io.perennial.daemon.Eventually.PATIENCE;
import static io.perennial.daemon.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Listener;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.Prerequisites;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a Mosquitto with its default queue of 1,000 messages. */
class PersistentSessionTest {
  private static final Client SITE =
      new Client("site", List.of("in"), new Client.Will("out/status", "offline"));

  private Mosquitto broker;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    broker = new Mosquitto(folder, "max_queued_messages 1000").start();
  }

  @AfterEach
  void stop() throws IOException {
    if (broker != null) {
      broker.close();
    }
  }

  @Test
  void theNextOwnerGetsWhatWasNotKeptAndWhatCameMeanwhile() throws InterruptedException {
    Vault stuck = new Vault();
    Connection first = subscribed(connect(stuck, () -> true));
    publish(List.of("unkept"));
    eventually(() -> assertThat(stuck.wasAsked()).isTrue());
    first.abandon();
    publish(List.of("meanwhile"));

    Vault next = new Vault().open();
    try (Connection second = connect(next, () -> true)) {
      eventually(() -> assertThat(next.payloads()).containsExactly("unkept", "meanwhile"));
      assertThat(subscribed(second).backlog()).isZero();
    }
  }

  @Test
  void aStalledCommitLosesNothingFarBeyondTheBrokersQueue() throws InterruptedException {
    List<String> sent = IntStream.range(0, 3_000).mapToObj(Integer::toString).toList();
    Vault stalled = new Vault();
    try (Connection site = subscribed(connect(stalled, () -> true))) {
      publish(sent);
      site.retain("out/schedule", new byte[1]);
      assertThat(site.flush(PATIENCE)).as("it can still publish").isTrue();
      stalled.open();
      eventually(() -> assertThat(stalled.payloads().size()).isEqualTo(sent.size()));
    }
    assertThat(stalled.payloads()).isEqualTo(sent);
  }

  @Test
  void anOwnerThatIsReplacedWhileItConnectsPublishesNothingNotEvenItsWill() {
    AtomicInteger checks = new AtomicInteger();
    try (Listener gateway = new Listener(broker.address(), "out/+");
        Connection former = connect(new Vault(), () -> checks.incrementAndGet() == 1)) {
      former.retain("out/schedule", "stale".getBytes(UTF_8));
      eventually(() -> assertThat(checks).hasValue(2));
      eventually(() -> assertThat(former.publish("out/late", new byte[1])).isFalse());
      former.abandon();

      gateway.publish("out/end", "end");
      eventually(() -> assertThat(gateway.payloads()).containsExactly("end"));
    }
  }

  @Test
  void aLeaseThatCannotBeCheckedPutsTheConnectOff() {
    AtomicInteger checks = new AtomicInteger();
    BooleanSupplier flaky =
        () -> {
          if (checks.incrementAndGet() == 1) {
            throw new IllegalStateException("the store is away");
          }
          return true;
        };
    try (Connection site = subscribed(connect(new Vault(), flaky))) {
      assertThat(checks).hasValue(3);
      assertThat(site.isSubscribed()).isTrue();
    }
  }

  @Test
  void aFilterThatIsGivenUpLeavesTheSession() {
    Vault vault = new Vault().open();
    try (Connection site = subscribed(connect(vault, () -> true));
        Listener gateway = new Listener(broker.address())) {
      site.become(Client.of("site", "new"));
      gateway.retain("new", "first");
      eventually(() -> assertThat(vault.payloads()).contains("first"));
      gateway.publish("in", "unwanted");
      gateway.publish("new", "last");
      eventually(() -> assertThat(vault.payloads()).contains("last"));
      assertThat(vault.payloads()).doesNotContain("unwanted");
    }
  }

  @Test
  void aSendersPropertiesAreNoPartOfItsPayload() throws Exception {
    Vault vault = new Vault().open();
    try (Connection site = subscribed(connect(vault, () -> true))) {
      String flags =
          " -h 127.0.0.1 -p %d -V 5 -q 1 -t in -m report -D publish user-property key %s"
              .formatted(URI.create(broker.address().toString()).getPort(), "v".repeat(300));
      String command = Prerequisites.program("mosquitto_pub") + flags;
      assertThat(new ProcessBuilder(command.split(" ")).start().waitFor()).isZero();
      eventually(() -> assertThat(vault.payloads()).containsExactly("report"));
      assertThat(site.isSubscribed()).isTrue();
    }
  }

  private Connection connect(Keeper keeper, BooleanSupplier stillHeld) {
    return new Broker(broker.address()).connect(SITE, keeper, new Lease("site", stillHeld));
  }

  private static Connection subscribed(Connection connection) {
    eventually(() -> assertThat(connection.isSubscribed()).isTrue());
    return connection;
  }

  private void publish(List<String> payloads) throws InterruptedException {
    try (Connection gateway = new Broker(broker.address()).connect(Client.of("gw"), m -> {})) {
      payloads.forEach(payload -> gateway.publish("in", payload.getBytes(UTF_8)));
      assertThat(gateway.flush(PATIENCE)).isTrue();
    }
  }
}
