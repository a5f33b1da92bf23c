package io.perennial.benchmarks;

import io.perennial.advice.Advisor;
import io.perennial.advice.WorkList;
import io.perennial.model.Site;
import io.perennial.planning.Snapshot;
import io.perennial.sites.Shapes;
import io.perennial.sites.Worn;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times maintenance advice on worn sites, and shows how near its lists come to their bounds. */
@Command(
    name = "advice",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Times work lists and upgrades, and shows the lists beside their bounds.")
final class Batteries implements Runnable {
  @Option(names = "--sizes", split = ",", description = "Sensor counts.")
  private List<Integer> sizes = List.of(50, 200, 1_000);

  @Option(
      names = "--sites",
      description = "Seeded sites of each size: scattered, deck and grid in turn.")
  private int sites = 6;

  private record Run(WorkList list, double listSeconds, double upgradesSeconds) {}

  @Override
  public void run() {
    System.out.println(
        "| sensors | batteries | bound | proved optimal | irreducible | slowest list | slowest upgrades |");
    System.out.println("|--:|--:|--:|--:|--:|--:|--:|");
    for (int nodes : sizes) {
      List<Run> runs = IntStream.range(0, sites).mapToObj(seed -> measure(nodes, seed)).toList();
      System.out.printf(
          Locale.ROOT,
          "| %,d | %.1f | %.1f | %d of %d | %d of %d | %.1f s | %.1f s |%n",
          nodes,
          runs.stream().mapToInt(run -> run.list.changes().size()).average().orElse(0),
          runs.stream().mapToInt(run -> run.list.atLeast()).average().orElse(0),
          runs.stream().filter(run -> run.list.atLeast() == run.list.changes().size()).count(),
          sites,
          runs.stream().filter(run -> run.list.irreducible()).count(),
          sites,
          runs.stream().mapToDouble(Run::listSeconds).max().orElse(0),
          runs.stream().mapToDouble(Run::upgradesSeconds).max().orElse(0));
    }
  }

  /** The goal lies four fifths of the way from the present life to that on fresh batteries. */
  private static Run measure(int nodes, int seed) {
    Site shape =
        switch (seed % 3) {
          case 0 -> Shapes.scattered(nodes, 1 + nodes / 200, seed);
          case 1 -> Shapes.deck(nodes, seed);
          default -> Shapes.grid(nodes, seed);
        };
    Site site = Worn.of(shape, seed);
    WorkList probe = advisor(site).batteries(1, 0);
    double goal = 0.2 * probe.lifetimeSeconds() + 0.8 * probe.allFreshSeconds();
    long started = System.nanoTime();
    WorkList list = advisor(site).batteries(goal, Advisor.USUAL_MARGIN);
    long listed = System.nanoTime();
    advisor(site).upgrades();
    Run run = new Run(list, (listed - started) / 1e9, (System.nanoTime() - listed) / 1e9);
    System.err.printf(
        Locale.ROOT,
        "%s %d, seed %d: %d batteries, at least %d, in %.1f s%n",
        site.name(),
        nodes,
        seed,
        list.changes().size(),
        list.atLeast(),
        run.listSeconds);
    return run;
  }

  private static Advisor advisor(Site site) {
    return new Advisor(Snapshot.of(site), Advisor.USUAL_LIMIT, InstantSource.system());
  }
}
