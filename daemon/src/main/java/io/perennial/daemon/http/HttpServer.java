package io.perennial.daemon.http;

import static org.apache.pekko.http.javadsl.server.Directives.complete;
import static org.apache.pekko.http.javadsl.server.Directives.encodeResponseWith;
import static org.apache.pekko.http.javadsl.server.Directives.extractRequestContext;
import static org.apache.pekko.http.javadsl.server.Directives.onSuccess;
import static org.apache.pekko.http.javadsl.server.Directives.withRequestTimeoutResponse;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.metrics.Metrics;
import io.perennial.daemon.page.Histories;
import io.perennial.daemon.replay.Recorder;
import io.perennial.daemon.security.Denial;
import io.perennial.daemon.security.Exposure;
import io.perennial.daemon.security.HttpAccess;
import io.perennial.daemon.security.Tls;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.RejectedExecutionException;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.http.javadsl.ConnectionContext;
import org.apache.pekko.http.javadsl.Http;
import org.apache.pekko.http.javadsl.ServerBuilder;
import org.apache.pekko.http.javadsl.coding.Coder;
import org.apache.pekko.http.javadsl.model.HttpMethod;
import org.apache.pekko.http.javadsl.model.HttpRequest;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.http.javadsl.model.headers.Allow;
import org.apache.pekko.http.javadsl.model.headers.RawHeader;
import org.apache.pekko.http.javadsl.server.ExceptionHandler;
import org.apache.pekko.http.javadsl.server.MethodRejection;
import org.apache.pekko.http.javadsl.server.RejectionHandler;
import org.apache.pekko.http.javadsl.server.Route;
import org.apache.pekko.japi.function.Function;
import org.apache.pekko.stream.Materializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The HTTP port, which closes with its actor system. It is bound before any site starts, so that a
 * second daemon, started by mistake, fails before it has published anything.
 */
public final class HttpServer {
  private static final Logger LOG = LoggerFactory.getLogger(HttpServer.class);

  /** For clients that ask. A large site's nodes shrink about sixfold. */
  private static final List<Coder> CODINGS = List.of(Coder.NoCoding, Coder.GzipLevel1);

  private final ActorSystem<?> system;
  private final CompletableFuture<Function<HttpRequest, CompletionStage<HttpResponse>>> handler =
      new CompletableFuture<>();
  private final Guard guard;
  private final String scheme;
  private final CompletableFuture<Routes> table = new CompletableFuture<>();
  private final InetSocketAddress address;
  private volatile List<String> served = List.of();

  private HttpServer(
      ActorSystem<?> system, InetAddress host, int port, @Nullable Tls tls, Guard guard) {
    this.system = system;
    this.guard = guard;
    scheme = tls == null ? "http" : "https";
    ServerBuilder plain = Http.get(system).newServerAt(host.getHostAddress(), port);
    address =
        (tls == null ? plain : plain.enableHttps(ConnectionContext.httpsServer(tls::serverEngine)))
            .bind(this::handle)
            .toCompletableFuture()
            .join()
            .localAddress();
  }

  /**
   * Takes the port. Requests wait until {@link #serve} is called.
   *
   * @param port 0 for any free one
   * @throws Refusal if the address cannot be had, or is beyond loopback with no token
   */
  public static HttpServer bind(
      ActorSystem<?> system, String host, int port, HttpAccess access, Denial.Listener denials) {
    InetAddress address = Exposure.ofHttp(host, access);
    Guard guard = new Guard(access, address.isLoopbackAddress(), System::nanoTime, denials);
    try {
      return new HttpServer(system, address, port, access.tls(), guard);
    } catch (CompletionException e) {
      throw Refusal.unavailable(
          "Cannot listen for HTTP on %s:%d (%s). Choose another port with --http-port."
              .formatted(
                  host, port, String.valueOf(rootOf(e).getMessage()).replaceFirst("^\\[.*] ", "")));
    }
  }

