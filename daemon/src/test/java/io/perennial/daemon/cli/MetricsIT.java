package io.perennial.daemon.cli;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Scrape;
import io.perennial.daemon.Web;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The metrics of a daemon that an operator steers. */
class MetricsIT {
  private static final String SITE =
      """
      version: 1
      site: s
      cycle: {period_s: 30}
      radio: {kind: per-packet, tx_j: 1.6e-4, rx_j: 1.0e-4}
      report_s: 86400
      defaults: {capacity_j: 1000}
      nodes:
        - {id: gw, role: sink}
        - {id: kept}
        - {id: removed}
      links:
        - {from: kept, to: gw, delivery: 0.9}
        - {from: removed, to: gw, delivery: 0.8}
      """;

  private Web web;
  private int seq;

  @Test
  void theyFollowCapsOldSchedulesReloadsMaintenanceAndPauses(@TempDir Path folder)
      throws Exception {
    Path file = Files.writeString(folder.resolve("site.yaml"), SITE);
    try (Program daemon =
        new Program(
            folder, "run", "site.yaml", "--mqtt-port=0", "--http-port=0", "--metrics-links=1")) {
      web = daemon.web();
      eventually(() -> assertThat(web.scrape().value("perennial_site_omitted_links")).isOne());
      assertThat(web.scrape().text()).contains("node=\"removed\"", "from=\"removed\"");

      reportEpoch(0);
      reportEpoch(0);
      assertThat(web.scrape().value("perennial_site_unadopted_nodes")).isZero();
      reportEpoch(0);
      eventually(() -> assertThat(web.scrape().value("perennial_site_unadopted_nodes")).isOne());
      assertThat(web.scrape().value("perennial_node_stale_reports", "\"kept\"")).isEqualTo(3);
      reportEpoch((long) web.scrape().value("perennial_site_epoch"));
      eventually(() -> assertThat(web.scrape().value("perennial_site_unadopted_nodes")).isZero());

      Files.writeString(file, SITE.replaceAll(".*removed.*\n", ""));
      post("reload", "{}");
      eventually(() -> assertThat(web.scrape().text()).contains("from=\"kept\""));
      assertThat(web.scrape().text()).doesNotContain("removed");

      post("nodes/kept/maintenance", "{\"out\": true}");
      post("pause", "{}");
      Scrape scrape = web.scrape();
      assertThat(scrape.value("perennial_node_prospect", "\"kept\"", "\"maintenance\"")).isOne();
      assertThat(scrape.value("perennial_site_nodes", "\"dead\"")).isZero();
      assertThat(scrape.value("perennial_site_mode", "\"paused\"")).isOne();
    }
  }

  private void reportEpoch(long epoch) throws Exception {
    post(
        "reports",
        "[{\"node\": \"kept\", \"seq\": %d, \"energy_j\": 1000, \"epoch\": %d}]"
            .formatted(++seq, epoch));
  }

  private void post(String route, String json) throws Exception {
    Web.Answer answer = web.post("/api/v1/sites/s/" + route, json);
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
  }
}
