package io.perennial.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.benchmarks.Gateway.Failover;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints how long a daemon takes from a relay's {@code leaving} to the last new schedule. */
@Command(
    name = "failover",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Times failovers through Mosquitto, which must be on the PATH, with --data on.")
final class Failovers implements Callable<Integer> {
  @Option(names = "--sizes", split = ",", description = "Node counts.")
  private List<Integer> sizes = List.of(100, 1_000);

  @Option(names = "--shapes", split = ",", description = "Seeded shapes; each gets a new daemon.")
  private List<Shape> shapes = List.of(Shape.SCATTERED, Shape.DECK, Shape.GRID);

  @Option(names = "--seed", description = "Of the shapes, and of who leaves.")
  private long seed = 11;

  @Option(names = "--events", description = "Failovers a row. None is left out as a warm-up.")
  private int events = 200;

  @Option(names = "--listen-j", description = "The cost of an empty slot, which slows planning.")
  private double listenJoules;

  @Option(names = "--keep", description = "Keeps each run's folder, with the daemon's log.")
  private boolean keep;

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.println(
        "| site | nodes | first | median | 99th percentile | worst | schedules | broker alone | patched | full plan, median |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    for (int nodes : sizes) {
      for (Shape shape : shapes) {
        Path folder = Files.createTempDirectory("perennial-failover");
        try {
          print(shape, nodes, measure(shape.site(nodes, seed), folder));
        } finally {
          dispose(folder);
        }
      }
    }
    return 0;
  }

  private List<Failover> measure(Site site, Path folder) throws IOException, InterruptedException {
    Path file = Files.write(folder.resolve("site.yaml"), SiteText.lines(site, listenJoules));
    Random random = new Random(seed);
    List<Failover> samples = new ArrayList<>();
    try (Rig rig = new Rig(folder);
        Gateway gateway = new Gateway(rig.broker(), rig.run(file), site.name())) {
      gateway.awaitPlan();
      for (int event = 0; event < events; event++) {
        List<NodeId> relays = relaysBusiestFirst(gateway.get("plan"));
        NodeId relay = relays.get(event % 10 == 0 ? 0 : random.nextInt(relays.size()));
        samples.add(gateway.leave(relay));
        gateway.bringBack(relay);
      }
    }
    return samples;
  }

  private static List<NodeId> relaysBusiestFirst(JsonNode plan) {
    ToDoubleFunction<JsonNode> forwarded = node -> node.get("forwarded_packets").doubleValue();
    return plan.get("nodes")
        .valueStream()
        .filter(node -> forwarded.applyAsDouble(node) > 0)
        .sorted(Comparator.comparingDouble(forwarded).reversed())
        .map(node -> new NodeId(node.get("id").textValue()))
        .toList();
  }

  private static void print(Shape shape, int nodes, List<Failover> samples) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %.0f ms | %.0f ms | %.0f ms | %.0f ms | %.0f | %.0f ms | %d%% | %.0f ms |%n",
        shape.label(),
        nodes,
        samples.get(0).reroutedMillis(),
        rank(samples, Failover::reroutedMillis, 0.5),
        rank(samples, Failover::reroutedMillis, 0.99),
        rank(samples, Failover::reroutedMillis, 1),
        rank(samples, Failover::schedules, 0.5),
        rank(samples, Failover::brokerMillis, 0.5),
        100 * samples.stream().filter(Failover::patched).count() / samples.size(),
        rank(samples, Failover::optimalMillis, 0.5));
  }

  /** The least value that this share of the samples does not exceed. */
  private static double rank(
      List<Failover> samples, ToDoubleFunction<Failover> value, double share) {
    double[] sorted = samples.stream().mapToDouble(value).sorted().toArray();
    return sorted[Math.max(0, (int) Math.ceil(share * sorted.length) - 1)];
  }

  private void dispose(Path folder) throws IOException {
    if (keep) {
      System.err.println("Kept " + folder);
      return;
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
