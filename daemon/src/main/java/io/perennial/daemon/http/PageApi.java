package io.perennial.daemon.http;

import static io.perennial.daemon.http.Endpoint.SITE;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.agents.SiteHandle;
import io.perennial.daemon.page.Forecast;
import io.perennial.daemon.page.Histories;
import io.perennial.daemon.page.Reading;
import io.perennial.daemon.page.Standing;
import io.perennial.daemon.page.Survey;
import io.perennial.daemon.page.Verdict;
import io.perennial.planning.Snapshot;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.pekko.http.javadsl.model.StatusCodes;

/** The routes that the page draws from: the verdict, each node's standing, and its history. */
final class PageApi {
  private final Histories histories;

  PageApi(Histories histories) {
    this.histories = histories;
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.read(SITE + "/overview", call -> Answers.ok(overview(call.served()))),
        Endpoint.read(SITE + "/overview/nodes", call -> Answers.ok(nodes(call.served()))),
        Endpoint.read(
            SITE + "/nodes/{node}/history",
            call -> Answers.ok(history(survey(call), call.variable("node")))));
  }

  private static Survey survey(Call call) {
    return survey(call.site());
  }

  static Survey survey(SiteHandle site) {
    return new Survey(
        site.site(), site.view(), site.snapshot().map(Snapshot::outlooks).orElse(Map.of()));
  }

  private static JsonNode overview(ServedSite site) {
    Survey survey = survey(site.handle());
    return PageJson.overview(survey, Verdict.of(survey, site.isSubscribed()));
  }

  private static JsonNode nodes(ServedSite site) {
    return PageJson.nodes(survey(site.handle()), site.listing().droppable());
  }

  private JsonNode history(Survey survey, String id) {
    String site = survey.site().name();
    Standing node =
        survey.nodes().stream()
            .filter(one -> one.id().value().equals(id))
            .findFirst()
            .orElseThrow(
                () -> new Refused(StatusCodes.NOT_FOUND, site + " lists no node " + id + "."));
    List<Reading> readings = histories.of(site, node.id());
    Reading last =
        readings.isEmpty()
            ? new Reading(
                survey.view().time(), Objects.requireNonNullElse(node.view().energyJoules(), 0.0))
            : readings.get(readings.size() - 1);
    return PageJson.history(node, readings, Forecast.of(node, last).orElse(null));
  }
}
