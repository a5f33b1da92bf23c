package io.perennial.daemon.reproduce.mansourkiaie;

import static io.perennial.model.Policies.Routing.BALANCED;
import static io.perennial.model.Policies.Routing.BALANCED_FIXED_POWER;
import static io.perennial.model.Policies.Routing.BALANCED_GENETIC;
import static io.perennial.model.Policies.Routing.MIN_ENERGY;
import static io.perennial.model.Policies.Routing.PRICED;

import io.perennial.daemon.reproduce.Effort;
import io.perennial.daemon.reproduce.Estimate;
import io.perennial.daemon.reproduce.Finding;
import io.perennial.daemon.reproduce.Finding.Case;
import io.perennial.daemon.reproduce.Finding.Claim;
import io.perennial.daemon.reproduce.Finding.Row;
import io.perennial.daemon.reproduce.Paper;
import io.perennial.model.Labels;
import io.perennial.model.Policies.Routing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The paper's comparison of routing methods, and what harvest and its duty cycles add. */
public final class Mansourkiaie implements Paper {
  private static final List<Integer> REACHES = List.of(2, 3, 4);
  private static final String OURS = Labels.of(BALANCED);
  private static final String DEFAULT = Labels.of(PRICED);

  /** Lifetimes within this many percent of each other are a tie. */
  private static final double TIE_PERCENT = 0.1;

  private record Rival(Routing routing, double paperPercent) {}

  private static final List<Rival> RIVALS =
      List.of(
          new Rival(BALANCED_FIXED_POWER, 11),
          new Rival(BALANCED_GENETIC, 23),
          new Rival(MIN_ENERGY, 58));

  private record Source(String name, double watts, double paperPercent) {}

  /** The paper's table 4, weakest first. */
  private static final List<Source> SOURCES =
      List.of(
          new Source("indoor solar", Building.INDOOR_WATTS, 0),
          new Source("electrostatic", 3.8e-6, 0.009),
          new Source("electromagnetic", 4e-6, 0.013),
          new Source("thermoelectric", 60e-6, 0.8),
          new Source("piezoelectric", 500e-6, 7),
          new Source("direct solar", 3700e-6, 52));

  @Override
  public String name() {
    return "mansourkiaie";
  }

  @Override
  public String citation() {
    return "Mansourkiaie, Ismail, Elfouly and Ahmed, Maximizing Lifetime in Wireless Sensor Network"
        + " for Structural Health Monitoring With and Without Energy Harvesting, 2017.";
  }

  @Override
  public List<String> notRerun() {
    return List.of("MWCDCT", "MC-OMLU", "JR-SPEM, for which min-energy stands in");
  }

  @Override
  public List<Supplier<Finding>> experiments(Effort effort) {
    return List.of(
        () -> methods(effort),
        Mansourkiaie::harvest,
        Mansourkiaie::sources,
        DutyCycles::extensions,
        () -> DutyCycles.onsets(effort));
  }

  private static Finding methods(Effort effort) {
    List<Case> cases = REACHES.stream().map(reach -> gains(reach, effort.pick(6, 60))).toList();
    List<Row> rows = cases.stream().flatMap(setting -> setting.rows().stream()).toList();
    return new Finding(
        "What balanced gains over the other methods",
        "Nine sensors 10/3 m apart above a sink, each with 12,960 J and one packet in a cycle of 17"
            + " slots. They harvest 3.2 µW in idle slots. The paper gives neither reach nor voltage,"
            + " so its gains stand beside every reach. Epsilon is 0, and the runs differ in their"
            + " seeds. A negative gain means that the other method lives longer.",
        "lifetime gained by balanced, %",
        "reach, floors",
        DEFAULT,
        cases,
        List.of(
            new Claim(
                "no other method of the paper's outlives balanced.",
                rows.stream().allMatch(row -> row.ours().mean() > -TIE_PERCENT)),
            new Claim(
                "at some reach, fixed power comes second, the genetic search third and min-energy"
                    + " last.",
                cases.stream().anyMatch(Mansourkiaie::isInPaperOrder)),
            new Claim(
                "the least total energy gives the shortest life at every reach.",
                cases.stream().allMatch(c -> worst(c).equals(Labels.of(MIN_ENERGY)))),
            new Claim(
                "priced outlives balanced at every reach.",
                cases.stream().allMatch(c -> Objects.requireNonNull(c.byDefault()).mean() < 0))));
  }

