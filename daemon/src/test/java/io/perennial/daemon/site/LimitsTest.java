package io.perennial.daemon.site;

import static io.perennial.daemon.site.SiteFolder.HEAD;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  private static final int LARGE = 100_000;
  static final String IN_RANGE = HEAD.replace("1e-4", "1e-4, range_m: 1");

  private final SiteFolder folder;

  LimitsTest(@TempDir Path path) {
    folder = new SiteFolder(path);
  }

  @Test
  void oneNodeTooManyIsRefused() {
    folder.save("nodes.csv", "id,role\n0,sink\n" + rows(Limits.NODES, i -> String.valueOf(i)));

    assertThat(folder.errors(HEAD + "nodes: nodes.csv\nlinks: []\n"))
        .containsExactly(
            "nodes.csv line 200002: the site is over the limit of 200,000 nodes. Split it.");
  }

  @Test
  void aRangeThatLinksTooManyPairsIsRefused() {
    folder.save("nodes.csv", "id,z,role\n0,0,sink\n" + rows(3000, i -> i + ",0"));

    assertThat(folder.errors(IN_RANGE + "nodes: nodes.csv\n").get(0))
        .contains("over the limit of 5,000,000 links. Lower range_m from 1.");
  }

  @Test
  void anOversizedFileIsRefused() throws IOException {
    Path path = folder.save("site.yaml", HEAD);
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength((Limits.SITE_FILE_MIB << 20) + 1);
    }

    assertThat(folder.errors(path))
        .containsExactly("site.yaml: the file is over the limit of 64 MiB.");
  }

  @Test
  void aliasesCountAsAllThatTheyStandFor() {
    String doubling = rows(40, i -> "k%s: &a%s [*a%s, *a%s]".formatted(i, i, i - 1, i - 1));

    assertThat(folder.errors("k0: &a0 x\n" + doubling).get(0)).contains("4,000,000 values");
  }

  @Test
  void deepNestingIsRefused() {
    assertThat(folder.errors("nodes: " + "[".repeat(LARGE)).get(0)).contains("more than 16 deep");
  }

  @Test
  void aLongIdIsRefusedAndShownShort() {
    String id = "n".repeat(Limits.NAME_CHARS + 1);

    assertThat(folder.errors(HEAD + "links: []\nnodes: [{role: sink, id: " + id + "}]").get(0))
        .contains("at most 256 characters")
        .doesNotContain(id);
  }

  @Test
  void theListOfErrorsEnds() {
    folder.save("nodes.csv", "id,packets\n" + rows(2 * 500, i -> i + ",many"));

    assertThat(folder.errors(HEAD + "nodes: nodes.csv\nlinks: []\n"))
        .hasSize(500 + 1)
        .endsWith("Stopped after 500 errors.");
  }

  static String rows(int count, IntFunction<String> row) {
    return IntStream.rangeClosed(1, count).mapToObj(row).collect(joining("\n", "", "\n"));
  }
}
