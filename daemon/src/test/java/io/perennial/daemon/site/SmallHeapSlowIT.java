package io.perennial.daemon.site;

import static io.perennial.daemon.site.SiteFolder.HEAD;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.cli.Main;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input past each stated limit is refused by name, in a process with 256 MiB of heap. */
class SmallHeapSlowIT {
  private static final String MEBIBYTE = "x".repeat(1 << 20);
  private static final String NODES = HEAD + "nodes: [{id: gw, role: sink}, {id: a}]\n";

  @TempDir Path folder;
  private final List<String> sites = new ArrayList<>();
  private final List<String> causes = new ArrayList<>();

  @Test
  void whatIsTooLargeIsRefusedBeforeItIsHeld() throws IOException, InterruptedException {
    write("bomb.gz", "", Limits.TABLE_MIB + 1, i -> MEBIBYTE);
    site("256 MiB when unpacked", NODES + "links: bomb.gz\n");
    write("quote.gz", "from,to,delivery\n\"", 200, i -> MEBIBYTE);
    site("line 2: the row is over the limit", NODES + "links: quote.gz\n");
    write("links.gz", "from,to,delivery\n", Limits.LINKS + 1, i -> "a,gw,1\n");
    site("5,000,000 links. Leave out", NODES + "links: links.gz\n");
    write("nodes.gz", "id,x,y\n", 2 * Limits.NODES, i -> i + ",0,0\n");
    site("nodes.gz line 200002: the site is over", HEAD + "nodes: nodes.gz\nlinks: []\n");
    write("crowd.gz", "id,z,role\ngw,0,sink\n", 3000, i -> i + ",0\n");
    site("Lower range_m", HEAD.replace("1e-4", "1e-4, range_m: 1") + "nodes: crowd.gz\n");
    write("sun.gz", "time_s,ghi\n", 2_000_001, i -> i + ",1\n");
    site("2,000,000 steps", NODES + "links: []\nweather: sun.gz\n");

    yaml("64 MiB when unpacked", "site: ", Limits.SITE_FILE_MIB, i -> MEBIBYTE);
    yaml("a value or comment from here on", "site: ", 60, i -> MEBIBYTE);
    yaml("more than 16 deep", "nodes: ", 60, i -> "[".repeat(1 << 20));
    yaml("line 200002: the site is over", "nodes:\n", 2 * Limits.NODES, i -> "- {id: a, x: 1}\n");
    yaml("4,000,000 values", "links:\n", Limits.VALUES, i -> "- 1\n");
    yaml("aliases written out", "a: &a x\n", 40, i -> "k" + i + ": &a [*a, *a]\n");
    yaml("200,000 anchors", "links:\n", 2 * Limits.ANCHORS, i -> "- &a" + i + " 1\n");

    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx256m", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Main.class.getName(), "check"));
    command.addAll(sites);
    Process check = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> lines = new String(check.getInputStream().readAllBytes(), UTF_8).lines().toList();

    assertThat(lines).zipSatisfy(causes, (line, cause) -> assertThat(line).contains(cause));
    assertThat(check.waitFor()).isEqualTo(2);
  }

  private void site(String cause, String text) throws IOException {
    yaml(cause, text, 0, i -> "");
  }

  private void yaml(String cause, String start, int count, IntFunction<String> part)
      throws IOException {
    sites.add(write(sites.size() + ".yaml.gz", start, count, part).toString());
    causes.add(cause);
  }

  private Path write(String name, String start, int count, IntFunction<String> part)
      throws IOException {
    Path path = folder.resolve(name);
    try (Writer out =
        new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(path)), UTF_8)) {
      out.write(start);
      for (int i = 0; i < count; i++) {
        out.write(part.apply(i));
      }
    }
    return path;
  }
}
