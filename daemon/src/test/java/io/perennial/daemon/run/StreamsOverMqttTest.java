package io.perennial.daemon.run;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.Listener;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Schemas;
import io.perennial.daemon.Web;
import io.perennial.daemon.site.SiteFile;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StreamsOverMqttTest {
  private static final String ROOT = "perennial/v1/yard/";
  private static final String STREAM = "{\"type\": \"stream\"}";
  private static final String LEAVING = "{\"type\": \"leaving\"}";

  @ParameterizedTest
  @EnumSource(Policies.Stream.class)
  void aStreamIsAnsweredReroutedAndEnded(Policies.Stream policy) throws Exception {
    Site yard = SiteFile.read(Prerequisites.ROOT.resolve("config/stream.yaml")).site();
    Site site = yard.withPolicies(yard.policies().withStream(policy));
    try (Daemon daemon = DaemonTest.embedding(new Settings(ClockMode.WALL, false), site);
        Listener gateway = new Listener(daemon.broker(), ROOT + "+/transfer")) {
      Web web = DaemonTest.ready(daemon);
      gateway.publish(ROOT + "camera/event", STREAM);
      eventually(() -> assertThat(gateway.payloads()).hasSize(1));
      assertThat(gateway.latest().get(ROOT + "camera/transfer"))
          .contains("\"path\":[\"camera\",\"gate\"", "duration_s", "powers_dbm");

      gateway.publish(ROOT + "gate/event", LEAVING);
      eventually(() -> assertThat(gateway.payloads()).hasSize(2));
      assertThat(gateway.latest().get(ROOT + "camera/transfer"))
          .contains("shed")
          .doesNotContain("gate");

      gateway.publish(ROOT + "camera/event", "{\"type\": \"stream-end\"}");
      gateway.publish(ROOT + "shed/event", LEAVING);
      gateway.publish(ROOT + "gw/event", STREAM);
      eventually(() -> assertThat(gateway.latest().get(ROOT + "gw/transfer")).contains("\"sink\""));
      assertThat(gateway.payloads())
          .hasSize(3)
          .allSatisfy(json -> assertThat(Schemas.faults("stream", json)).isEmpty());
      assertThat(web.scrape().value("perennial_streams_routed_total")).isEqualTo(2);
      assertThat(web.get("/api/v1/sites/yard/decisions").body())
          .contains("camera has ended its stream");
    }
  }
}
