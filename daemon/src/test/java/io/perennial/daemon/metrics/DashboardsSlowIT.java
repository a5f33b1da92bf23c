package io.perennial.daemon.metrics;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.Diamond;
import io.perennial.daemon.demo.Demo;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import io.perennial.daemon.security.Access;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the dashboards' queries in a Prometheus that scrapes the demo and two awkward sites. */
class DashboardsSlowIT {
  private static final String ODD_SITE = "quay \"7\" (o'd) [a|b].*\\";
  private static final List<String> ODD_NODES =
      List.of(Diamond.ODD, "<script>", "=1+1", "o'clock", "a.c", "abc", ".*", "$1 {x}, y) &#%");

  private static final Deque<AutoCloseable> RUNNING = new ArrayDeque<>();
  private static Prometheus prometheus;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    List<URI> daemons =
        List.of(
            startDemo(),
            start(chain(ODD_SITE), SeriesCaps.NONE),
            start(chain("capped"), new SeriesCaps(3, 100)));
    prometheus = new Prometheus(folder, daemons);
    RUNNING.push(prometheus);
    prometheus.awaitReady();
    eventually(() -> assertThat(prometheus.now("perennial_site_period_seconds")).hasSize(3));
  }

  @AfterAll
  static void stop() throws Exception {
    while (!RUNNING.isEmpty()) {
      RUNNING.pop().close();
    }
  }

  @Test
  void everyQueryOfEveryPanelAndVariableHasDataInTheDemo() throws Exception {
    String forwardingSensor =
        """
        topk(1, label_replace(perennial_link_traffic_packets{site="bridge"}, "node", "$1", "to", "(.*)")
          and on (site, node) perennial_node_info{role="sensor"})""";
    String node = labels(prometheus.now(forwardingSensor), "node").get(0);
    for (String name : Dashboard.NAMES) {
      Dashboard dashboard = Dashboard.open(name, "bridge", node);
      assertThat(dashboard.variables()).isNotEmpty();
      for (Dashboard.Variable variable : dashboard.variables()) {
        assertThat(prometheus.values(variable)).contains(dashboard.values().get(variable.label()));
      }
      assertThat(dashboard.queries()).hasSizeGreaterThan(10);
      for (Dashboard.Query query : dashboard.queries()) {
        eventually(() -> assertThat(numbers(prometheus.run(query))).as("%s", query).isNotEmpty());
      }
    }
  }

  @Test
  void everyEdgeOfTheNodeGraphHasItsNodes() throws Exception {
    for (String site : List.of("bridge", ODD_SITE, "capped")) {
      Dashboard dashboard = Dashboard.open("site", site, "");
      List<JsonNode> nodes = prometheus.run(dashboard.query("Routes", "nodes"));
      List<JsonNode> edges = prometheus.run(dashboard.query("Routes", "edges"));
      assertThat(labels(edges, "id")).isNotEmpty().doesNotHaveDuplicates();
      assertThat(labels(edges, "thickness"))
          .allMatch(width -> width.matches("[1-6]"))
          .contains("6");
      assertThat(labels(nodes, "color")).allMatch(colour -> colour.startsWith("#"));
      assertThat(labels(nodes, "id"))
          .doesNotHaveDuplicates()
          .containsAll(labels(edges, "source"))
          .containsAll(labels(edges, "target"));
      assertThat(labels(nodes, "mainstat").contains("not exported"))
          .isEqualTo(site.equals("capped"));
    }
  }

  @Test
  void anAwkwardNameSelectsItsOwnNodeAndNoOther() throws Exception {
    for (String node : ODD_NODES) {
      Dashboard dashboard = Dashboard.open("node", ODD_SITE, node);
      assertThat(prometheus.values(dashboard.variables().get(1))).contains(node);
      assertThat(labels(prometheus.run(dashboard.query("Energy", "A")), "node"))
          .containsExactly(node);
    }
    for (String name : Dashboard.NAMES) {
      for (Dashboard.Query query : Dashboard.open(name, ODD_SITE, Diamond.ODD).queries()) {
        assertThat(prometheus.run(query))
            .allMatch(series -> series.at("/metric/site").asText(ODD_SITE).equals(ODD_SITE));
      }
    }
    Dashboard.Query sites = Dashboard.open("fleet", ODD_SITE, "").query("Sites", "A");
    assertThat(labels(prometheus.run(sites), "site")).containsExactly(ODD_SITE);
  }

  @Test
  void theRulesSeeABatteryThatIsNearlyFlat() {
    String pending = "ALERTS{alertname=\"PerennialNodeFlatSoon\", site=\"capped\"}";
    eventually(() -> assertThat(labels(prometheus.now(pending), "node")).containsExactly("a.c"));
  }

  private static List<String> labels(List<JsonNode> series, String label) {
    return series.stream().map(one -> one.required("metric").required(label).asText()).toList();
  }

  private static List<String> numbers(List<JsonNode> series) {
    return series.stream()
        .flatMap(
            one -> one.has("value") ? Stream.of(one.get("value")) : one.get("values").valueStream())
        .map(sample -> sample.get(1).asText())
        .filter(value -> !value.equals("NaN") && !value.endsWith("Inf"))
        .toList();
  }

  private static URI startDemo() {
    StringWriter said = new StringWriter();
    AtomicBoolean stop = new AtomicBoolean();
    FutureTask<Void> demo =
        new FutureTask<>(
            () -> {
              new Demo(0, 0, 7200, new PrintWriter(said)).runUntil(stop::get);
              return null;
            });
    new Thread(demo, "demo").start();
    RUNNING.push(
        () -> {
          stop.set(true);
          demo.get();
        });
    Pattern url = Pattern.compile("http://127\\.0\\.0\\.1:\\d+/");
    eventually(() -> assertThat(said.toString()).containsPattern(url));
    return URI.create(url.matcher(said.toString()).results().toList().get(0).group());
  }

  private static URI start(Site site, SeriesCaps caps) {
    Settings settings = new Settings(ClockMode.WALL, false);
    Daemon daemon =
        Daemon.start(
            new DaemonOptions(
                List.of(site),
                settings,
                null,
                0,
                DaemonOptions.LOOPBACK,
                0,
                Map.of(),
                caps,
                Access.LOCAL,
                null,
                null),
            (name, notice) -> {});
    RUNNING.push(daemon);
    return daemon.url();
  }

  /** The awkward nodes in a line, of which {@code a.c} is nearly flat. */
  private static Site chain(String name) {
    List<Node> nodes = new ArrayList<>(List.of(Node.builder("gw", Role.SINK).build()));
    List<Link> links = new ArrayList<>();
    for (String id : ODD_NODES) {
      links.add(new Link(new NodeId(id), nodes.get(nodes.size() - 1).id(), 0.9));
      nodes.add(
          Node.builder(id, Role.SENSOR).store(Store.full(id.equals("a.c") ? 10 : 10_000)).build());
    }
    return Diamond.named(name).withNodes(nodes).withLinks(links);
  }
}
