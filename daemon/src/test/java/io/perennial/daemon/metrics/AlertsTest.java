package io.perennial.daemon.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class AlertsTest {
  private static final Path GRAFANA = Prerequisites.ROOT.resolve("grafana");

  @Test
  void prometheusAcceptsTheConfiguration() throws Exception {
    promtool("check", "config", "prometheus/prometheus.yml");
  }

  @Test
  void eachAlertFiresWhenItShouldAndOnlyThen() throws Exception {
    promtool("test", "rules", "test/alerts.yml");
  }

  @Test
  void everyAlertIsTestedAndInTheManual() throws IOException {
    assertThat(named(GRAFANA.resolve("prometheus/alerts.yml"), "- alert: (\\w+)"))
        .isNotEmpty()
        .hasSameElementsAs(named(GRAFANA.resolve("test/alerts.yml"), "alertname: (\\w+)"))
        .hasSameElementsAs(
            named(Prerequisites.ROOT.resolve("docs/grafana.md"), "\\| `(Perennial\\w+)`"));
  }

  private static List<String> named(Path file, String regex) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(file))
        .results()
        .map(m -> m.group(1))
        .toList();
  }

  private static void promtool(String verb, String kind, String file) throws Exception {
    Process process =
        new ProcessBuilder(Prerequisites.program("promtool").toString(), verb, kind, file)
            .directory(GRAFANA.toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    assertThat(said).contains("SUCCESS");
  }
}
