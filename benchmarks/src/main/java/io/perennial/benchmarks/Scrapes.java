package io.perennial.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import io.perennial.model.Node;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLConnection;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints how long a running daemon takes to answer {@code GET /metrics}. */
@Command(
    name = "scrape",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Times /metrics beside two libraries. Exits with 1 if they give other series.")
final class Scrapes implements Callable<Integer> {
  private static final int REPORTS_PER_POST = 1_000;

  @Option(names = "--nodes", description = "One size a run, since only one scrape can be first.")
  private int nodes = 10_000;

  @Option(names = "--repeat-s", description = "Seconds for which each measurement is repeated.")
  private long repeatSeconds = 4;

  /**
   * A first scrape, and the median of later ones.
   *
   * @param firstCpuSeconds of the whole process, so with the compiler and the collector
   */
  private record Times(double firstSeconds, double firstCpuSeconds, double laterSeconds) {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    Site site = Shape.SCATTERED.site(nodes, 11);
    // Advising, so that the broker is not still busy with every node's first schedule.
    DaemonOptions options =
        DaemonOptions.embedded(List.of(site), new Settings(ClockMode.WALL, true), 0, 0);
    Times ours;
    String text;
    try (Daemon daemon = Daemon.start(options, (name, notice) -> {})) {
      reportAndPlan(site, daemon.url().resolve("/api/v1/sites/" + site.name() + "/"));
      // The client's own start-up is not the daemon's time.
      discard(daemon.url().resolve("/healthz"));
      URI metrics = daemon.url().resolve("/metrics");
      ours = time(() -> discard(metrics));
      try (InputStream body = metrics.toURL().openStream()) {
        text = new String(body.readAllBytes(), UTF_8);
      }
    }
    ScrapePeers peers = new ScrapePeers(text);
    System.out.printf(
        Locale.ROOT,
        "%,d nodes, %,d series, %.1f MB%n%n",
        nodes,
        peers.series(),
        text.length() / 1e6);
    System.out.println("| writer | first | its CPU time | later | first / ours | later / ours |");
    System.out.println("|---|--:|--:|--:|--:|--:|");
    print("ours, over HTTP", ours, ours);
    boolean agreed = compare("Prometheus' Java client", peers::client, peers, ours);
    agreed &= compare("Micrometer", peers::micrometer, peers, ours);
    return agreed ? 0 : 1;
  }

  private boolean compare(String name, Supplier<String> peer, ScrapePeers peers, Times ours) {
    print(name, time(() -> gzip(peer.get())), ours);
    return new ScrapePeers(peer.get()).series() == peers.series();
  }

  /** A node that has reported has more series. */
  private static void reportAndPlan(Site site, URI api) throws IOException, InterruptedException {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    List<Node> all = site.nodes();
    for (int from = 0; from < all.size(); from += REPORTS_PER_POST) {
      StringJoiner reports = new StringJoiner(",", "[", "]");
      for (Node node : all.subList(from, Math.min(all.size(), from + REPORTS_PER_POST))) {
        Store store = node.store();
        if (store != null) {
          reports.add(
              "{\"node\":\"%s\",\"energy_j\":%s}".formatted(node.id(), store.energyJoules()));
        }
      }
      post(client, api.resolve("reports"), reports.toString());
    }
    post(client, api.resolve("replan"), "{}");
  }

  private static void post(HttpClient client, URI url, String json)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(url)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json))
            .build();
    int status = client.send(request, BodyHandlers.discarding()).statusCode();
    if (status != 200) {
      throw new IOException(url + " answered " + status + ".");
    }
  }

  /** Asks for gzip, as Prometheus does. */
  private static void discard(URI url) {
    try {
      URLConnection connection = url.toURL().openConnection();
      connection.setRequestProperty("Accept-Encoding", "gzip");
      try (InputStream body = connection.getInputStream()) {
        body.transferTo(OutputStream.nullOutputStream());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What the daemon's HTTP server adds, so that a peer does the same work. */
  private static void gzip(String text) {
    class Quick extends GZIPOutputStream {
      Quick() throws IOException {
        super(OutputStream.nullOutputStream(), 1 << 16);
        def.setLevel(Deflater.BEST_SPEED);
      }
    }
    try (OutputStream out = new Quick()) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Times time(Runnable scrape) {
    Supplier<Trial> once =
        () ->
            Trial.of(
                () -> {
                  scrape.run();
                  return 0;
                });
    double before = cpuSeconds();
    double first = once.get().seconds();
    double cpu = cpuSeconds() - before;
    return new Times(first, cpu, Trial.median(Duration.ofSeconds(repeatSeconds), once).seconds());
  }

  private static double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  private static void print(String name, Times times, Times ours) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %,.0f ms | %,.0f ms | %,.0f ms | %.1f× | %.1f× |%n",
        name,
        1e3 * times.firstSeconds,
        1e3 * times.firstCpuSeconds,
        1e3 * times.laterSeconds,
        times.firstSeconds / ours.firstSeconds,
        times.laterSeconds / ours.laterSeconds);
  }
}
