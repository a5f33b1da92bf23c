package io.perennial.daemon.http;

import static io.perennial.daemon.http.Endpoint.SITE;
import static io.perennial.daemon.wire.JsonNumbers.finite;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.agents.SiteHandle;
import io.perennial.control.Action;
import io.perennial.control.ActionResult;
import io.perennial.control.Proposal;
import io.perennial.daemon.listing.Application;
import io.perennial.daemon.listing.Listing;
import io.perennial.daemon.wire.ActionJson;
import io.perennial.daemon.wire.Decoded;
import io.perennial.model.NodeId;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;

/** The routes by which an operator steers a site. Each answers once its action has taken effect. */
final class ControlApi {
  private final Executor workers;

  ControlApi(Executor workers) {
    this.workers = workers;
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.write(SITE + "/pause", call -> steer(call.site(), new Action.Pause())),
        Endpoint.write(SITE + "/resume", call -> steer(call.site(), new Action.Resume())),
        Endpoint.read(SITE + "/proposal", call -> proposal(call.site())),
        Endpoint.write(
            SITE + "/approve",
            call -> steer(call.site(), valid(ActionJson.approval(call.bytes())))),
        Endpoint.write(SITE + "/nodes/{node}/maintenance", this::maintain),
        Endpoint.write(SITE + "/adopt", call -> completedFuture(adopt(call))),
        Endpoint.write(SITE + "/nodes/{node}/drop", call -> completedFuture(drop(call))),
        Endpoint.write(SITE + "/reload", call -> completedFuture(reload(call))));
  }

  private CompletionStage<HttpResponse> steer(SiteHandle site, Action action) {
    return act(site, action, () -> ViewJson.summary(site.view()));
  }

  private CompletionStage<HttpResponse> maintain(Call call) {
    SiteHandle site = call.site();
    NodeId node = new NodeId(call.variable("node"));
    return act(site, valid(ActionJson.maintenance(node, call.bytes())), () -> node(site, node));
  }

  private CompletionStage<HttpResponse> act(
      SiteHandle site, Action action, Supplier<ObjectNode> answer) {
    return site.act(action)
        .thenApplyAsync(
            result -> {
              if (result instanceof ActionResult.Done done) {
                return ok(answer.get(), Stream.ofNullable(done.warning()).toList());
              }
              throw result instanceof ActionResult.NoSuchNode unknown
                  ? noSuchNode(unknown.node())
                  : new Refused(StatusCodes.CONFLICT, ((ActionResult.Refused) result).reason());
            },
            workers);
  }

  private static HttpResponse proposal(SiteHandle site) {
    Proposal proposal = site.proposal().orElse(null);
    if (proposal == null) {
      return Answers.notYet(
          Objects.requireNonNullElse(site.view().problem(), "The site is being planned."));
    }
    Double held = proposal.heldLifetimeSeconds();
    ObjectNode json =
        Answers.object()
            .put("epoch", proposal.epoch())
            .put("lifetime_s", finite(proposal.lifetimeSeconds()))
            .put("held_works", held != null)
            .put("held_lifetime_s", finite(held));
    json.set(
        "changes",
        ViewJson.array(
            proposal.changes(),
            change ->
                Answers.object().put("node", change.node().value()).put("text", change.text())));
    return Answers.ok(json);
  }

  private HttpResponse adopt(Call call) {
    SiteHandle site = call.site();
    Application request = valid(ActionJson.adoption(call.bytes()));
    Listing.Result result = call.served().listing().adopt(request);
    return result instanceof Listing.Changed changed
        ? ok(node(site, request.node()).put("site_file_lines", changed.lines()), changed.warnings())
        : refuse(result, "The node was not adopted.");
  }

  private HttpResponse drop(Call call) {
    SiteHandle site = call.site();
    NodeId id = new NodeId(call.variable("node"));
    if (site.site().nodes().stream().noneMatch(node -> node.id().equals(id))) {
      throw new Refused(StatusCodes.NOT_FOUND, "The site has no node named " + id + ".");
    }
    Listing.Result result = call.served().listing().drop(id);
    return result instanceof Listing.Changed changed
        ? ok(ViewJson.summary(site.view()), changed.warnings())
        : refuse(result, "The node was not dropped.");
  }

  private HttpResponse reload(Call call) {
    SiteHandle site = call.site();
    Listing.Result result = call.served().listing().reload();
    return result instanceof Listing.Changed changed
        ? ok(ViewJson.summary(site.view()), changed.warnings())
        : refuse(result, "The site file was not reloaded, and the old site stays.");
  }

  private static HttpResponse refuse(Listing.Result result, String outcome) {
    if (result instanceof Listing.Conflict conflict) {
      return Answers.error(StatusCodes.CONFLICT, conflict.reason());
    }
    List<String> problems = ((Listing.Unfit) result).problems();
    ObjectNode json = Answers.object().put("error", outcome + " " + problems.get(0));
    problems.forEach(json.putArray("problems")::add);
    return Answers.json(StatusCodes.UNPROCESSABLE_CONTENT, json);
  }

  private static HttpResponse ok(ObjectNode json, List<String> warnings) {
    warnings.forEach(json.putArray("warnings")::add);
    return Answers.ok(json);
  }

  private static ObjectNode node(SiteHandle site, NodeId id) {
    return site.view().nodes().stream()
        .filter(node -> node.id().equals(id))
        .findAny()
        .map(ViewJson::node)
        .orElseThrow(() -> noSuchNode(id));
  }

  private static Refused noSuchNode(NodeId id) {
    return new Refused(
        StatusCodes.NOT_FOUND,
        "The site has no node named " + id + ". If it is unlisted, adopt it first.");
  }

  private static <T> T valid(Decoded<T> decoded) {
    if (decoded instanceof Decoded.Valid<T> valid) {
      return valid.value();
    }
    throw new Refused(StatusCodes.BAD_REQUEST, ((Decoded.Rejected<T>) decoded).detail());
  }
}
