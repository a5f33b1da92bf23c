package io.perennial.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolarAdviceTest {
  private static final Path CONFIG = Prerequisites.ROOT.resolve("config");

  @Test
  void aBridgeThatSlowsDownOnlyWhenItMustLastsForEver(@TempDir Path folder) throws IOException {
    for (String table : List.of("bridge-nodes.csv", "bridge-links.csv")) {
      Files.copy(CONFIG.resolve(table), folder.resolve(table));
    }
    String text = Files.readString(CONFIG.resolve("solar-bridge.yaml"));
    Path site =
        Files.writeString(folder.resolve("site.yaml"), text + "policies: {duty_cycle: threshold}");

    assertThat(Invocation.of("advise", site.toString(), "--until", "50y").out())
        .contains("needs no battery", "It lasts for ever", "counts on the period stretching");
  }
}
