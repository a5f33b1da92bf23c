package io.perennial.daemon.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.FileOptions;
import io.perennial.daemon.Web;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Presses the page's buttons in Chromium, and checks with the daemon what came of it. */
class PageControlSlowIT {
  private static final String SITE = "/api/v1/sites/s";
  private static final String FILE =
      """
      version: 1
      site: s
      cycle: {period_s: 30}
      radio: {tx_j: 1.6e-4, rx_j: 1.0e-4}
      report_s: 86400
      defaults: {capacity_j: 1000, idle_w: 1.0e-6}
      nodes: [{id: gw, role: sink}, {id: <b>, energy_j: 100}, {id: leaf}]
      links: [{from: <b>, to: gw, delivery: 0.9}, {from: leaf, to: <b>, delivery: 0.9}]
      """;

  private static Browser browser;

  @TempDir private Path folder;
  private Daemon daemon;
  private Web web;

  @BeforeAll
  static void openBrowser(@TempDir Path folder) throws Exception {
    browser = new Browser(folder);
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void stop() {
    daemon.close();
  }

  @Test
  void anOperatorReplansPausesTakesOutAdoptsAndReloads() throws Exception {
    start(false, 0);
    browser.open(daemon.url().resolve("/?node=leaf"), 1280);

    press("#replan", "Replanned as epoch 2.");
    press("#pause", "paused");
    assertThat(summary().get("mode").asText()).isEqualTo("paused");
    assertThat(browser.focused().getText()).isEqualTo("Resume pushing");
    press("#pause", "resumed");
    assertThat(summary().get("mode").asText()).isEqualTo("pushing");

    press("#maintenance", "leaf is out for maintenance.");
    assertThat(summary().get("maintenance").intValue()).isOne();
    browser.awaitText("#legend", "In maintenance (1)");
    press("#maintenance", "leaf is back in service.");

    web.post(
        SITE + "/reports",
        "[{\"node\": \"<i>\", \"energy_j\": 900, \"neighbours\": [{\"id\": \"gw\", \"delivery\": 0.9}]}]");
    browser.awaitText("#strangers", "<i>");
    browser.find("#like").sendKeys("leaf");
    press("#strangers button", "<i> was adopted.");
    assertThat(browser.texts("#rows th")).contains("<i>");
    assertThat(browser.texts("#drop")).isEmpty();
    browser.find("#rows [data-key='<i>'] button").sendKeys(Keys.ENTER);
    press("#drop", "<i> was dropped.");
    assertThat(browser.texts("#rows th")).doesNotContain("<i>");
    assertThat(browser.complaints()).isEmpty();

    Files.writeString(file(), FILE.replace("period_s: 30", "period_s: -1"));
    press("#reload", "period_s");
    assertThat(summary().get("period_s").doubleValue()).isEqualTo(30);
    Files.writeString(file(), FILE.replace("period_s: 30", "period_s: 45"));
    press("#reload", "The site file was reloaded.");
    browser.awaitText("#clock", "every 45 s");
    assertThat(browser.complaints()).singleElement().asString().contains("422");
  }

  @Test
  void aProposalIsShownAndApprovedAndALostDaemonIsToldOfUntilItReturns() throws Exception {
    start(true, 0);
    browser.open(daemon.url(), 1280);
    browser.awaitText("#changes", "<b>");
    assertThat(browser.texts("#pause")).isEmpty();
    press("#approve", "Approved.");
    assertThat(summary().get("proposal").isNull()).isTrue();
    browser.awaitHidden("#proposal");
    assertThat(browser.complaints()).isEmpty();

    int port = daemon.url().getPort();
    daemon.close();
    browser.awaitText("#stale", "Stale. The daemon did not answer. This is the site as it was at");
    assertThat(browser.texts("#rows th")).hasSize(3);
    start(false, port);
    browser.awaitHidden("#stale");
    browser.awaitText("#pause", "Pause pushing");
  }

  @Test
  void adviceIsGivenAndLeavesThePlanAlone() throws Exception {
    start(false, 0);
    browser.open(daemon.url(), 1280);
    browser.awaitText("#weak-points", "<b> cuts off 1 node");
    browser.awaitText("#visit-count", "1 battery");
    browser.awaitText("#batteries", "<b> 100 J of 1 kJ");
    String csv = browser.find("#work-list").getDomAttribute("href");
    assertThat(web.get("/" + csv).body()).startsWith("node,").contains("<b>");

    browser.find("#find-upgrades").sendKeys(Keys.ENTER);
    browser.awaitText("#upgrades", "A relay beside <b>");
    browser.find("[name=lose]").sendKeys("<b>");
    browser.find("#what-if button").sendKeys(Keys.ENTER);
    browser.awaitText("#what-if-answer", "No node of s would reach a sink.");

    assertThat(summary().get("epoch").intValue()).isOne();
    assertThat(browser.complaints()).isEmpty();
  }

  private void start(boolean advise, int httpPort) throws Exception {
    DaemonOptions options =
        FileOptions.of(
            Files.writeString(file(), FILE), new Settings(ClockMode.WALL, advise), null, httpPort);
    daemon = Daemon.start(options, (site, notice) -> {});
    web = new Web(daemon.url());
    web.awaitReady();
  }

  private static void press(String button, String outcome) {
    browser.find(button).sendKeys(Keys.ENTER);
    browser.awaitText("#outcome-text", outcome);
  }

  private JsonNode summary() throws Exception {
    return web.get(SITE).json();
  }

  private Path file() {
    return folder.resolve("site.yaml");
  }
}