  /**
   * Starts answering.
   *
   * @param peers absent for a daemon that works alone
   */
  public void serve(
      ServedSites sites,
      @Nullable Peers peers,
      Metrics metrics,
      Histories histories,
      Recorder recorder) {
    Routes routes =
        new Routes(
            sites,
            peers,
            metrics,
            histories,
            recorder,
            system.dispatchers().lookup(DispatcherSelector.blocking()));
    table.complete(routes);
    served =
        routes.endpoints().stream().map(one -> one.method().name() + " " + one.path()).toList();
    Route all =
        extractRequestContext(
            context ->
                onSuccess(
                    Body.read(context.getRequest().entity(), context.getMaterializer()),
                    body ->
                        encodeResponseWith(
                            CODINGS, () -> routes.answer(context.getRequest().getUri(), body))));
    handler.complete(
        withRequestTimeoutResponse(
                request -> Answers.notYet("The answer took too long. The work may still finish."),
                () -> all.seal(rejections(), failures()))
            .handler(system));
  }

  /** Answers a request that another member has let in and passed on. */
  public CompletionStage<Relayed.Answer> answerPeer(Relayed.Request request) {
    return table
        .thenCompose(routes -> routes.answerPeer(request))
        .exceptionally(HttpServer::failed)
        .thenApply(Relayed.Answer::of);
  }

  /** The routes that it answers, such as {@code GET /api/v1/sites/{site}}. */
  public List<String> routes() {
    return served;
  }

  /** The address as it was bound, without a path. */
  public URI url() {
    String host = address.getAddress().getHostAddress();
    return URI.create(
        scheme + "://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort());
  }

  private CompletionStage<HttpResponse> handle(HttpRequest request) {
    return guard
        .answer(
            request,
            Materializer.matFromSystem(system),
            passed -> handler.thenCompose(ready -> ask(ready, passed)))
        .thenApply(
            response ->
                response
                    .addHeader(RawHeader.create("Cache-Control", "no-store"))
                    .addHeader(RawHeader.create("X-Content-Type-Options", "nosniff")));
  }

  private static CompletionStage<HttpResponse> ask(
      Function<HttpRequest, CompletionStage<HttpResponse>> routes, HttpRequest request) {
    try {
      return routes.apply(request);
    } catch (Exception e) {
      return CompletableFuture.completedFuture(failed(e));
    }
  }

  private static RejectionHandler rejections() {
    return RejectionHandler.newBuilder()
        .handleAll(MethodRejection.class, all -> complete(wrongMethod(all)))
        .handleNotFound(
            complete(
                Answers.error(
                    StatusCodes.NOT_FOUND,
                    "There is no such route. Try /api/v1/sites; "
                        + Descriptions.OPENAPI
                        + " describes them all.")))
        .build();
  }

  private static HttpResponse wrongMethod(List<MethodRejection> rejections) {
    HttpMethod wanted = rejections.get(0).supported();
    return Answers.error(StatusCodes.METHOD_NOT_ALLOWED, "This route takes " + wanted.name() + ".")
        .addHeader(Allow.create(wanted));
  }

  private static ExceptionHandler failures() {
    return ExceptionHandler.newBuilder().matchAny(failure -> complete(failed(failure))).build();
  }

  private static HttpResponse failed(Throwable failure) {
    if (rootOf(failure) instanceof Refused refused) {
      return refused.response();
    }
    if (rootOf(failure) instanceof RejectedExecutionException) {
      return Answers.notYet(
          "The site has too much queued, or cannot store it. Nothing was applied. Try again.");
    }
    LOG.error("An HTTP request failed.", failure);
    return Answers.error(
        StatusCodes.INTERNAL_SERVER_ERROR, "The daemon failed to answer. Its log has the cause.");
  }

  private static Throwable rootOf(Throwable failure) {
    return failure.getCause() == null ? failure : rootOf(failure.getCause());
  }
}
