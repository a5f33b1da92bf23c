package io.perennial.daemon.run;

import static io.perennial.daemon.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.Diamond;
import io.perennial.daemon.Listener;
import io.perennial.daemon.Schemas;
import io.perennial.daemon.Scrape;
import io.perennial.daemon.Web;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.TransferJson;
import io.perennial.model.NodeId;
import io.perennial.model.Transfer;
import org.junit.jupiter.api.Test;

class BurstsOverMqttTest {
  private static final String ROOT = "perennial/v1/s/";
  private static final String TRANSFERS = ROOT + "+/transfer";
  private static final String QUAKE = "{\"type\": \"burst\", \"bytes\": 200000}";

  @Test
  void eachBurstIsAnsweredOnceAndClearly() throws Exception {
    try (Daemon daemon = start(false);
        Listener gateway = new Listener(daemon.broker(), TRANSFERS)) {
      Web web = DaemonTest.ready(daemon);
      gateway.publish(ROOT + "leaf/event", QUAKE);
      gateway.publish(ROOT + "leaf/event", QUAKE);
      gateway.publish(ROOT + "leaf/event", "{\"type\": \"burst\"}");
      gateway.publish(ROOT + "leaf/event", "{\"type\": \"flood\"}");
      gateway.publish(ROOT + "island/event", QUAKE);
      gateway.publish(ROOT + "a/event", "{\"type\": \"burst\", \"bytes\": 0}");
      gateway.publish(ROOT + "b/event", "{\"type\": \"burst\", \"bytes\": " + Long.MAX_VALUE + "}");
      eventually(() -> assertThat(gateway.latest()).hasSize(4));

      Transfer whole = transfer(gateway, "leaf");
      assertThat(whole.packets()).isEqualTo(2_223);
      assertThat(whole.rest()).isNull();
      assertThat(whole.routes())
          .allSatisfy(
              route ->
                  assertThat(route.path())
                      .startsWith(new NodeId("leaf"))
                      .endsWith(new NodeId("gw")));
      assertThat(transfer(gateway, "island").rest().reason())
          .isEqualTo(Transfer.Reason.UNREACHABLE);
      assertThat(transfer(gateway, "a").routes()).isEmpty();
      assertThat(transfer(gateway, "b").packets()).isPositive();
      assertThat(transfer(gateway, "b").rest().allBy()).isNull();
      assertThat(gateway.payloads())
          .hasSize(4)
          .allSatisfy(json -> assertThat(Schemas.faults("transfer", json)).isEmpty());

      Scrape scrape = web.scrape();
      assertThat(scrape.rejected("duplicate")).isOne();
      assertThat(scrape.rejected("invalid-value")).isOne();
      assertThat(scrape.rejected("unsupported-event")).isOne();
      assertThat(scrape.value("perennial_transfer_granted_packets_total"))
          .isEqualTo(whole.packets() + transfer(gateway, "b").packets());
      assertThat(web.get("/api/v1/sites/s/decisions").body())
          .contains("leaf has a burst of 200000 bytes");
    }
  }

  @Test
  void adviceIsCountedButNotSent() throws Exception {
    try (Daemon daemon = start(true);
        Listener gateway = new Listener(daemon.broker(), TRANSFERS)) {
      Web web = DaemonTest.ready(daemon);
      gateway.publish(ROOT + "leaf/event", QUAKE);
      eventually(
          () ->
              assertThat(web.scrape().value("perennial_transfer_granted_packets_total"))
                  .isEqualTo(2_223));
      eventually(() -> assertThat(web.scrape().value("perennial_mqtt_backlog_messages")).isZero());

      gateway.publish(ROOT + "marker/transfer", "last");
      eventually(() -> assertThat(gateway.payloads()).containsExactly("last"));
    }
  }

  private static Daemon start(boolean advise) {
    return DaemonTest.embedding(new Settings(ClockMode.WALL, advise), Diamond.named("s"));
  }

  private static Transfer transfer(Listener gateway, String node) {
    byte[] payload = gateway.latest().get(ROOT + node + "/transfer").getBytes(UTF_8);
    Transfer transfer =
        ((Decoded.Valid<Transfer>) TransferJson.decode(new NodeId(node), payload)).value();
    assertThat(TransferJson.encode(transfer)).isEqualTo(payload);
    return transfer;
  }
}
