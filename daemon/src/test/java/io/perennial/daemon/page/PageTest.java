package io.perennial.daemon.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.Diamond;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One look at the page in Chromium. {@link PageSlowIT} goes on to use it. */
class PageTest {
  @Test
  void thePageGivesItsVerdictWithNoErrorAndNoOutsideRequest(@TempDir Path folder) throws Exception {
    Settings settings = new Settings(ClockMode.WALL, false);
    DaemonOptions options = DaemonOptions.embedded(List.of(Diamond.named("s")), settings, 0, 0);
    try (Browser browser = new Browser(folder);
        Daemon daemon = Daemon.start(options, (site, notice) -> {})) {
      browser.open(daemon.url(), 1280);

      browser.awaitText("#headline", "island has no route to a sink.");
      browser.awaitText("#energy-note", "Dashed");
      assertThat(browser.texts("#level")).singleElement().asString().contains("Act now");
      assertThat(browser.texts("#rows th")).startsWith("island").contains(Diamond.ODD);
      assertThat(browser.texts("#lifetimes dd:last-child"))
          .hasSize(3)
          .allMatch(t -> t.endsWith("years"));
      assertThat(browser.texts("#sites, #stale")).isEmpty();
      assertThat(browser.complaints()).isEmpty();
      assertThat(browser.requests())
          .isNotEmpty()
          .allMatch(url -> url.startsWith(daemon.url() + "/"));
    }
  }
}
