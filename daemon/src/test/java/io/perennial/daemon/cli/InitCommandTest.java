package io.perennial.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Schemas;
import io.perennial.daemon.site.SiteFile;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Position;
import io.perennial.model.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitCommandTest {
  private static final String ROW = "id,x,y\na,0,0\nb,20,0\nc,40,0\nd,60,0\ne,85,0\n";
  private static final String TRACE =
      """
      {"location": "yard"}
      datetime,src,dst,channel,mean_rssi,pdr,tx_count
      2027-01-01 06:00:00,10,9,11,-70,1.0,100
      2027-01-01 06:00:00,10,9,12,-80,0.5,100
      2027-01-01 06:00:00,11,9,11,-70,0.9,100
      2027-01-01 06:00:00,9,2,11,-85,0.6,100
      2027-01-01 06:00:00,77,,11,-85,0.6,100
      """;

  @TempDir Path folder;

  @Test
  void positionsBecomeASiteThatPlansAndOwnsUpToItsGuesses() throws IOException {
    Invocation init = init(ROW);

    assertThat(init.err()).isEmpty();
    assertThat(init.out()).contains("north-span is valid", "sink: \"c\"", "range: 40 m");
    assertThat(plan().get("nodes")).hasSize(4);
    assertThat(Files.readAllLines(site()))
        .filteredOn(line -> line.matches(".*(_[sjwm]|role): .*"))
        .hasSize(8)
        .allMatch(line -> line.contains("# GUESS"));
  }

  @Test
  void editorsFindTheSchemaAndItAcceptsTheSite() throws IOException {
    init(ROW);

    assertThat(site()).content().startsWith("# yaml-language-server: $schema=site.schema.json\n");
    assertThat(folder.resolve("site.schema.json"))
        .hasSameBinaryContentAs(Prerequisites.ROOT.resolve("docs/schemas/site.schema.json"));
    assertThat(Schemas.siteFaults(Files.readString(site()))).isEmpty();
  }

  @Test
  void whatIsGivenIsNotCalledAGuess() throws IOException {
    Invocation init = init(ROW, "--sink", "a", "--sink", "e", "--range-m", "25", "--name", "pier");

    assertThat(init.out()).doesNotContain("Guessed the sink", "Guessed the range");
    assertThat(sinks()).containsExactly("a", "e");
    assertThat(read().name()).isEqualTo("pier");
    assertThat(read().links()).hasSize(8);
    assertThat(site()).content().doesNotContainPattern("(range_m|role).*GUESS");
  }

  @Test
  void aNodeNamedLikeAGatewayIsTheSink() throws IOException {
    init(ROW + "GW-1,0,10\n");

    assertThat(sinks()).containsExactly("GW-1");
  }

  @Test
  void aTableWithASinkStaysTheListOfNodes() throws IOException {
    init("id,x,y,role\nhut,0,0,sink\na,9,0,\n");

    assertThat(site()).content().endsWith("nodes: \"north span.csv\"\n");
    assertThat(plan().get("nodes")).hasSize(1);
  }

  @Test
  void aSpreadsheetKeepsItsNamesAndValues() throws IOException {
    init(
        """
        ID;X (m);Y (m);Capacity (mAh);Chemistry;Mains;Group
        gw;0;0;;;;
        007;1,5;2;1000;Li Ion;no;01
        <script>;3;2;;;yes;
        "pier ""3"": α, {x}";4;2;;;;
        """);

    List<Node> nodes = read().nodes();
    assertThat(nodes)
        .extracting(node -> node.id().value())
        .containsExactly("gw", "007", "<script>", "pier \"3\": α, {x}");
    assertThat(nodes.get(1).position()).isEqualTo(new Position(1.5, 2, 0));
    assertThat(nodes.get(1).store().capacityJoules()).isEqualTo(13_320);
    assertThat(nodes.get(1).group()).isEqualTo("01");
    assertThat(nodes.get(2).store()).isNull();
    assertThat(Schemas.siteFaults(Files.readString(site()))).isEmpty();
  }

  @Test
  void aStrayNodeIsNamedInsteadOfSettingTheRange() throws IOException {
    String grid =
        IntStream.range(0, 225)
            .mapToObj(i -> "n%d,%d,%d\n".formatted(i, i % 15 * 10, i / 15 * 10))
            .collect(Collectors.joining());

    Invocation init = init("id,x,y\n" + grid + "stray,5000,0\n");

    assertThat(init.err()).contains("site.yaml line", "\"stray\" has no route");
  }

  @Test
  void aTraceGivesTheNodesTheLinksAndTheSink() throws IOException {
    init(TRACE);

    assertThat(read().nodes())
        .extracting(n -> n.id().value())
        .containsExactly("2", "9", "10", "11");
    assertThat(sinks()).containsExactly("2");
    assertThat(read().links()).contains(new Link(new NodeId("10"), new NodeId("9"), 0.75));
    assertThat(plan().get("unreachable")).isEmpty();
  }

  @Test
  void aMeasuredTracePlans() throws IOException {
    Invocation.of("init", Prerequisites.shared("data/links/peach.k7.gz"), "-o", site());

    JsonNode plan = plan();
    assertThat(plan.get("site").asText()).isEqualTo("peach");
    assertThat(plan.get("nodes")).hasSize(15);
  }

  @Test
  void degreesAndUnitsSurviveTheCopy() throws IOException {
    init("Node;Lat;Lon;Idle (µW)\na;45,0001;5,0;15\ngw;45° N;5° E;\n");

    List<Node> nodes = read().nodes();
    assertThat(nodes.get(0).position().metresTo(nodes.get(1).position())).isBetween(11.1, 11.12);
    assertThat(nodes.get(1).idleWatts()).isEqualTo(1.5e-5);
    assertThat(Schemas.siteFaults(Files.readString(site()))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"'from,to,delivery~a,hub,0.9~b,a,1'", "a hub 0.9~a b 0~b a 1"})
  void aTableOfLinksIsToldFromOneOfPositions(String lines) throws IOException {
    init(lines.replace('~', '\n'));

    assertThat(sinks()).containsExactly("hub");
    assertThat(read().links()).hasSize(2);
  }

  @Test
  void theIntelFilesPlanAsPublishedAloneOrTogether() throws IOException {
    Path positions = Prerequisites.shared("data/links/intel-positions.txt");
    Path links = Prerequisites.shared("data/links/intel-connectivity.txt");

    Invocation.of("init", positions, "-o", site());
    assertThat(plan().get("nodes")).hasSize(53);

    Invocation.of("init", links, "-o", site(), "--force");
    assertThat(sinks()).containsExactly("0");

    Invocation.of("init", positions, "--links", links, "-o", site(), "--force");
    assertThat(sinks()).containsExactly("0");
    assertThat(read().nodes().get(1).position()).isEqualTo(new Position(21.5, 23, 0));
    assertThat(read().links()).hasSize(2458);
  }

  @Test
  void nothingIsReplacedUnasked() throws IOException {
    Path schema = Files.writeString(folder.resolve("site.schema.json"), "mine");
    init(ROW);
    String first = Files.readString(site());

    Invocation again = init(TRACE);
    assertThat(again.status()).isEqualTo(2);
    assertThat(again.err()).contains("--force");
    assertThat(init(ROW, "--force", "--name", "a/b").status()).isEqualTo(2);
    assertThat(site()).hasContent(first);
    assertThat(schema).hasContent("mine");

    assertThat(init(TRACE, "--force").status()).isZero();
    assertThat(sinks()).containsExactly("2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,lat~a,1~b,2|--force|line 2: node \"a\" has no longitude_deg",
        "id,east,north~a,1,2~b,3,4|--force|there is no position for a, b",
        "id,x,y~a,0,0~a,9,0|--force|line 3: node \"a\" is listed twice",
        "id,x,y~a,0,0~=1+1,9,0|--force|fit for an MQTT topic",
        "id,x,y~a,0,0~b,,|--force|line 3: there is no position for b",
        "id,x,y~a,5.7201,45.1~b,5.7204,45.1|--force|If x and y are degrees",
        "id,x,y~a,0,0|--force|names 1 node",
        "id,x,y~pier-1,0,0~b,9,0|--sink=pier1|Did you mean \"pier-1\"?",
        "id,x,y~a,0,0~b,9,0|--range-m=NaN|--range-m is NaN",
        "id,x,y~a,0,0~b,9,0|--name=a#b|Nothing was written",
        "{}~src,dst,pdr~1,2,90|--force|line 3: pdr",
        "{}~src,dst,pdr~1,2,1|--range-m=9|does not suit a trace"
      })
  void badInputIsExplainedAndLeavesNothing(String lines, String flag, String complaint)
      throws IOException {
    Invocation init = init(lines.replace('~', '\n'), flag);

    assertThat(init.status()).isEqualTo(2);
    assertThat(init.err()).containsOnlyOnce(complaint);
    assertThat(folder.toFile().list()).containsExactly("north span.csv");
  }

  private Invocation init(String table, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("north span.csv"), table);
    return Invocation.of(
        Stream.concat(Stream.of("init", file, "--output", site()), Stream.of(flags)).toArray());
  }

  private Path site() {
    return folder.resolve("site.yaml");
  }

  private Site read() {
    return SiteFile.read(site()).site();
  }

  private Stream<String> sinks() {
    return read().nodes().stream().filter(Node::isSink).map(node -> node.id().value());
  }

  private JsonNode plan() throws IOException {
    return Invocation.of("plan", site(), "--json").json();
  }
}
