package io.perennial.daemon.mqtt;

import static io.perennial.daemon.Eventually.PATIENCE;
import static io.perennial.daemon.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Listener;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class HeldAcknowledgementsTest {
  private final EmbeddedBroker embedded = EmbeddedBroker.start(0, topic -> {});
  private final Broker forSites = embedded.holdingAcknowledgements(Set.of("site"));
  private final Vault vault = new Vault();

  @AfterEach
  void stop() {
    embedded.close();
  }

  @Test
  void aGatewayIsAcknowledgedOnlyOnceTheSiteHasKeptItsReport() throws InterruptedException {
    try (Connection site = site();
        Connection gateway = gateway();
        Listener bystander = new Listener(embedded.address(), "#")) {
      gateway.publish("in/a", "report".getBytes(UTF_8));
      eventually(() -> assertThat(vault.wasAsked()).isTrue());
      // What no site hears is not held, and by now the broker has long queued the report.
      bystander.retain("elsewhere", "chat");
      assertThat(gateway.backlog()).isOne();

      vault.open();
      assertThat(gateway.flush(PATIENCE)).isTrue();
      assertThat(vault.payloads()).containsExactly("report");
      site.publish("out", "last".getBytes(UTF_8));
      eventually(
          () ->
              assertThat(bystander.payloads()).containsExactlyInAnyOrder("report", "chat", "last"));
    }
  }

  @Test
  void aGatewayThatComesBeforeTheSiteLosesNothing() throws InterruptedException {
    List<String> sent = IntStream.range(0, 200).mapToObj(Integer::toString).toList();
    vault.open();
    try (Connection gateway = gateway()) {
      sent.forEach(payload -> gateway.publish("in/a", payload.getBytes(UTF_8)));
      assertThat(gateway.flush(Duration.ofMillis(300))).isFalse();
      try (Connection site = site()) {
        assertThat(gateway.flush(PATIENCE)).isTrue();
        assertThat(site.isSubscribed()).isTrue();
        assertThat(vault.payloads()).isEqualTo(sent);
      }
    }
  }

  private Connection site() {
    return forSites.connect(Client.of("site", "in/+"), vault, new Lease("site", () -> true));
  }

  private Connection gateway() {
    return new Broker(embedded.address()).connect(Client.of("gateway"), message -> {});
  }
}
