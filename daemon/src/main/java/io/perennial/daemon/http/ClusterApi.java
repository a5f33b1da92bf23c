package io.perennial.daemon.http;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.pekko.http.javadsl.model.HttpMethods;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.http.javadsl.model.Uri;
import org.apache.pekko.util.ByteString;
import org.jspecify.annotations.Nullable;

/** Makes every member of a cluster answer for all of its sites. */
final class ClusterApi {
  private static final JsonMapper JSON = new JsonMapper();

  /** A frozen member must not hold up the list of everybody else's sites. */
  private static final long LIST_SECONDS = 3;

  private final Peers peers;
  private final Executor workers;

  ClusterApi(Peers peers, Executor workers) {
    this.peers = peers;
    this.workers = workers;
  }

  /** The route that says who runs what. A daemon that works alone has it too, with no members. */
  static Endpoint overview(@Nullable Peers peers) {
    return Endpoint.read("/api/v1/cluster", call -> Answers.ok(describe(peers, call.sites())));
  }

  /**
   * Answers a call that is not for this member alone.
   *
   * @param here how this member would answer it
   */
  CompletionStage<HttpResponse> answer(
      Call call, Uri uri, Function<Call, CompletionStage<HttpResponse>> here) {
    if (call.endpoint().path().equals(Endpoint.SITES)) {
      return here.apply(call).thenCompose(this::withOthersSites);
    }
    Optional<String> site = call.endpoint().variable("site", call.segments());
    return site.isEmpty() || call.sites().find(site.get()).isPresent()
        ? here.apply(call)
        : forward(site.get(), call, uri);
  }

  /** The answer for a site between two owners. */
  private static HttpResponse moving(String site) {
    return Answers.notYet(
        "No member runs "
            + site
            + " just now: it is being placed. Nothing was applied. Try again.");
  }

  private CompletionStage<HttpResponse> forward(String site, Call call, Uri uri) {
    Peers.Holding holding =
        peers.holdings().stream().filter(one -> one.site().equals(site)).findAny().orElse(null);
    if (holding == null) {
      return completedFuture(
          peers.members().isEmpty()
              ? Answers.notYet("This member has not joined its cluster. /readyz says why.")
              : Answers.error(
                  StatusCodes.NOT_FOUND,
                  "No site is named " + site + ". /api/v1/cluster lists those of the cluster."));
    }
    String owner = holding.owner();
    if (owner == null || owner.equals(peers.self())) {
      return completedFuture(moving(site));
    }
    boolean writes = !call.endpoint().method().equals(HttpMethods.GET);
    if (writes && !(call.body() instanceof Body.Json)) {
      return completedFuture(Answers.refuse(call.body()));
    }
    Relayed.Request request =
        new Relayed.Request(
            call.endpoint().method().name(),
            uri.toRelative().toString(),
            writes ? ((Body.Json) call.body()).bytes() : ByteString.emptyByteString());
    return peers.ask(owner, request).thenApply(Relayed.Answer::response);
  }

  /** By name, so that the list is the same at every member. A site between owners is left out. */
  private CompletionStage<HttpResponse> withOthersSites(HttpResponse own) {
    Relayed.Request list = new Relayed.Request("GET", Endpoint.SITES, ByteString.emptyByteString());
    Map<String, JsonNode> summaries = new TreeMap<>();
    CompletionStage<Map<String, JsonNode>> all =
        completedFuture(add(summaries, Relayed.Answer.of(own)));
    for (String member : otherOwners()) {
      CompletableFuture<Relayed.Answer> theirs =
          peers
              .ask(member, list)
              .toCompletableFuture()
              .copy()
              .completeOnTimeout(Relayed.Answer.notYet("Late."), LIST_SECONDS, TimeUnit.SECONDS);
      all = all.thenCombineAsync(theirs, ClusterApi::add, workers);
    }
    return all.thenApply(found -> Answers.ok(JSON.createArrayNode().addAll(found.values())));
  }

  private List<String> otherOwners() {
    return peers.holdings().stream()
        .map(Peers.Holding::owner)
        .filter(Objects::nonNull)
        .distinct()
        .filter(owner -> !owner.equals(peers.self()))
        .toList();
  }

  private static Map<String, JsonNode> add(Map<String, JsonNode> summaries, Relayed.Answer list) {
    if (list.status() == StatusCodes.OK.intValue()) {
      try {
        JSON.readTree(list.body().toArray())
            .forEach(summary -> summaries.put(summary.required("site").asText(), summary));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return summaries;
  }

  private static JsonNode describe(@Nullable Peers peers, ServedSites sites) {
    List<Peers.Member> members = peers == null ? List.of() : peers.members();
    List<Peers.Holding> holdings =
        peers == null
            ? sites.all().stream()
                .map(site -> new Peers.Holding(site.handle().site().name(), null))
                .toList()
            : peers.holdings();
    ObjectNode json = Answers.object().put("self", peers == null ? null : peers.self());
    json.set(
        "members",
        ViewJson.array(
            members,
            member ->
                Answers.object()
                    .put("address", member.address())
                    .put("state", member.state().name().toLowerCase(Locale.ROOT))));
    json.set(
        "sites",
        ViewJson.array(
            holdings, one -> Answers.object().put("site", one.site()).put("owner", one.owner())));
    return json;
  }
}
