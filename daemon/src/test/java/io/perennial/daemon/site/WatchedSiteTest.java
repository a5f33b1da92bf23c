package io.perennial.daemon.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.daemon.Schemas;
import io.perennial.model.Link;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchedSiteTest {
  private static final String SOUND =
      """
      site: farm
      defaults: {capacity_j: 9000, sense_j: 0.1}
      discovery: {max_nodes: 5}
      report_s: 600
      target_lifetime_s: 3e7
      downlink: {port: 1, payload: "01 {seconds:u16}", max_interval_s: 7200}
      """;

  @TempDir Path folder;

  @Test
  void itNeedsNoRadioLinksSinkOrNodes() {
    SiteFile read = new SiteFolder(folder).read(SOUND);

    assertThat(read.site().watched()).isTrue();
    assertThat(read.warnings()).isEmpty();
    assertThat(Schemas.siteFaults(SOUND)).isEmpty();
  }

  @Test
  void eachListedNodeIsOneHopFromTheNetwork() {
    Site site = new SiteFolder(folder).read(SOUND + "nodes: [{id: barn/door}]").site();

    assertThat(site.links()).containsExactly(new Link(new NodeId("barn/door"), Star.HUB, 1));
  }

  @Test
  void whatOnlyARoutedSiteUsesIsNotIgnoredInSilence() {
    assertThat(new SiteFolder(folder).warnings(SOUND + "cycle: {period_s: 30}"))
        .singleElement()
        .asString()
        .contains("line 7", "cycle", "only watched");
  }

  @Test
  void itCannotBePlanned() {
    Path file = new SiteFolder(folder).save("site.yaml", SOUND);

    assertThatThrownBy(() -> SiteFile.readRouted(file)).hasMessageContaining("can only be watched");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "capacity_j: 9000,||capacity_j of a discovered node is missing",
        "max_nodes: 5|max_nodes: 0|max_nodes of discovery",
        "sense_j: 0.1|idle_w: 0|needs sense_j",
        "report_s: 600||has no report_s",
        "report_s: 600|report_s: 7200|must be below max_interval_s",
        "target_lifetime_s: 3e7||has no target_lifetime_s",
        "port: 1|port: 224|from 1 to 223",
        "u16|u8|at most 255",
        "u16|16|around one field",
        "port: 1|port: 1, nodes: []|one or more ids",
        "site: farm|site: farm~nodes: [{id: (network)}]|own sink",
        "site: farm|site: farm~cycle: {period_s: 9}~radio: {tx_j: 0, rx_j: 0, range_m: 9}~nodes: [{id: g, role: sink, x: 0, y: 0}]|is for a watched site"
      })
  void aMistakeIsNamed(String sound, String mistake, String complaint) {
    String site = SOUND.replace(sound, mistake == null ? "" : mistake.replace('~', '\n'));

    assertThat(new SiteFolder(folder).errors(site)).singleElement().asString().contains(complaint);
  }
}
