package io.perennial.daemon.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.daemon.health.Obstacle;
import io.perennial.daemon.metrics.Metrics;
import io.perennial.model.Labels;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.pekko.http.javadsl.model.ContentType;
import org.apache.pekko.http.javadsl.model.ContentTypes;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.util.ByteString;

/** The routes that supervisors and Prometheus ask. */
final class Health {
  private static final ContentType PROMETHEUS_TEXT =
      ContentTypes.parse("text/plain; version=0.0.4; charset=utf-8");

  private final ServedSites sites;
  private final Metrics metrics;

  Health(ServedSites sites, Metrics metrics) {
    this.sites = sites;
    this.metrics = metrics;
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.read("/metrics", call -> scrape()),
        Endpoint.read("/healthz", call -> Answers.ok(Answers.object().put("alive", true))),
        Endpoint.read("/readyz", call -> readiness()));
  }

  private HttpResponse scrape() {
    ByteString text = ByteString.emptyByteString();
    for (ByteBuffer piece :
        metrics.scrape(
            sites.all().stream().map(ServedSite::handle).map(PageApi::survey).toList())) {
      text =
          text.concat(
              ByteString.fromArrayUnsafe(piece.array(), piece.arrayOffset(), piece.limit()));
    }
    return HttpResponse.create().withEntity(PROMETHEUS_TEXT, text);
  }

  private HttpResponse readiness() {
    List<Obstacle> obstacles = metrics.readiness().obstacles();
    ObjectNode json = Answers.object().put("ready", obstacles.isEmpty());
    if (obstacles.isEmpty()) {
      return Answers.ok(json);
    }
    json.put("error", obstacles.stream().map(Obstacle::describe).collect(Collectors.joining(" ")));
    ArrayNode faults = json.putArray("faults");
    for (Obstacle obstacle : obstacles) {
      faults
          .addObject()
          .put("site", obstacle.site())
          .put("fault", Labels.of(obstacle.fault()))
          .put("reason", obstacle.reason());
    }
    return Answers.json(StatusCodes.SERVICE_UNAVAILABLE, json);
  }
}
