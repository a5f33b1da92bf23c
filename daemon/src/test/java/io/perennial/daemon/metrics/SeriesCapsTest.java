package io.perennial.daemon.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.control.Mode;
import io.perennial.control.NodeState;
import io.perennial.control.NodeView;
import io.perennial.control.SiteView;
import io.perennial.daemon.Diamond;
import io.perennial.daemon.Scrape;
import io.perennial.daemon.page.Survey;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeriesCapsTest {
  private static final List<String> RANKED =
      List.of("flat", "dead", "island", "late", "gw", "weak", "strong", "out");
  private static final Survey SURVEY = survey();

  @Test
  void eachCapKeepsTheNodesThatMatterMostAndCountsTheRest() {
    for (int cap = 0; cap <= RANKED.size(); cap++) {
      Scrape scrape = scrape(cap, null);
      assertThat(labelled(scrape, "node")).hasSameElementsAs(RANKED.subList(0, cap));
      assertThat(scrape.value("perennial_site_omitted_nodes")).isEqualTo(RANKED.size() - cap);
      assertThat(labelled(scrape, "from")).isSubsetOf(labelled(scrape, "node"));
      assertThat(scrape.value("perennial_site_omitted_links") + labelled(scrape, "from").size())
          .isEqualTo(6);
    }
  }

  @Test
  void linksAreCappedInTheSameOrder() {
    Scrape scrape = scrape(null, 3);
    assertThat(labelled(scrape, "from")).containsExactly("flat", "dead", "late");
    assertThat(scrape.value("perennial_site_omitted_links")).isEqualTo(3);
    assertThat(labelled(scrape, "node")).hasSameElementsAs(RANKED);
  }

  @Test
  void theSitesOwnGaugesCoverEveryNode() {
    Scrape scrape = scrape(0, 0);
    assertThat(scrape.value("perennial_site_nodes", "state=\"dead\"")).isOne();
    assertThat(scrape.value("perennial_site_maintenance_nodes")).isOne();
    assertThat(scrape.value("perennial_site_time_left_seconds"))
        .isEqualTo(scrape(null, null).value("perennial_node_time_left_seconds", "\"flat\""));
  }

  @Test
  void aNegativeCapIsRefused() {
    assertThatThrownBy(() -> SeriesCaps.of(5, -1))
        .hasMessage("--metrics-links is -1 but must be 0 or more. Leave it out for no cap.");
  }

  private static Scrape scrape(Integer nodes, Integer links) {
    Metrics metrics = new Metrics(List.of("s"), SeriesCaps.of(nodes, links));
    return Scrape.of(metrics.scrape(List.of(SURVEY)));
  }

  private static List<String> labelled(Scrape scrape, String label) {
    return Pattern.compile(label + "=\"(\\w+)\"")
        .matcher(scrape.text())
        .results()
        .map(match -> match.group(1))
        .distinct()
        .toList();
  }

  /** A star, listed in another order than it ranks. */
  private static Survey survey() {
    Map<String, Double> joules = Map.of("flat", 1.0, "weak", 500.0);
    List<Node> nodes =
        Stream.of("out", "strong", "weak", "gw", "late", "island", "dead", "flat")
            .map(
                id ->
                    id.equals("gw")
                        ? Node.builder(id, Role.SINK)
                        : Node.builder(id, Role.SENSOR)
                            .store(Store.full(joules.getOrDefault(id, 1e3))))
            .map(Node.Builder::build)
            .toList();
    List<Link> links =
        Stream.of("out", "strong", "weak", "late", "dead", "flat")
            .map(id -> new Link(new NodeId(id), new NodeId("gw"), 0.9))
            .toList();
    Site site = Diamond.named("s").withNodes(nodes).withLinks(links);
    Plan plan =
        ((Outcome.Planned) new Planner(InstantSource.system()).plan(Snapshot.of(site))).plan();
    List<NodeView> views = nodes.stream().map(SeriesCapsTest::view).toList();
    return new Survey(
        site,
        new SiteView(
            "s",
            Instant.EPOCH,
            plan,
            plan,
            null,
            false,
            views,
            List.of(),
            List.of(),
            Mode.PUSHING,
            null),
        Map.of());
  }

  private static NodeView view(Node node) {
    String id = node.id().value();
    NodeState state =
        switch (id) {
          case "dead", "out" -> NodeState.DEAD;
          case "late" -> NodeState.LATE;
          default -> NodeState.ALIVE;
        };
    return new NodeView(
        node.id(),
        node.role(),
        state,
        null,
        0,
        null,
        null,
        List.of(),
        null,
        null,
        id.equals("out"),
        null);
  }
}
