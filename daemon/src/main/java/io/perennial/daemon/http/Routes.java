package io.perennial.daemon.http;

import static java.util.concurrent.CompletableFuture.supplyAsync;

import io.perennial.daemon.metrics.Metrics;
import io.perennial.daemon.page.Histories;
import io.perennial.daemon.replay.Recorder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.http.javadsl.model.Uri;
import org.apache.pekko.http.javadsl.server.AllDirectives;
import org.apache.pekko.http.javadsl.server.Route;
import org.jspecify.annotations.Nullable;

/** The table of routes, and the choice among them. */
final class Routes extends AllDirectives {
  private final ServedSites sites;
  private final @Nullable ClusterApi cluster;
  private final List<Endpoint> endpoints = new ArrayList<>();

  /** Answers are made here, so that they never hold up the actors' threads. */
  private final Executor workers;

  Routes(
      ServedSites sites,
      @Nullable Peers peers,
      Metrics metrics,
      Histories histories,
      Recorder recorder,
      Executor workers) {
    this.sites = sites;
    this.workers = workers;
    cluster = peers == null ? null : new ClusterApi(peers, workers);
    Health health = new Health(sites, metrics);
    endpoints.addAll(PageFiles.endpoints());
    endpoints.addAll(new PageApi(histories).endpoints());

    endpoints.addAll(health.endpoints());
    endpoints.addAll(new AdviceApi().endpoints());
    endpoints.addAll(Descriptions.endpoints());

    endpoints.addAll(new SiteApi(metrics, recorder, workers).endpoints());
    endpoints.addAll(new ControlApi(workers).endpoints());
    endpoints.add(ClusterApi.overview(peers));
  }

  List<Endpoint> endpoints() {
    return List.copyOf(endpoints);
  }

  Route answer(Uri uri, Body body) {
    return calls(uri, body)
        .map(
            call -> method(call.endpoint().method(), () -> completeWithFuture(anywhere(call, uri))))
        .reduce(Route::orElse)
        .orElseGet(this::reject);
  }

  /** Never passes the request on, so none can circle between members. */
  CompletionStage<HttpResponse> answerPeer(Relayed.Request request) {
    return calls(Uri.create(request.target()), new Body.Json(request.body()))
        .filter(call -> call.endpoint().method().name().equals(request.method()))
        .findFirst()
        .map(this::here)
        .orElseThrow(
            () ->
                new Refused(
                    StatusCodes.NOT_FOUND,
                    "The member that runs the site has no such route. Upgrade it."));
  }

  private Stream<Call> calls(Uri uri, Body body) {
    List<String> segments = new ArrayList<>();
    uri.pathSegments().forEach(segments::add);
    return endpoints.stream()
        .filter(endpoint -> endpoint.matches(segments))
        .map(endpoint -> new Call(endpoint, segments, uri.query(), body, sites));
  }

  private CompletionStage<HttpResponse> anywhere(Call call, Uri uri) {
    return cluster == null ? here(call) : cluster.answer(call, uri, this::here);
  }

  private CompletionStage<HttpResponse> here(Call call) {
    return supplyAsync(() -> call.endpoint().handler().apply(call), workers)
        .thenCompose(done -> done);
  }
}
