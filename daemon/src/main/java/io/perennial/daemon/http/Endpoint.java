package io.perennial.daemon.http;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.pekko.http.javadsl.model.HttpMethod;
import org.apache.pekko.http.javadsl.model.HttpMethods;
import org.apache.pekko.http.javadsl.model.HttpResponse;

/**
 * One route. Routes are values, so that a test can hold the list against the API's description.
 *
 * @param path as OpenAPI writes it, with a name in braces for any one segment
 */
record Endpoint(
    HttpMethod method, String path, Function<Call, CompletionStage<HttpResponse>> handler) {
  static final String SITES = "/api/v1/sites";

  /** The path of one site. */
  static final String SITE = SITES + "/{site}";

  static Endpoint read(String path, Function<Call, HttpResponse> answer) {
    return new Endpoint(HttpMethods.GET, path, call -> completedFuture(answer.apply(call)));
  }

  /** The action runs only for a whole body that was declared as JSON. */
  static Endpoint write(String path, Function<Call, CompletionStage<HttpResponse>> action) {
    return new Endpoint(
        HttpMethods.POST,
        path,
        call ->
            call.body() instanceof Body.Json
                ? action.apply(call)
                : completedFuture(Answers.refuse(call.body())));
  }

  boolean matches(List<String> segments) {
    List<String> pattern = pattern();
    return pattern.size() == segments.size()
        && IntStream.range(0, pattern.size())
            .allMatch(
                i -> pattern.get(i).startsWith("{") || pattern.get(i).equals(segments.get(i)));
  }

  /** The segment of a matching path that stands where this one has a name in braces. */
  Optional<String> variable(String name, List<String> segments) {
    int index = pattern().indexOf("{" + name + "}");
    return index < 0 ? Optional.empty() : Optional.of(segments.get(index));
  }

  private List<String> pattern() {
    return Arrays.stream(path.split("/", -1)).filter(part -> !part.isEmpty()).toList();
  }
}
