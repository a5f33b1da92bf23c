package io.perennial.daemon.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Guarded;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.security.HttpAccess;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A headless browser has no dialog for a password, so the address gives it one. */
class PageTokenSlowIT {
  @Test
  void theOperatorsTokenSteersAndTheReadersOnlyLooks(@TempDir Path folder) throws Exception {
    HttpAccess tokens = Guarded.tokens(null, HttpAccess.DEFAULT_REQUESTS_PER_SECOND);
    try (Browser browser = new Browser(folder);
        Daemon steered = Guarded.start(tokens);
        Daemon watched = Guarded.start(tokens)) {
      browser.open(page(steered, Guarded.TOKEN), 1280);
      browser.find("#pause").sendKeys(Keys.ENTER);
      browser.awaitText("#outcome-text", "paused");
      assertThat(browser.complaints()).isEmpty();

      browser.open(page(watched, Guarded.READ_TOKEN), 1280);
      browser.find("#pause").sendKeys(Keys.ENTER);
      browser.awaitText("#outcome-text", "This token may only read.");
    }
  }

  private static URI page(Daemon daemon, String token) {
    String password = URLEncoder.encode(token, StandardCharsets.UTF_8);
    return URI.create("http://ann:" + password + "@" + daemon.url().getAuthority() + "/?node=a");
  }
}
