package io.perennial.daemon.site;

import static io.perennial.daemon.site.LimitsTest.IN_RANGE;
import static io.perennial.daemon.site.LimitsTest.rows;
import static io.perennial.daemon.site.SiteFolder.HEAD;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sites that are large, but within the limits. */
class LargeSitesSlowIT {
  private static final int LARGE = 100_000;

  private final SiteFolder folder;

  LargeSitesSlowIT(@TempDir Path path) {
    folder = new SiteFolder(path);
  }

  @Test
  void aHundredThousandNodesLoadFromTables() {
    folder.save("nodes.csv", "id,role\n0,sink\n" + rows(LARGE, i -> String.valueOf(i)));
    folder.save("links.csv", "from,to,delivery\n" + rows(LARGE, i -> i + "," + (i - 1) + ",0.9"));

    SiteFile read = folder.read(HEAD + "nodes: nodes.csv\nlinks: links.csv\n");

    assertThat(read.site().nodes()).hasSize(LARGE + 1);
    assertThat(read.site().links()).hasSize(LARGE);
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void aHundredThousandNodesLoadInline() {
    String nodes = rows(LARGE, i -> "- {id: " + i + ", z: " + i + "}");

    SiteFile read = folder.read(IN_RANGE + "nodes:\n- {id: gw, role: sink, z: 0}\n" + nodes);

    assertThat(read.site().links()).hasSize(2 * LARGE);
  }
}
