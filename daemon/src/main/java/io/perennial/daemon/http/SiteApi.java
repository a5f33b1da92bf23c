package io.perennial.daemon.http;

import static io.perennial.daemon.http.Endpoint.SITE;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.agents.SiteHandle;
import io.perennial.control.ReplanResult;
import io.perennial.control.SiteView;
import io.perennial.daemon.health.Watchdog;
import io.perennial.daemon.metrics.Metrics;
import io.perennial.daemon.metrics.SiteCounters;
import io.perennial.daemon.replay.Recorder;
import io.perennial.daemon.wire.PlanJson;
import io.perennial.daemon.wire.Rejection;
import io.perennial.model.Plan;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.apache.pekko.http.javadsl.model.HttpMethods;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;

/** The routes by which reports come in, and beliefs and plans go out. */
final class SiteApi {
  private final Metrics metrics;
  private final Recorder recorder;
  private final Executor workers;

  SiteApi(Metrics metrics, Recorder recorder, Executor workers) {
    this.metrics = metrics;
    this.recorder = recorder;
    this.workers = workers;
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.read(Endpoint.SITES, SiteApi::summaries),
        show(SITE, ViewJson::summary),
        Endpoint.read(SITE + "/plan", call -> adoptedPlan(call.site())),
        show(SITE + "/nodes", ViewJson::nodes),
        show(SITE + "/unlisted", ViewJson::unlisted),
        show(SITE + "/decisions", ViewJson::decisions),
        new Endpoint(HttpMethods.POST, SITE + "/reports", this::reports),
        Endpoint.write(SITE + "/notifications", this::notification),
        Endpoint.write(SITE + "/replan", call -> replan(call.site())));
  }

  static String whyNoPlan(SiteView view) {
    return Watchdog.whyNoPlan(view).orElse("The site has no plan yet.");
  }

  private static Endpoint show(String path, Function<SiteView, JsonNode> part) {
    return Endpoint.read(path, call -> Answers.ok(part.apply(call.site().view())));
  }

  private static HttpResponse summaries(Call call) {
    List<SiteView> views = call.sites().all().stream().map(site -> site.handle().view()).toList();
    return Answers.ok(ViewJson.array(views, ViewJson::summary));
  }

  /** Unlike other writes, it counts a body that it refuses. */
  private CompletionStage<HttpResponse> reports(Call call) {
    SiteHandle site = call.site();
    SiteCounters counters = metrics.of(site.site().name());
    Body body = call.body();
    if (body instanceof Body.Json) {
      return ReportBatch.post(call.bytes(), call.served(), counters, recorder);
    }
    counters.rejected(body instanceof Body.TooLarge ? Rejection.OVERSIZED : Rejection.MALFORMED);
    return completedFuture(Answers.refuse(body));
  }

  private CompletionStage<HttpResponse> notification(Call call) {
    SiteHandle site = call.site();
    byte[] body = call.bytes();
    recorder.recordPosted(body);
    return ReportBatch.postNotification(body, call.served(), metrics.of(site.site().name()));
  }

  private CompletionStage<HttpResponse> replan(SiteHandle site) {
    return site.replan().thenApplyAsync(result -> replanned(site, result), workers);
  }

  private static HttpResponse adoptedPlan(SiteHandle site) {
    SiteView view = site.view();
    Plan plan = view.adopted();
    return plan == null ? Answers.notYet(whyNoPlan(view)) : plan(site, plan);
  }

  private static HttpResponse replanned(SiteHandle site, ReplanResult result) {
    if (result instanceof ReplanResult.NoPlan none) {
      return Answers.error(
          none.overloaded() ? StatusCodes.CONFLICT : StatusCodes.INTERNAL_SERVER_ERROR,
          none.reason());
    }
    return plan(site, ((ReplanResult.Adopted) result).plan());
  }

  private static HttpResponse plan(SiteHandle site, Plan plan) {
    return Answers.json(StatusCodes.OK, PlanJson.encode(site.site(), plan));
  }
}
