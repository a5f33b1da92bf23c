package io.perennial.daemon.reproduce.mansourkiaie;

import static io.perennial.model.Policies.DutyCycle.AS_REQUIRED;
import static io.perennial.model.Policies.DutyCycle.FIXED;
import static io.perennial.model.Policies.DutyCycle.FORECAST;
import static io.perennial.model.Policies.DutyCycle.THRESHOLD;
import static io.perennial.model.Policies.Routing.BALANCED;
import static io.perennial.model.Policies.Routing.PRICED;
import static java.util.stream.Collectors.toMap;

import io.perennial.daemon.reproduce.Effort;
import io.perennial.daemon.reproduce.Estimate;
import io.perennial.daemon.reproduce.Finding;
import io.perennial.daemon.reproduce.Finding.Case;
import io.perennial.daemon.reproduce.Finding.Claim;
import io.perennial.daemon.reproduce.Finding.Row;
import io.perennial.daemon.simulation.ClosedLoop;
import io.perennial.daemon.simulation.Result;
import io.perennial.daemon.simulation.Trial;
import io.perennial.model.Labels;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Policies.DutyCycle;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.simulator.Scenario;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** How far, and when, each of the paper's three rules stretches the cycle. */
final class DutyCycles {
  private static final int THRESHOLD_CYCLES = 20;
  private static final double PAPER_SECONDS = 252.74;
  private static final double PAPER_THRESHOLD_SECONDS = 218.51;
  private static final double AGREEMENT = 0.02;
  private static final double AGREEMENT_POINTS = 5;
  private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");
  private static final Duration REPORTS = Duration.ofHours(1);

  private record Onset(DutyCycle rule, double paperPercent) {}

  private static final List<Onset> ONSETS =
      List.of(new Onset(AS_REQUIRED, 100), new Onset(THRESHOLD, 90), new Onset(FIXED, 0));

  private DutyCycles() {}

  static Finding extensions() {
    Building building = Building.USUAL;
    double required = extension(aged(building.site(BALANCED, AS_REQUIRED), 1));
    double fixed = extension(building.site(BALANCED, FIXED));
    Site low = aged(building.site(BALANCED, THRESHOLD), 0.9);
    for (int cycle = 1; cycle < THRESHOLD_CYCLES; cycle++) {
      Plan plan = Building.plan(low);
      low = after(low, plan, plan.periodSeconds());
    }
    double threshold = extension(low);
    // The default would also spend a store over twenty years, which the paper's rules do not.
    double ours = extension(building.storing(1).site(PRICED, FORECAST));
    List<Row> rows =
        List.of(
            new Row(Labels.of(AS_REQUIRED), PAPER_SECONDS, Estimate.exact(required)),
            new Row(Labels.of(THRESHOLD), PAPER_THRESHOLD_SECONDS, Estimate.exact(threshold)),
            new Row(Labels.of(FIXED), PAPER_SECONDS, Estimate.exact(fixed)));
    return new Finding(
        "How far the three duty-cycle rules stretch",
        "Balanced routes, planned in every cycle: as-required once the first store is empty, and"
            + " threshold in its 20th cycle below a tenth. The default is given stores of 1 J, so"
            + " that it too lives on harvest alone. The paper's busiest node spends 808.8 µJ a cycle.",
        "harvest time added to a cycle, s",
        "reach, floors",
        "priced, forecast",
        List.of(Case.at(building.reachFloors(), rows, Estimate.exact(ours))),
        List.of(
            new Claim(
                "as-required ends at the period that fixed starts with.",
                Math.abs(required / fixed - 1) < AGREEMENT),
            new Claim(
                "after 20 cycles, threshold has come as near to that period as in the paper.",
                Math.abs(threshold / fixed - PAPER_THRESHOLD_SECONDS / PAPER_SECONDS) < AGREEMENT),
            new Claim("the default lasts for ever at a shorter period.", ours < fixed)));
  }

  private static double extension(Site site) {
    return Building.plan(site).periodSeconds() - site.cycle().periodSeconds();
  }

  /** The site after a share of the life that its first plan gives it. */
  private static Site aged(Site site, double share) {
    Plan plan = Building.plan(site);
    return after(site, plan, share * plan.lifetimeSeconds());
  }

  private static Site after(Site site, Plan plan, double seconds) {
    Map<NodeId, Double> watts =
        plan.nodes().stream().collect(toMap(NodePlan::id, part -> part.draw().watts()));
    List<Node> nodes = new ArrayList<>();
    for (Node node : site.nodes()) {
      Store store = node.store();
      double gained = seconds * (node.harvestWatts() - watts.getOrDefault(node.id(), 0.0));
      nodes.add(
          store == null
              ? node
              : node.toBuilder().store(store.withEnergy(store.energyJoules() + gained)).build());
    }
    return site.withNodes(nodes);
  }

  static Finding onsets(Effort effort) {
    Building building = Building.USUAL.storing(Building.USUAL.storeJoules() / 10);
    double lifetime = building.lifetimeSeconds(BALANCED, 0);
    int runs = effort.pick(1, 5);
    List<Claim> claims = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    for (Onset onset : ONSETS) {
      List<Result> results = simulate(building.site(BALANCED, onset.rule), lifetime, runs);
      claims.add(
          new Claim(
              "no node runs out under " + Labels.of(onset.rule) + ".",
              results.stream().allMatch(result -> result.firstOutage() == null)));
      rows.add(new Row(Labels.of(onset.rule), onset.paperPercent, onset(results, lifetime)));
    }
    Estimate ours = onset(simulate(building.site(PRICED, FORECAST), lifetime, runs), lifetime);
    claims.add(
        new Claim(
            "each rule acts within 5 points of when it does in the paper.",
            IntStream.range(0, rows.size())
                .allMatch(
                    k ->
                        Math.abs(rows.get(k).ours().mean() - ONSETS.get(k).paperPercent)
                            < AGREEMENT_POINTS)));
    return new Finding(
        "When they stretch",
        "Simulated, with the daemon's controller and hourly reports, for 1.5 times the life that"
            + " balanced routes have without stretching. Stores are a tenth of the usual.",
        "time of the first stretch, % of that life",
        "reach, floors",
        "priced, forecast",
        List.of(Case.at(building.reachFloors(), rows, ours)),
        claims);
  }

  private static List<Result> simulate(Site site, double lifetimeSeconds, int runs) {
    Duration length = Duration.ofSeconds(Math.round(1.5 * lifetimeSeconds));
    return IntStream.range(0, runs)
        .parallel()
        .mapToObj(
            seed -> new Scenario(site.withReportInterval(REPORTS), START, REPORTS, seed, List.of()))
        .map(
            scenario ->
                ClosedLoop.run(new Trial(scenario, length, 0, true, false), new Unwatched()))
        .toList();
  }

  private static Estimate onset(List<Result> results, double lifetimeSeconds) {
    return Estimate.of(
        results.stream().mapToDouble(r -> 100 * unstretchedSeconds(r) / lifetimeSeconds).toArray());
  }

  /** To the end of the last spell before one that ends stretched. */
  private static double unstretchedSeconds(Result result) {
    return result.timeline().stream()
        .takeWhile(spell -> spell.periodSeconds() <= Building.FORWARDING_SECONDS)
        .mapToDouble(spell -> (double) Duration.between(START, spell.end()).toSeconds())
        .max()
        .orElse(0);
  }

  private static final class Unwatched implements ClosedLoop.Watcher {
    @Override
    public void advanced(double share) {}

    @Override
    public void happened(Instant time, String text) {}
  }
}
