package io.perennial.daemon.reproduce.eamp;

import io.perennial.daemon.reproduce.Effort;
import io.perennial.daemon.reproduce.Estimate;
import io.perennial.daemon.reproduce.Finding;
import io.perennial.daemon.reproduce.Finding.Case;
import io.perennial.daemon.reproduce.Finding.Claim;
import io.perennial.daemon.reproduce.Finding.Row;
import io.perennial.daemon.reproduce.Paper;
import io.perennial.daemon.text.Amounts;
import io.perennial.model.Policies;
import io.perennial.model.Policies.Burst;
import io.perennial.model.Site;
import io.perennial.model.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The paper's worked example, and data delivered against rate at its three levels of sun. */
public final class Eamp implements Paper {
  private static final List<Double> SUNS_WATTS_PER_M2 = List.of(5.1, 296.0, 623.0);
  private static final double ROUNDING = 1e-6;

  private static final Method LEAST_OVERFLOW = method("overflow, α = 1", Burst.OVERFLOW, 1);
  private static final Method MOST_LEFT = method("overflow, α = 0", Burst.OVERFLOW, 0);
  private static final Method GENETIC =
      method("overflow-genetic, α = 0", Burst.OVERFLOW_GENETIC, 0);
  private static final Method UNIFORM = method("uniform", Burst.UNIFORM, 0);
  private static final Method INVERSE_HOPS = method("inverse-hops", Burst.INVERSE_HOPS, 0);
  private static final Method SINGLE_PATH = method("single-path", Burst.SINGLE_PATH, 0);
  private static final Method PRICED = method("priced", Burst.PRICED, 0);

  private record Method(String name, Policies policies) {}

  @Override
  public String name() {
    return "eamp";
  }

  @Override
  public String citation() {
    return "The energy-storage-overflow-aware multiple path scheme (EAMP), 2019.";
  }

  @Override
  public List<String> notRerun() {
    return List.of("EHWA", "EHARA");
  }

  @Override
  public List<Supplier<Finding>> experiments(Effort effort) {
    List<Supplier<Finding>> experiments = new ArrayList<>(List.of(Eamp::example));
    SUNS_WATTS_PER_M2.forEach(sun -> experiments.add(() -> delivered(sun, effort)));
    return experiments;
  }

  private static Finding example() {
    List<Case> cases =
        List.of(
            books("energy left", Haul::leftJoules, 3.2, 3.0),
            books("overflow", Haul::overflowJoules, 0, 0.3));
    return new Finding(
        "The worked example",
        "A source sends one unit of data through three relays with stores of 1 J. The cheapest way"
            + " leads through the one relay that is not about to overflow.",
        "joules",
        "total",
        "priced",
        cases,
        List.of(
            new Claim(
                "all four of the paper's figures are met.",
                cases.stream()
                    .flatMap(c -> c.rows().stream())
                    .allMatch(
                        r -> r.paper() == null || r.ours().agreesWith(r.paper(), ROUNDING)))));
  }

  private static Case books(
      String label, ToDoubleFunction<Haul> total, double best, double single) {
    Function<Method, Estimate> joules =
        method -> {
          Site site = Fields.example().withPolicies(method.policies);
          long bytes = (long) Fields.UNIT_PACKETS * Fields.PACKET_BYTES;
          double value = total.applyAsDouble(Haul.of(site, Fields.SOURCE, bytes, 1));
          return Estimate.exact(value < ROUNDING ? 0 : value);
        };
    return Case.named(
        label,
        List.of(
            new Row(MOST_LEFT.name, best, joules.apply(MOST_LEFT)),
            new Row(GENETIC.name, joules.apply(GENETIC)),
            new Row(UNIFORM.name, joules.apply(UNIFORM)),
            new Row(SINGLE_PATH.name, single, joules.apply(SINGLE_PATH))),
        joules.apply(PRICED));
  }

  private static Finding delivered(double sun, Effort effort) {
    List<Site> fields =
        LongStream.range(0, effort.pick(4, 20))
            .mapToObj(seed -> Fields.scattered(sun, seed))
            .toList();
    List<Case> cases = new ArrayList<>();
    for (int rate : effort.pick(List.of(10, 50, 90), List.of(10, 20, 30, 40, 50, 60, 70, 80, 90))) {
      List<Row> rows =
          Stream.of(LEAST_OVERFLOW, MOST_LEFT, GENETIC, UNIFORM, INVERSE_HOPS)
              .map(method -> new Row(method.name, kilobytes(fields, method, rate)))
              .toList();
      cases.add(Case.at(rate, rows, kilobytes(fields, PRICED, rate)));
    }
    return new Finding(
        "Data against rate, under " + Amounts.exact(sun) + " W/m²",
        "From the paper: 100 nodes in a square of 200 m, a random source and sink, an hour, and the"
            + " sun. It gives only plots, and its other parameters are missing. Ours: a range of 40"
            + " m, 50 nJ/bit and 100 pJ/bit/m², a record every 5 minutes, half-full stores of 50 mJ,"
            + " and an effective panel of 0.3 mm², of which relays keep 10% to 100%. The paper's 25"
            + " cm² would never leave such a radio short.",
        "kB delivered in an hour",
        "bytes a second",
        "priced",
        cases,
        claims(cases));
  }

  private static List<Claim> claims(List<Case> cases) {
    ToDoubleFunction<Method> total =
        method -> cases.stream().mapToDouble(c -> c.of(method.name).mean()).sum();
    double plain = Math.max(total.applyAsDouble(UNIFORM), total.applyAsDouble(INVERSE_HOPS));
    double peak = cases.stream().mapToDouble(c -> c.of(MOST_LEFT.name).mean()).max().orElseThrow();
    Estimate fastest = cases.get(cases.size() - 1).of(MOST_LEFT.name);
    return List.of(
        new Claim(
            "over all rates, α = 0 delivers more than uniform and inverse-hops.",
            total.applyAsDouble(MOST_LEFT) > plain),
        new Claim("so does α = 1.", total.applyAsDouble(LEAST_OVERFLOW) > plain),
        new Claim(
            "delivery falls again at high rates. The paper's nodes stop to recharge; Perennial"
                + " sends what they can pay for.",
            fastest.mean() + fastest.margin() < peak));
  }

  private static Estimate kilobytes(List<Site> fields, Method method, int bytesPerSecond) {
    long recordBytes = Math.round(bytesPerSecond * Haul.ROUND_SECONDS / Fields.ROUNDS);
    return Estimate.over(
        fields.size(),
        seed -> {
          Site site = fields.get(seed).withPolicies(method.policies);
          long packets = Haul.of(site, Fields.SOURCE, recordBytes, Fields.ROUNDS).packets();
          return (double) packets * Fields.PACKET_BYTES / 1e3;
        });
  }

  private static Method method(String name, Burst policy, double alpha) {
    Tuning tuning = Tuning.DEFAULT.with(new Tuning.Overflow(alpha, 1));
    return new Method(name, Policies.DEFAULT.withBurst(policy).withTuning(tuning));
  }
}
