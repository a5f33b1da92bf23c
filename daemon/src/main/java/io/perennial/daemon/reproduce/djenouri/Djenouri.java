package io.perennial.daemon.reproduce.djenouri;

import static io.perennial.relays.RelayPolicy.BEST_TREE;
import static io.perennial.relays.RelayPolicy.DOMINATING_SET;
import static io.perennial.relays.RelayPolicy.FEWEST;
import static io.perennial.relays.RelayPolicy.HARVEST_TREE;

import io.perennial.daemon.reproduce.Effort;
import io.perennial.daemon.reproduce.Estimate;
import io.perennial.daemon.reproduce.Finding;
import io.perennial.daemon.reproduce.Finding.Case;
import io.perennial.daemon.reproduce.Finding.Claim;
import io.perennial.daemon.reproduce.Finding.Row;
import io.perennial.daemon.reproduce.Paper;
import io.perennial.model.Labels;
import io.perennial.model.Site;
import io.perennial.relays.Advice;
import io.perennial.relays.RelayAdvisor;
import io.perennial.relays.RelayPolicy;
import io.perennial.relays.RelayQuestion;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Relays against size, density and the share of nodes without harvest, and with graded harvest. */
public final class Djenouri implements Paper {
  private static final int SENSORS = 40;
  private static final int DEGREE = 8;
  private static final int PERCENT_WITHOUT = 50;
  private static final int MOST_FORWARDED = 5;

  /** A search may look at its clock so often. That limits it alike on every machine. */
  private static final long STEPS = 40_000;

  private static final String SETUP =
      ("From the paper: connected random graphs, a random sink, and nodes that can forward either"
              + " everything or nothing. It gives only plots, and no parameters. Ours: points in a"
              + " square with the shortest links, and unless varied %d sensors, a mean degree of %d,"
              + " and %d%% with no harvest to spare. best-tree is the paper's integer program.")
          .formatted(SENSORS, DEGREE, PERCENT_WITHOUT);

  /** Makes the site of one run, at one value of what is varied. */
  private interface Sites {
    Site at(int value, int seed);
  }

  @Override
  public String name() {
    return "djenouri";
  }

  @Override
  public String citation() {
    return "Djenouri, Bagaa, Chelli and Balasingham: Energy harvesting aware minimum spanning tree"
        + " for survivable WSN with minimum relay node addition.";
  }

  @Override
  public List<String> notRerun() {
    return List.of("MRA (dominating-set stands in for it)");
  }

  @Override
  public List<Supplier<Finding>> experiments(Effort effort) {
    int runs = effort.pick(6, 40);
    return List.of(
        () -> bySize(effort.pick(List.of(20, 40, 60), List.of(20, 30, 40, 50, 60, 70)), runs),
        () -> byDensity(effort.pick(List.of(4, 8, 12), List.of(4, 6, 8, 10, 12, 16)), runs),
        () -> byShare(effort.pick(List.of(20, 50, 80), List.of(10, 30, 50, 70, 90)), runs),
        () -> graded(effort.pick(List.of(20, 25, 30), List.of(20, 30, 40)), runs));
  }

  private static Finding bySize(List<Integer> sizes, int runs) {
    List<Case> cases =
        sweep(sizes, runs, (n, seed) -> new Layout(n, DEGREE).allOrNothing(PERCENT_WITHOUT, seed));
    return finding("Relays against size", SETUP, "sensors", cases, claims(cases, trend(cases, 1)));
  }

  private static Finding byDensity(List<Integer> degrees, int runs) {
    List<Case> cases =
        sweep(
            degrees, runs, (d, seed) -> new Layout(SENSORS, d).allOrNothing(PERCENT_WITHOUT, seed));
    List<Claim> claims = claims(cases, trend(cases, -1));
    Case densest = cases.get(cases.size() - 1);
    claims.add(
        new Claim(
            "at the highest density harvest-tree is within half a relay of the bound.",
            mean(densest, HARVEST_TREE) - mean(densest, BEST_TREE) <= 0.5));
    return finding("Relays against density", SETUP, "mean degree", cases, claims);
  }

