package io.perennial.daemon.http;

import io.perennial.advice.Advisor;
import io.perennial.advice.Beliefs;
import io.perennial.advice.Upgrades;
import io.perennial.advice.WhatIf;
import io.perennial.advice.WorkList;
import io.perennial.agents.SiteHandle;
import io.perennial.control.SiteView;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.advice.Goal;
import io.perennial.daemon.advice.UpgradesBriefing;
import io.perennial.daemon.advice.WeakPointsBriefing;
import io.perennial.daemon.advice.WhatIfBriefing;
import io.perennial.daemon.advice.WorkListBriefing;
import io.perennial.daemon.text.Words;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.WhatIfJson;
import io.perennial.model.Site;
import io.perennial.planning.Outcome;
import io.perennial.planning.Snapshot;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.pekko.http.javadsl.model.ContentTypes;
import org.apache.pekko.http.javadsl.model.HttpMethods;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.http.javadsl.model.headers.RawHeader;

/** The routes that advise. They read what is believed, and change nothing. */
final class AdviceApi {
  private static final String ADVICE = Endpoint.SITE + "/advice";
  private static final int MAX_WAITING = 8;

  /**
   * One thread for the whole daemon, and not one of the actors' or the live solver's: however much
   * is asked, a failover waits for none of it. It ends when idle, and never keeps the process
   * alive.
   */
  private final Executor thread =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MAX_WAITING),
          AdviceApi::newThread,
          (task, pool) -> {
            throw new Refused(
                StatusCodes.SERVICE_UNAVAILABLE,
                "Too many questions are waiting for advice. Try again in a few seconds.");
          });

  /** A site's beliefs at one moment of its own clock. */
  private record Moment(Snapshot snapshot, Instant now) {
    Site site() {
      return snapshot.site();
    }

    Advisor advisor() {
      return new Advisor(snapshot, Advisor.USUAL_LIMIT, InstantSource.system());
    }

    Advisor advisorWithPlan() {
      Advisor advisor = advisor();
      if (advisor.present() instanceof Outcome.Overloaded overload) {
        throw new Refused(StatusCodes.CONFLICT, WhatIfBriefing.explain(overload));
      }
      return advisor;
    }
  }

  List<Endpoint> endpoints() {
    return List.of(
        new Endpoint(HttpMethods.GET, ADVICE + "/batteries", this::batteries),
        new Endpoint(HttpMethods.GET, ADVICE + "/upgrades", this::upgrades),
        Endpoint.read(ADVICE + "/weak-points", AdviceApi::weakPoints),
        Endpoint.write(ADVICE + "/what-if", this::whatIf));
  }

  private CompletionStage<HttpResponse> batteries(Call call) {
    Moment moment = moment(call.site());
    Goal goal = goal(call, moment.now());
    String format = call.parameter("format").orElse("json");
    if (!format.equals("json") && !format.equals("csv")) {
      throw bad("format is %s but must be json or csv.".formatted(Words.quoted(format)));
    }
    return later(
        () -> {
          WorkList list = moment.advisorWithPlan().batteries(goal.seconds(), goal.margin());
          WorkListBriefing briefing = new WorkListBriefing(moment.site(), moment.now(), list);
          return format.equals("csv") ? download(briefing.csv()) : Answers.ok(briefing.json());
        });
  }

  private CompletionStage<HttpResponse> upgrades(Call call) {
    Moment moment = moment(call.site());
    return later(
        () -> {
          Upgrades upgrades = moment.advisorWithPlan().upgrades();
          return Answers.ok(new UpgradesBriefing(moment.site(), moment.now(), upgrades).json());
        });
  }

  private static HttpResponse weakPoints(Call call) {
    Moment moment = moment(call.site());
    return Answers.ok(new WeakPointsBriefing(moment.snapshot(), moment.now()).json());
  }

  private CompletionStage<HttpResponse> whatIf(Call call) {
    Moment moment = moment(call.site());
    Decoded<WhatIf> decoded = WhatIfJson.decode(call.bytes());
    if (!(decoded instanceof Decoded.Valid<WhatIf> valid)) {
      throw bad(
          decoded instanceof Decoded.Rejected<WhatIf> rejected
              ? rejected.detail()
              : "The body is empty. Send an object with lose, period_s or batteries.");
    }
    List<String> faults = valid.value().faults(moment.site());
    if (!faults.isEmpty()) {
      throw bad(String.join(" ", faults));
    }
    return later(
        () -> {
          WhatIf.Answer answer = moment.advisor().whatIf(valid.value());
          return Answers.ok(new WhatIfBriefing(moment.site(), moment.now(), answer).json());
        });
  }

  private static Moment moment(SiteHandle site) {
    Snapshot asked =
        site.snapshot()
            .orElseThrow(
                () -> new Refused(StatusCodes.SERVICE_UNAVAILABLE, "The site is still starting."));
    SiteView view = site.view();
    return new Moment(Beliefs.now(asked, view), view.time());
  }

  private static Goal goal(Call call, Instant now) {
    String until =
        call.parameter("until")
            .orElseThrow(() -> bad("until is missing. Add ?until=2031-06-30, or ?until=5y."));
    try {
      return Goal.read(until, call.parameter("margin").orElse(null), now);
    } catch (Refusal refusal) {
      throw bad(String.valueOf(refusal.getMessage()));
    }
  }

  private static HttpResponse download(String csv) {
    return HttpResponse.create()
        .withEntity(ContentTypes.TEXT_CSV_UTF8, csv)
        .addHeader(RawHeader.create("Content-Disposition", "attachment; filename=batteries.csv"));
  }

  CompletionStage<HttpResponse> later(Supplier<HttpResponse> answer) {
    return CompletableFuture.supplyAsync(answer, thread);
  }

  private static Refused bad(String sentence) {
    return new Refused(StatusCodes.BAD_REQUEST, sentence);
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "advice");
    thread.setDaemon(true);
    return thread;
  }
}