  private static Case gains(int reach, int runs) {
    Building building = Building.USUAL.reaching(reach);
    double balanced = building.lifetimeSeconds(BALANCED, 0);
    List<Row> rows = new ArrayList<>();
    for (Rival rival : RIVALS) {
      Estimate gain =
          Estimate.over(
              rival.routing == MIN_ENERGY ? 1 : runs,
              seed -> percent(balanced, building.lifetimeSeconds(rival.routing, seed)));
      rows.add(new Row(Labels.of(rival.routing), rival.paperPercent, gain));
    }
    return Case.at(
        reach, rows, Estimate.exact(percent(balanced, building.lifetimeSeconds(PRICED, 0))));
  }

  private static boolean isInPaperOrder(Case setting) {
    double[] gains = setting.rows().stream().mapToDouble(row -> row.ours().mean()).toArray();
    return TIE_PERCENT < gains[0] && gains[0] < gains[1] && gains[1] < gains[2];
  }

  private static String worst(Case setting) {
    return setting.rows().stream()
        .max(Comparator.comparingDouble(row -> row.ours().mean()))
        .orElseThrow()
        .method();
  }

  private static Finding harvest() {
    List<Case> cases = new ArrayList<>();
    for (int reach : REACHES) {
      Building with = Building.USUAL.reaching(reach).harvesting(Building.INDOOR_WATTS, 60);
      Building without = with.harvesting(0, with.restSeconds());
      cases.add(
          Case.at(
              reach,
              List.of(new Row(OURS, 26.0, gain(with, without, BALANCED))),
              gain(with, without, PRICED)));
    }
    return new Finding(
        "With and without harvest",
        "Each cycle ends with 60 s of harvest at 3.2 µW. The paper drops those 60 s along with the"
            + " harvest, so its gain can only be one in cycles; we keep the period and count the"
            + " same.",
        "lifetime gained by harvest, %",
        "reach, floors",
        DEFAULT,
        cases,
        List.of(
            new Claim(
                "harvest adds at least the paper's 26% at every reach.",
                cases.stream().allMatch(c -> c.of(OURS).mean() >= 26))));
  }

  private static Finding sources() {
    List<Case> cases = new ArrayList<>();
    for (Source source : SOURCES) {
      Building building = Building.USUAL.harvesting(source.watts, 0);
      cases.add(
          Case.named(
              source.name,
              List.of(new Row(OURS, source.paperPercent, gain(building, Building.USUAL, BALANCED))),
              gain(building, Building.USUAL, PRICED)));
    }
    double[] gains = cases.stream().mapToDouble(c -> c.of(OURS).mean()).toArray();
    return new Finding(
        "Six harvest sources",
        "The paper's 3.2, 3.8, 4, 60, 500 and 3,700 µW, harvested only in the idle slots of a cycle"
            + " of 17, at a reach of four floors. Each policy is set against itself indoors.",
        "lifetime gained over indoor solar, %",
        "source",
        DEFAULT,
        cases,
        List.of(
            new Claim(
                "the sources come in the paper's order.",
                IntStream.range(1, gains.length).allMatch(k -> gains[k] > gains[k - 1])),
            new Claim(
                "only direct sunlight adds more than a fifth.",
                IntStream.range(0, gains.length)
                    .allMatch(k -> (gains[k] > 20) == (k == gains.length - 1)))));
  }

  private static Estimate gain(Building building, Building base, Routing routing) {
    return Estimate.exact(
        percent(building.lifetimeSeconds(routing, 0), base.lifetimeSeconds(routing, 0)));
  }

  private static double percent(double seconds, double baseSeconds) {
    return 100 * (seconds / baseSeconds - 1);
  }
}
