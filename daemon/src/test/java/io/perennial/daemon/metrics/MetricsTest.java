package io.perennial.daemon.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.control.Cause;
import io.perennial.control.Mode;
import io.perennial.control.NodeState;
import io.perennial.control.NodeView;
import io.perennial.control.Notice;
import io.perennial.control.SiteView;
import io.perennial.daemon.Authority;
import io.perennial.daemon.Diamond;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Scrape;
import io.perennial.daemon.page.Survey;
import io.perennial.estimation.Endurance;
import io.perennial.model.Cycle;
import io.perennial.model.Draw;
import io.perennial.model.Labels;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Parent;
import io.perennial.model.Plan;
import io.perennial.model.Role;
import io.perennial.model.Shortage;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsTest {
  private static final Instant NOW = Instant.parse("2027-01-01T06:00:00Z");
  private static final NodeId A = new NodeId("a");
  private static final NodeId GATEWAY = new NodeId("gw");

  private final Metrics metrics = new Metrics(List.of("s"), SeriesCaps.NONE);

  @Test
  void everyCounterExistsAtZeroBeforeAnythingHappens() {
    Scrape scrape = scrape();
    List<String> counters =
        scrape.names().stream().filter(n -> n.endsWith("_total") && !n.contains("cpu")).toList();
    assertThat(counters).contains("perennial_solver_fallbacks_total");
    counters.forEach(name -> assertThat(scrape.values(name)).as(name).containsOnly(0.0));
    for (String cause : Labels.all(Cause.class)) {
      assertThat(scrape.value("perennial_replans_total", "cause=\"" + cause + "\"")).isZero();
    }
    assertThat(scrape.value("perennial_solve_duration_seconds_count")).isZero();
  }

  @Test
  void aSolveIsCountedByCauseAndResultWithItsTimeAndFallbacks() {
    metrics.on(
        "s",
        new Notice.Solved(Cause.NODE_LEFT, Notice.Result.KEPT, Duration.ofMillis(40), 2, true));
    Scrape scrape = scrape();
    assertThat(scrape.value("perennial_replans_total", "cause=\"node-left\"")).isOne();
    assertThat(scrape.value("perennial_solves_total", "result=\"kept\"")).isOne();
    assertThat(scrape.value("perennial_solver_fallbacks_total")).isEqualTo(2);
    assertThat(scrape.value("perennial_solves_cut_short_total")).isOne();
    assertThat(scrape.value("perennial_solve_duration_seconds_sum")).isEqualTo(0.04);
    assertThat(scrape.value("perennial_solve_duration_seconds_bucket", "le=\"0.02\"")).isZero();
    assertThat(scrape.value("perennial_solve_duration_seconds_bucket", "le=\"0.05\"")).isOne();
  }

  @Test
  void eachGaugeShowsItsOwnFigure() {
    Scrape scrape = scrape(view(A, GATEWAY));
    assertThat(scrape.value("perennial_node_energy_joules", "node=\"a\"")).isEqualTo(181.5);
    assertThat(scrape.value("perennial_node_harvest_watts")).isEqualTo(0.125);
    assertThat(scrape.value("perennial_node_draw_watts")).isEqualTo(15);
    assertThat(scrape.value("perennial_node_lifetime_seconds")).isEqualTo(700);
    assertThat(scrape.value("perennial_node_price_ratio")).isEqualTo(0.75);
    assertThat(scrape.value("perennial_node_activity_ratio")).isEqualTo(0.5);
    assertThat(scrape.value("perennial_node_report_age_seconds")).isEqualTo(90);
    assertThat(scrape.value("perennial_node_state", "state=\"late\"")).isOne();
    assertThat(scrape.value("perennial_node_state", "state=\"alive\"")).isZero();
    assertThat(scrape.value("perennial_link_share_ratio", "from=\"a\"", "to=\"gw\"")).isOne();
    assertThat(scrape.value("perennial_site_lifetime_seconds")).isEqualTo(600);
    assertThat(scrape.value("perennial_site_bound_seconds")).isInfinite();
    assertThat(scrape.value("perennial_site_baseline_lifetime_seconds")).isEqualTo(200);
    assertThat(scrape.value("perennial_site_period_seconds")).isEqualTo(30);
    assertThat(scrape.value("perennial_site_epoch")).isEqualTo(12);
    assertThat(scrape.value("perennial_site_wanted_period_seconds")).isEqualTo(10);
    assertThat(scrape.value("perennial_site_max_period_seconds")).isEqualTo(60);
    assertThat(scrape.value("perennial_site_time_seconds")).isEqualTo(NOW.getEpochSecond());
    assertThat(scrape.value("perennial_site_time_left_seconds")).isEqualTo(650);
    assertThat(scrape.value("perennial_site_mode", "mode=\"pushing\"")).isOne();
    assertThat(scrape.value("perennial_site_nodes", "state=\"late\"")).isOne();
    assertThat(scrape.value("perennial_node_time_left_seconds")).isEqualTo(650);
    assertThat(scrape.value("perennial_node_forecast_seconds")).isEqualTo(610);
    assertThat(scrape.value("perennial_node_forecast_least_seconds")).isEqualTo(310);
    assertThat(scrape.value("perennial_node_forecast_most_seconds")).isEqualTo(1410);
    assertThat(scrape.value("perennial_node_battery_volts")).isEqualTo(2.9);
    assertThat(scrape.value("perennial_node_battery_flag", "flag=\"stuck\"")).isOne();
    assertThat(scrape.value("perennial_node_capacity_joules")).isEqualTo(500);
    assertThat(scrape.value("perennial_node_prospect", "prospect=\"draining\"")).isOne();
    assertThat(scrape.value("perennial_link_traffic_packets")).isEqualTo(3);
  }

  @Test
  void theDashboardsAndAlertsUseOnlyExportedNames(@TempDir Path folder) throws IOException {
    metrics.access().watchCertificate("http", new Authority(folder, "ours").issue("a").asServer());
    metrics.watchConnection("s", () -> true, () -> 0);
    Scrape scrape = scrape(view(A, GATEWAY));
    Path grafana = Prerequisites.ROOT.resolve("grafana");
    StringBuilder text =
        new StringBuilder(Files.readString(grafana.resolve("prometheus/alerts.yml")));
    for (String name : Dashboard.NAMES) {
      text.append(Files.readString(Dashboard.file(name)));
    }
    assertThat(
            Pattern.compile("perennial_\\w+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct())
        .hasSizeGreaterThan(40)
        .allSatisfy(name -> assertThat(scrape.values(name)).as(name).isNotEmpty());
  }

  @Test
  void aLinkThatIsNoLongerUsedLeavesNoSeriesAndMayComeBack() {
    scrape(view(A, GATEWAY));
    assertThat(scrape(view(A, new NodeId("b"))).text()).contains("to=\"b\"").doesNotContain("gw");
    assertThat(scrape(view(A, GATEWAY)).value("perennial_link_share_ratio", "to=\"gw\"")).isOne();
  }

  @Test
  void gaugesOutliveAGarbageCollection() {
    metrics.watchConnection("s", List.of(1)::isEmpty, List.of(1, 2)::size);
    scrape(view(A, GATEWAY));
    System.gc();
    Scrape scrape = scrape(view(A, GATEWAY));
    assertThat(scrape.value("perennial_mqtt_backlog_messages")).isEqualTo(2);
    assertThat(scrape.text()).doesNotContain("NaN");
  }

  @Test
  void promtoolHasNoComplaintWhateverANodeIsCalled() throws Exception {
    metrics.watchConnection("s", () -> true, () -> 0);
    Scrape scrape = scrape(view(new NodeId(Diamond.ODD + "\n"), GATEWAY));
    assertThat(scrape.text()).contains("node=\"<b>pier \\\"3\\\"/α\\\\\\n\"");
    scrape.assertPromtoolHasNoComplaint();
  }

  @Test
  void noLineIsLostOrTornWhereOnePieceEndsAndTheNextBegins() {
    Exposition out = new Exposition();
    out.gauge("x", "Help.");
    List<Double> values = IntStream.range(0, 30_000).mapToObj(i -> (i / 2 - 5) / 3.0).toList();
    values.forEach(value -> out.series(value, Exposition.label("node", "α")));
    List<ByteBuffer> pieces = out.finish();
    assertThat(pieces).hasSizeGreaterThan(2);
    assertThat(Scrape.of(pieces).values("perennial_x", "{node=\"α\"} ")).isEqualTo(values);
  }

  @Test
  void theManualListsExactlyTheMetricsThatExist(@TempDir Path folder) throws IOException {
    metrics.access().watchCertificate("http", new Authority(folder, "ca").issue("a").asServer());
    metrics.watchConnection("s", () -> true, () -> 0);
    metrics.watchStore(() -> 0, () -> 0);
    metrics.watchCluster(() -> new ClusterMeters.Census(0, 0, 0, 0, 0));
    String manual = Files.readString(Prerequisites.ROOT.resolve("docs/metrics.md"));
    assertThat(
            Pattern.compile("(?m)^\\| `(perennial_\\w+)`")
                .matcher(manual)
                .results()
                .map(row -> row.group(1)))
        .containsExactlyInAnyOrderElementsOf(scrape(view(A, GATEWAY)).names());
  }

  private Scrape scrape(SiteView... views) {
    List<Survey> surveys = new ArrayList<>();
    for (SiteView view : views) {
      Node node =
          Node.builder(view.nodes().get(0).id().value(), Role.SENSOR)
              .store(Store.full(500))
              .build();
      Site site =
          Diamond.named("s").withNodes(List.of(node)).withCycle(new Cycle(10, 60, 0.01, 16));
      surveys.add(new Survey(site, view, Map.of()));
    }
    return Scrape.of(metrics.scrape(surveys));
  }

  private static SiteView view(NodeId id, NodeId parent) {
    Draw draw = new Draw(1, 2, 3, 4, 5);
    NodePlan part =
        new NodePlan(id, 0.5, List.of(new Parent(parent, 1)), null, 1, 2, draw, 700, 0.75);
    Plan plan =
        new Plan(
            "s",
            12,
            30,
            600,
            Double.POSITIVE_INFINITY,
            200,
            Duration.ZERO,
            List.of(id),
            List.of(),
            List.of(part),
            List.of(),
            true,
            new Shortage(List.of(), List.of(id), List.of(new Shortage.Failure(id, 650))),
            null);
    NodeView node =
        new NodeView(
            id,
            Role.SENSOR,
            NodeState.LATE,
            181.5,
            0.125,
            0.002,
            NOW.minusSeconds(90),
            List.of(),
            12L,
            9L,
            false,
            new Endurance(
                NOW.minusSeconds(90),
                700,
                400,
                1500,
                0.25,
                2.9,
                Endurance.Basis.BLEND,
                Set.of(Endurance.Flag.STUCK)));
    return new SiteView(
        "s", NOW, plan, plan, null, false, List.of(node), List.of(), List.of(), Mode.PUSHING, null);
  }
}
