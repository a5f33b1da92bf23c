package io.perennial.benchmarks;

import io.perennial.daemon.site.SiteFile;
import io.perennial.model.Site;
import io.perennial.network.Network;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the comparison as a Markdown table. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    subcommands = {
      Relays.class,
      Batteries.class,
      Forecasts.class,
      Scrapes.class,
      Failovers.class,
      Load.class,
      Kills.class
    },
    description =
        "Times the planner beside GLOP and ojAlgo. Exits with 1 if their answers disagree.")
public final class Benchmarks implements Callable<Integer> {
  private static final double PEER_ERROR = 1e-5;
  private static final Trial SKIPPED = new Trial(Double.NaN, Double.NaN);

  @Parameters(
      paramLabel = "SITE",
      description = "Site files to time as well; energy must be what limits them.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--sizes", split = ",", description = "Node counts.")
  private List<Integer> sizes = List.of(50, 1_000, 10_000, 100_000);

  @Option(names = "--shapes", split = ",", description = "Seeded shapes.")
  private List<Shape> shapes = List.of(Shape.values());

  @Option(names = "--seeds", split = ",", description = "Seeds of the shapes; each gets a row.")
  private List<Long> seeds = List.of(11L);

  @Option(names = "--repeat-s", description = "Seconds for which each measurement is repeated.")
  private long repeatSeconds = 4;

  @Option(names = "--limit-s", description = "Seconds after which a peer is stopped.")
  private long limitSeconds = 30;

  @Option(names = "--glop-up-to", description = "The most nodes given to GLOP.")
  private int glopNodes = 10_000;

  @Option(names = "--ojalgo-up-to", description = "The most nodes given to ojAlgo.")
  private int ojAlgoNodes = 1_000;

  private boolean agreed = true;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmarks()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() {
    List<Site> measured = files.stream().map(file -> SiteFile.read(file).site()).toList();
    warmUp();
    System.out.println(
        "| site | nodes | ours, to 1% | GLOP, primal | GLOP, dual | ojAlgo | faster GLOP / ours | whole plan | of its bound |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    measured.forEach(site -> compare(site.name(), site.nodes().size(), site));
    for (int nodes : sizes) {
      for (Shape shape : shapes) {
        seeds.forEach(seed -> compare(shape.label(), nodes, shape.site(nodes, seed)));
      }
    }
    return agreed ? 0 : 1;
  }

  /** Lets the JIT compiler see every shape, on other seeds than the timed one. */
  private void warmUp() {
    for (int round = 1; round <= 5 * repeatSeconds; round++) {
      for (Shape shape : shapes) {
        new Ours(shape.site(1_000, -round)).plan();
        for (int small = 0; small < 10; small++) {
          new Ours(shape.site(50, -round - small)).plan();
        }
      }
    }
  }

  private void compare(String name, int nodes, Site site) {
    Duration repeat = Duration.ofSeconds(repeatSeconds);
    Duration limit = Duration.ofSeconds(limitSeconds);
    Network network = new Network(site, Set.of());
    Ours ours = new Ours(site);
    Trial program = Trial.median(repeat, () -> ours.program(network));
    Trial plan = Trial.median(repeat, ours::plan);
    List<Trial> peers = List.of(SKIPPED, SKIPPED, SKIPPED);
    if (nodes <= glopNodes) {
      PlainProgram plain = PlainProgram.of(network);
      peers =
          List.of(
              Trial.median(repeat, () -> Peers.glop(plain, false, limit)),
              Trial.median(repeat, () -> Peers.glop(plain, true, limit)),
              nodes <= ojAlgoNodes
                  ? Trial.median(repeat, () -> Peers.ojAlgo(plain, limit))
                  : SKIPPED);
    }
    Trial glop = Collections.min(peers.subList(0, 2), Comparator.comparingDouble(Trial::seconds));
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %s | %s | %s | %s | %s | %s | %.2f%% |%n",
        name,
        nodes,
        time(program),
        time(peers.get(0)),
        time(peers.get(1)),
        time(peers.get(2)),
        cell(glop, "%.1f×", glop.seconds() / program.seconds()),
        time(plan),
        100 * ours.planShare());
    check(name, program, ours, peers);
  }

  private void check(String name, Trial program, Ours ours, List<Trial> peers) {
    double found = program.lifetimeSeconds();
    double bound = ours.boundSeconds();
    boolean holds =
        bound <= 1.01 * found * (1 + PEER_ERROR)
            && peers.stream()
                .filter(Trial::finished)
                .mapToDouble(Trial::lifetimeSeconds)
                .allMatch(
                    best -> found <= best * (1 + PEER_ERROR) && best <= bound * (1 + PEER_ERROR));
    if (!holds || ours.fallbacks() > 0) {
      agreed &= holds;
      System.err.printf(
          Locale.ROOT,
          "%s: found %g s, bound %g s, %d fallbacks; peers %s%n",
          name,
          found,
          bound,
          ours.fallbacks(),
          peers);
    }
  }

  private static String time(Trial trial) {
    double seconds = trial.seconds();
    return seconds < 1 ? cell(trial, "%.3g ms", 1e3 * seconds) : cell(trial, "%.3g s", seconds);
  }

  /** A peer that was stopped gives only a least figure. */
  private static String cell(Trial trial, String format, double value) {
    return Double.isNaN(value)
        ? "–"
        : (trial.finished() ? "" : "> ") + String.format(Locale.ROOT, format, value);
  }
}
