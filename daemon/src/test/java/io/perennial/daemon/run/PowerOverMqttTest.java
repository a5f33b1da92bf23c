package io.perennial.daemon.run;

import static io.perennial.daemon.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.Listener;
import io.perennial.daemon.Schemas;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.ScheduleJson;
import io.perennial.model.Cell;
import io.perennial.model.Schedule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PowerOverMqttTest {
  private static final String ROOT = "perennial/v1/pairs/";

  /** Each link takes the whole period, and needs -30 dBm alone or 8/7 of that beside the other. */
  private static final String SITE =
      """
      site: pairs
      cycle: {period_s: 1, slot_s: 0.5, channels: 1}
      radio: {kind: power-controlled, exponent: 3, noise_dbm: -60, sinr_db: 0,
              max_power_dbm: -25, amplifier_efficiency: 0.6}
      report_s: 86400
      defaults: {capacity_j: 5000, y: 0}
      nodes:
        - {id: gw, role: sink, x: 0}
        - {id: a, x: 10}
        - {id: b, x: 20}
        - {id: gw2, role: sink, x: 30}
      """;

  @Test
  void schedulesCarryPowersAndAreSentAgainWhenOnlyAPowerChanges(@TempDir Path folder)
      throws Exception {
    SiteFile file = SiteFile.read(Files.writeString(folder.resolve("site.yaml"), SITE));
    try (Daemon daemon = DaemonTest.embedding(new Settings(ClockMode.WALL, false), file.site());
        Listener gateway = new Listener(daemon.broker(), ROOT + "a/schedule")) {
      String plan = DaemonTest.ready(daemon).get("/api/v1/sites/pairs/plan").body();
      eventually(() -> assertThat(gateway.latest()).isNotEmpty());
      Cell shared = cells(gateway).get(0);

      assertThat(shared.powerDbm()).isEqualTo(-29.42);
      assertThat(plan).contains("\"power_dbm\":-29.42", "worst_route_ber");
      assertThat(Schemas.faults("plan", plan)).isEmpty();

      gateway.publish(ROOT + "b/event", "{\"type\": \"leaving\"}");

      eventually(() -> assertThat(cells(gateway)).containsExactly(shared.withPowerDbm(-30)));
      assertThat(gateway.payloads())
          .allSatisfy(json -> assertThat(Schemas.faults("schedule", json)).isEmpty());
    }
  }

  private static List<Cell> cells(Listener gateway) {
    byte[] payload = gateway.latest().get(ROOT + "a/schedule").getBytes(UTF_8);
    return ((Decoded.Valid<Schedule>) ScheduleJson.decode(payload)).value().cells();
  }
}
