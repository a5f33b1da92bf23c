package io.perennial.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;

/** What a benchmark asks of a daemon that runs one site. Any answer but 200 is an exception. */
record Api(URI base, String site) {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final long POLL_MILLIS = 50;
  private static final JsonMapper JSON = new JsonMapper();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** One scrape. */
  record Metrics(String text) {
    /** Over all the series whose lines start so. */
    double sum(String start) {
      return text.lines()
          .filter(line -> line.startsWith(start))
          .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
          .sum();
    }
  }

  void awaitReady() throws IOException, InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      try {
        send(request("/readyz"));
        return;
      } catch (IOException e) {
        if (System.nanoTime() > deadline) {
          throw e;
        }
        Thread.sleep(POLL_MILLIS);
      }
    }
  }

  Metrics metrics() throws IOException, InterruptedException {
    return new Metrics(send(request("/metrics")));
  }

  JsonNode get(String route) throws IOException, InterruptedException {
    return JSON.readTree(send(request("/api/v1/sites/" + site + "/" + route)));
  }

  /** Returns the new plan's epoch. */
  long replan() throws IOException, InterruptedException {
    HttpRequest.Builder post =
        request("/api/v1/sites/" + site + "/replan")
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString("{}"));
    return JSON.readTree(send(post)).required("epoch").longValue();
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(base.resolve(path)).timeout(PATIENCE);
  }

  private static String send(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<String> response = HTTP.send(request.build(), BodyHandlers.ofString());
    if (response.statusCode() != 200) {
      throw new IOException(response.uri() + " answered " + response.body());
    }
    return response.body();
  }
}
