package io.perennial.daemon.site;

import static io.perennial.daemon.site.SiteFileTest.link;
import static io.perennial.daemon.site.SiteFolder.HEAD;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.Prerequisites;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkTraceTest {
  /** The site's own table has four decimals. */
  private static final double TABLE_ROUNDING = 0.51e-4;

  private static final String TRACE =
      """
      {"location": "lab", "channels": [11, 12]}
      datetime,src,dst,channel,mean_rssi,pdr,tx_count
      2026-01-11 16:33:07,1,0,11,-53.2,1.0,100
      2026-01-11 16:33:07,0,1,,-80.0,0.25
      2026-01-11 16:33:07,1,,11,-60.0,0.1,100
      2026-01-11 16:40:00,1,0,12,-71.0,0.5,100
      """;

  private final SiteFolder folder;

  LinkTraceTest(@TempDir Path path) {
    folder = new SiteFolder(path);
  }

  @Test
  void aLinkIsTheMeanOfItsRows() {
    assertThat(folder.read(site(2, folder.save("lab.k7", TRACE))).site().links())
        .containsExactly(link("1", "0", 0.75), link("0", "1", 0.25));
  }

  @Test
  void aTraceIsKnownWithoutItsFirstLine() {
    Path trace = folder.save("lab.csv", TRACE.substring(TRACE.indexOf("datetime")));

    assertThat(folder.read(site(2, trace)).site().links()).contains(link("1", "0", 0.75));
  }

  @Test
  void anUnlistedNodeIsReportedOnce() {
    assertThat(folder.errors(site(1, folder.save("lab.k7", TRACE))))
        .singleElement()
        .asString()
        .startsWith("lab.k7 line 3: src of the k7 row is \"1\", which is not a node.");
  }

  @Test
  void theGrenobleTraceGivesTheLinksThatWereAveragedApartFromUs() {
    List<Link> expected =
        SiteFile.read(Prerequisites.shared("sites/grenoble/site.yaml")).site().links();

    assertThat(
            folder.read(site(50, Prerequisites.shared("data/links/grenoble.k7.gz"))).site().links())
        .usingRecursiveComparison()
        .withComparatorForType(new DoubleComparator(TABLE_ROUNDING), Double.class)
        .isEqualTo(expected);
  }

  @Test
  void thePeachTraceReadsDespiteEmptyChannelsAndTwoSelfLinks() {
    assertThat(folder.read(site(16, Prerequisites.shared("data/links/peach.k7.gz"))).site().links())
        .hasSize(129);
  }

  @Test
  void theRawIntelFilesGiveTheSiteThatWasTidiedApartFromUs() {
    Site expected = SiteFile.read(Prerequisites.shared("sites/intel-lab/site.yaml")).site();

    SiteFile raw =
        folder.read(
            HEAD
                + "nodes: [{id: 0, role: sink}, '%s']\nlinks: '%s'\n"
                    .formatted(
                        Prerequisites.shared("data/links/intel-positions.txt"),
                        Prerequisites.shared("data/links/intel-connectivity.txt")));

    assertThat(raw.site().nodes().stream().map(Node::position).toList())
        .isEqualTo(expected.nodes().stream().map(Node::position).toList());
    assertThat(raw.site().links())
        .usingRecursiveComparison()
        .withComparatorForType(new DoubleComparator(TABLE_ROUNDING), Double.class)
        .isEqualTo(expected.links());
    assertThat(raw.warnings()).anyMatch(warning -> warning.contains("is missing, so the row"));
  }

  private static String site(int nodes, Path trace) {
    String sensors =
        IntStream.range(1, nodes).mapToObj(i -> ", {id: " + i + "}").collect(joining());
    return HEAD + "nodes: [{id: 0, role: sink}" + sensors + "]\nlinks: '" + trace + "'\n";
  }
}
