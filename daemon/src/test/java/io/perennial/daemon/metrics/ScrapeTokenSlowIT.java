package io.perennial.daemon.metrics;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Guarded;
import io.perennial.daemon.run.Daemon;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScrapeTokenSlowIT {
  @Test
  void composesPrometheusScrapesWithTheReadToken(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("read-token"), Guarded.READ_TOKEN + "\n");
    try (Daemon daemon = Guarded.start(Guarded.tokens(null, 0));
        Prometheus prometheus =
            new Prometheus(folder, List.of(daemon.url()), "packaging/prometheus.yml")) {
      prometheus.awaitReady();

      eventually(() -> assertThat(prometheus.now("perennial_uptime_seconds")).hasSize(1));
    }
  }
}
