package io.perennial.benchmarks;

import io.perennial.model.Site;
import io.perennial.relays.Advice;
import io.perennial.relays.RelayAdvisor;
import io.perennial.relays.RelayPolicy;
import io.perennial.relays.RelayQuestion;
import io.perennial.sites.Harvesters;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints how good and how quick relay advice is, under the command's own time limits. */
@Command(
    name = "relays",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Holds fewest to SCIP and harvest-tree. Exits with 1 if SCIP refutes a bound.")
final class Relays implements Callable<Integer> {
  private static final int MOST_FORWARDED = 5;

  @Option(names = "--sizes", split = ",", description = "Sensor counts.")
  private List<Integer> sizes = List.of(20, 30, 40, 200, 1_000);

  @Option(names = "--sites", description = "Seeded sites of each size; every other one is lossy.")
  private int sites = 20;

  @Option(names = "--scip-up-to", description = "The most sensors given to SCIP.")
  private int scipNodes = 40;

  private record Run(int fewest, int bound, OptionalLong optimum, int tree, double seconds) {
    boolean isOptimal() {
      return optimum.equals(OptionalLong.of(fewest));
    }

    boolean isRefuted() {
      return optimum.stream().anyMatch(best -> best < bound || best > fewest);
    }
  }

  @Override
  public Integer call() {
    System.out.println(
        "| sensors | `harvest-tree` | `fewest` | its bound | proved optimal | equal to SCIP | slowest |");
    System.out.println("|--:|--:|--:|--:|--:|--:|--:|");
    boolean refuted = false;
    for (int nodes : sizes) {
      List<Run> runs = IntStream.range(0, sites).mapToObj(seed -> run(nodes, seed)).toList();
      print(nodes, runs);
      refuted |= runs.stream().anyMatch(Run::isRefuted);
    }
    return refuted ? 1 : 0;
  }

  private Run run(int nodes, int seed) {
    Site site = Harvesters.graded(nodes, MOST_FORWARDED, seed % 2 == 1, seed);
    long start = System.nanoTime();
    Advice.Placed fewest = advise(site, RelayPolicy.FEWEST);
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Run(
        fewest.relays().size(),
        fewest.atLeast(),
        nodes <= scipNodes ? RelayProgram.fewest(site, fewest.unreachable()) : OptionalLong.empty(),
        advise(site, RelayPolicy.HARVEST_TREE).relays().size(),
        seconds);
  }

  private static Advice.Placed advise(Site site, RelayPolicy policy) {
    RelayQuestion question =
        new RelayQuestion(
            site, policy, Double.POSITIVE_INFINITY, false, RelayQuestion.usualLimit(site));
    return (Advice.Placed) RelayAdvisor.advise(question, InstantSource.system());
  }

  private static void print(int nodes, List<Run> runs) {
    long solved = runs.stream().filter(run -> run.optimum.isPresent()).count();
    System.out.printf(
        Locale.ROOT,
        "| %,d | %.1f | %.1f | %.1f | %d of %d | %s | %.1f s |%n",
        nodes,
        mean(runs, Run::tree),
        mean(runs, Run::fewest),
        mean(runs, Run::bound),
        runs.stream().filter(run -> run.fewest == run.bound).count(),
        runs.size(),
        solved == 0 ? "–" : runs.stream().filter(Run::isOptimal).count() + " of " + solved,
        runs.stream().mapToDouble(Run::seconds).max().orElse(0));
  }

  private static double mean(List<Run> runs, ToDoubleFunction<Run> figure) {
    return runs.stream().mapToDouble(figure).average().orElse(0);
  }
}
