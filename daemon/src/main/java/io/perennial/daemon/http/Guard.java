package io.perennial.daemon.http;

import io.perennial.daemon.security.Denial;
import io.perennial.daemon.security.HttpAccess;
import io.perennial.daemon.security.RateLimit;
import java.net.InetAddress;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.apache.pekko.http.javadsl.model.AttributeKeys;
import org.apache.pekko.http.javadsl.model.HttpMethod;
import org.apache.pekko.http.javadsl.model.HttpMethods;
import org.apache.pekko.http.javadsl.model.HttpRequest;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.RemoteAddress;
import org.apache.pekko.http.javadsl.model.StatusCode;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.http.javadsl.model.headers.RawHeader;
import org.apache.pekko.http.javadsl.model.headers.RetryAfter;
import org.apache.pekko.stream.Materializer;

/** Stands before every route, so that a new one is closed unless it is listed here as open. */
final class Guard {
  /** Supervisors ask these, and often cannot send a token. */
  private static final Set<String> PROBES = Set.of("/healthz", "/readyz");

  private static final Set<HttpMethod> READS = Set.of(HttpMethods.GET, HttpMethods.HEAD);

  /** Behind a proxy all share an address, and a stranger must not use up an operator's rate. */
  private record Client(String address, Caller caller) {}

  private final HttpAccess access;
  private final Provenance provenance;
  private final RateLimit<Client> rate;
  private final Denial.Listener denials;

  Guard(HttpAccess access, boolean onLoopback, LongSupplier nanos, Denial.Listener denials) {
    this.access = access;
    this.denials = denials;
    provenance = new Provenance(access.origins(), onLoopback);
    rate = new RateLimit<>(access.requestsPerSecond(), nanos);
  }

  /** The routes' answer, or a refusal for which no route has run and no body was kept. */
  CompletionStage<HttpResponse> answer(
      HttpRequest request,
      Materializer materializer,
      Function<HttpRequest, CompletionStage<HttpResponse>> routes) {
    Optional<HttpResponse> refusal = refusal(request);
    if (refusal.isPresent()) {
      return Body.discard(request.entity(), materializer).thenApply(done -> refusal.get());
    }
    if (Caller.of(request, access).mayRead()) {
      return routes.apply(request);
    }
    return Body.discard(request.entity(), materializer)
        .thenCompose(done -> routes.apply(request.withEntity("")))
        .thenApply(Guard::withoutReasons);
  }

  Optional<HttpResponse> refusal(HttpRequest request) {
    Client client = new Client(address(request), Caller.of(request, access));
    if (!provenance.isForUs(request)) {
      return deny(
          client,
          Denial.HOST,
          StatusCodes.FORBIDDEN,
          "The Host %.253s is not this daemon's. If it should be, list its URL in --http-origin."
              .formatted(Provenance.host(request)));
    }
    if (!provenance.isFromUs(request)) {
      return deny(
          client,
          Denial.ORIGIN,
          StatusCodes.FORBIDDEN,
          "A page of another Origin made this request. If that is this daemon's page behind a"
              + " proxy, list its URL in --http-origin.");
    }
    boolean reads = READS.contains(request.method());
    if (reads && PROBES.contains(request.getUri().getPathString())) {
      return Optional.empty();
    }
    if (!rate.allows(client)) {
      return deny(
              client,
              Denial.RATE,
              StatusCodes.TOO_MANY_REQUESTS,
              "The limit is %d requests a second, and nothing was applied. Send reports in batches, or raise --http-rate."
                  .formatted(access.requestsPerSecond()))
          .map(response -> response.addHeader(RetryAfter.create(1L)));
    }
    return switch (client.caller()) {
      case OPERATOR -> Optional.empty();
      case READER ->
          reads
              ? Optional.empty()
              : deny(
                  client,
                  Denial.READ_ONLY,
                  StatusCodes.FORBIDDEN,
                  "This token may only read. Use the one of --http-token.");
      case MISTAKEN ->
          deny(client, Denial.WRONG_TOKEN, StatusCodes.UNAUTHORIZED, "The token is wrong.")
              .map(Guard::challenge);
      case STRANGER ->
          Optional.of(
              challenge(
                  Answers.error(
                      StatusCodes.UNAUTHORIZED,
                      "This needs a token. Send Authorization: Bearer TOKEN, or give it as the"
                          + " password of any user.")));
    };
  }

  private Optional<HttpResponse> deny(
      Client client, Denial reason, StatusCode status, String sentence) {
    denials.denied(reason, "Refused an HTTP request from " + client.address() + ". " + sentence);
    return Optional.of(Answers.error(status, sentence));
  }

  /** Basic makes a browser ask for the token, and send it with all that the page fetches. */
  private static HttpResponse challenge(HttpResponse response) {
    return response
        .addHeader(RawHeader.create("WWW-Authenticate", "Bearer realm=\"Perennial\""))
        .addHeader(RawHeader.create("WWW-Authenticate", "Basic realm=\"Perennial\""));
  }

  /** The reasons name sites, brokers and databases. */
  private static HttpResponse withoutReasons(HttpResponse probed) {
    return probed.status().equals(StatusCodes.SERVICE_UNAVAILABLE)
        ? Answers.json(
            probed.status(),
            Answers.object()
                .put("ready", false)
                .put("error", "The daemon is not ready. Send a token to see why."))
        : probed;
  }

  /** The socket's, as any client can write a header that claims another. */
  private static String address(HttpRequest request) {
    return request
        .getAttribute(AttributeKeys.remoteAddress)
        .flatMap(RemoteAddress::getAddress)
        .map(InetAddress::getHostAddress)
        .orElse("an unknown address");
  }
}