  private static Finding byShare(List<Integer> percents, int runs) {
    List<Case> cases =
        sweep(percents, runs, (p, seed) -> new Layout(SENSORS, DEGREE).allOrNothing(p, seed));
    return finding(
        "Relays against the share of nodes without harvest",
        SETUP,
        "% without harvest",
        cases,
        claims(cases, trend(cases, 1)));
  }

  private static Finding graded(List<Integer> sizes, int runs) {
    Sites sites = (n, seed) -> new Layout(n, DEGREE).graded(MOST_FORWARDED, seed);
    List<Case> cases = new ArrayList<>();
    for (int size : sizes) {
      Case plain = measure(size, runs, sites);
      List<Row> rows = new ArrayList<>(plain.rows());
      for (RelayPolicy policy : List.of(HARVEST_TREE, BEST_TREE)) {
        Estimate merged = Estimate.over(runs, seed -> relays(sites.at(size, seed), policy, true));
        rows.add(new Row(Labels.of(policy) + ", aggregating", merged));
      }
      cases.add(Case.at(size, rows, plain.byDefault()));
    }
    return finding(
        "Relays under graded harvest",
        "The paper's general model, which it does not simulate. Each node can forward from 0 to %d other nodes' packets, and the mean degree is %d. Where the search for the best tree ends unproved, its best so far counts."
            .formatted(MOST_FORWARDED, DEGREE),
        "sensors",
        cases,
        List.of(
            new Claim(
                "fewest needs no more than the best tree.",
                cases.stream().allMatch(c -> mean(c, FEWEST) <= mean(c, BEST_TREE))),
            new Claim(
                "over all sizes, fewest needs at most half as many as harvest-tree.",
                total(cases, FEWEST) <= total(cases, HARVEST_TREE) / 2)));
  }

  private static Finding finding(
      String title, String setup, String varied, List<Case> cases, List<Claim> claims) {
    return new Finding(title, setup, "relays", varied, Labels.of(FEWEST), cases, claims);
  }

  private static List<Claim> claims(List<Case> cases, Claim trend) {
    return new ArrayList<>(
        List.of(
            trend,
            new Claim(
                "over all settings, harvest-tree needs fewer than the dominating set.",
                total(cases, HARVEST_TREE) < total(cases, DOMINATING_SET))));
  }

  /** Whether every method ends on the side of its start that the sign gives. */
  private static Claim trend(List<Case> cases, int sign) {
    Case first = cases.get(0);
    Case last = cases.get(cases.size() - 1);
    return new Claim(
        "every method needs %s at the last setting than at the first."
            .formatted(sign > 0 ? "more" : "fewer"),
        Stream.of(RelayPolicy.values()).allMatch(p -> sign * (mean(last, p) - mean(first, p)) > 0));
  }

  private static double total(List<Case> cases, RelayPolicy policy) {
    return cases.stream().mapToDouble(c -> mean(c, policy)).sum();
  }

  private static double mean(Case of, RelayPolicy policy) {
    return policy == FEWEST
        ? Objects.requireNonNull(of.byDefault()).mean()
        : of.of(Labels.of(policy)).mean();
  }

  private static List<Case> sweep(List<Integer> values, int runs, Sites sites) {
    return values.stream().map(value -> measure(value, runs, sites)).toList();
  }

  private static Case measure(int value, int runs, Sites sites) {
    List<Site> made = IntStream.range(0, runs).mapToObj(seed -> sites.at(value, seed)).toList();
    List<Row> rows =
        Stream.of(DOMINATING_SET, HARVEST_TREE, BEST_TREE)
            .map(policy -> new Row(Labels.of(policy), relays(made, policy)))
            .toList();
    return Case.at(value, rows, relays(made, FEWEST));
  }

  private static Estimate relays(List<Site> sites, RelayPolicy policy) {
    return Estimate.over(sites.size(), seed -> relays(sites.get(seed), policy, false));
  }

  private static int relays(Site site, RelayPolicy policy, boolean aggregates) {
    RelayQuestion question =
        new RelayQuestion(
            site, policy, Double.POSITIVE_INFINITY, aggregates, Duration.ofMillis(STEPS));
    AtomicLong steps = new AtomicLong();
    InstantSource clock = () -> Instant.ofEpochMilli(steps.getAndIncrement());
    return ((Advice.Placed) RelayAdvisor.advise(question, clock)).relays().size();
  }
}
