package io.perennial.benchmarks;

import static io.perennial.benchmarks.Discharge.days;

import io.perennial.benchmarks.RoofLog.Row;
import io.perennial.estimation.Arrival;
import io.perennial.estimation.Endurance;
import io.perennial.estimation.NodeEstimator;
import io.perennial.model.Calibration;
import io.perennial.model.Chemistry;
import io.perennial.model.Cycle;
import io.perennial.model.Level;
import io.perennial.model.Node;
import io.perennial.model.Radio;
import io.perennial.model.Report;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Scores the estimator's forecasts on recorded discharges, beside two straight lines. */
@Command(
    name = "forecasts",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Scores forecasts of the day on which two AA alkaline cells pass a voltage.")
final class Forecasts implements Runnable {
  private static final double CAPACITY_JOULES = 27_000;
  private static final double DAY_SECONDS = 86_400;
  private static final Duration RECENT = Duration.ofDays(14);

  /** No line can be drawn through less. */
  private static final Duration LEAST_RECORD = Duration.ofDays(1);

  @Parameters(paramLabel = "LOG", arity = "1..*", description = "EPIC-RoofNet logs, gzipped.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--volts", split = ",", description = "Voltages to be passed.")
  private List<Double> thresholds = List.of(2.75);

  @Option(names = "--ahead", split = ",", description = "Days before the passing.")
  private List<Integer> horizons = List.of(7, 14, 28);

  @Option(names = "--idle-w", description = "The idle draw that the site file claims.")
  private double idleWatts;

  @Option(names = "--no-temperature", description = "Withhold the temperatures.")
  private boolean noTemperature;

  /** One forecast's errors in days, positive when late. */
  private record Score(
      int ahead, double ours, double line, double recentLine, boolean held, double rangeDays) {}

  @Override
  public void run() {
    List<Score> scores = new ArrayList<>();
    for (Path file : files) {
      List<Row> log = RoofLog.read(file);
      thresholds.forEach(volts -> scores.addAll(score(log, volts)));
    }
    System.out.println(
        "| days ahead | forecasts | ours | line | ours / line | 14-day line | range held | its width |");
    System.out.println("|--:|--:|--:|--:|--:|--:|--:|--:|");
    for (int ahead : horizons) {
      print(String.valueOf(ahead), scores.stream().filter(one -> one.ahead == ahead).toList());
    }
    print("all", scores);
  }

  private List<Score> score(List<Row> log, double volts) {
    NavigableMap<Instant, Endurance> said = replay(log, volts);
    List<Score> scores = new ArrayList<>();
    for (Discharge discharge : Discharge.of(log)) {
      Instant passed = discharge.passes(volts).orElse(null);
      for (int ahead : horizons) {
        Instant asked = passed == null ? null : passed.minus(Duration.ofDays(ahead));
        if (asked != null && asked.isAfter(discharge.start().plus(LEAST_RECORD))) {
          Map.Entry<Instant, Endurance> latest = Objects.requireNonNull(said.lowerEntry(asked));
          Endurance ours = latest.getValue();
          double trueDays = ahead + days(ours.asOf(), asked);
          double least = ours.leastSeconds() / DAY_SECONDS;
          double most = ours.mostSeconds() / DAY_SECONDS;
          scores.add(
              new Score(
                  ahead,
                  ours.seconds() / DAY_SECONDS - trueDays,
                  discharge.lineDays(discharge.start(), asked, volts) - ahead,
                  discharge.lineDays(latest.getKey().minus(RECENT), asked, volts) - ahead,
                  least <= trueDays && trueDays <= most,
                  most - least));
        }
      }
    }
    return scores;
  }

  /** What the estimator said after each row, having seen only the rows before. */
  private NavigableMap<Instant, Endurance> replay(List<Row> log, double volts) {
    Store plain = new Store(CAPACITY_JOULES, CAPACITY_JOULES, 0, Chemistry.ALKALINE, 2);
    double cutoffJoules = CAPACITY_JOULES * Objects.requireNonNull(plain.curve()).share(volts);
    Calibration cutoff = new Calibration(null, volts, null);
    Store store =
        new Store(CAPACITY_JOULES, CAPACITY_JOULES, cutoffJoules, Chemistry.ALKALINE, 2, cutoff);
    Node node = Node.builder("mote", Role.SENSOR).store(store).idleWatts(idleWatts).build();
    Site site = Site.of("roof", Cycle.every(300), Radio.perPacket(0, 0), List.of(node), List.of());
    NodeEstimator estimator = new NodeEstimator(site, node, id -> false);
    NavigableMap<Instant, Endurance> said = new TreeMap<>();
    for (Row row : log) {
      Level level = new Level.Volts(row.volts());
      Double celsius = noTemperature ? null : row.celsius();
      Report report =
          new Report(
              node.id(), level, null, null, row.time(), null, null, List.of(), celsius, null);
      Endurance endurance =
          estimator.observe(new Arrival(report, false, row.time(), false)).belief().endurance();
      if (endurance != null) {
        said.put(row.time(), endurance);
      }
    }
    return said;
  }

  private static void print(String label, List<Score> scores) {
    double ours = median(scores, Score::ours);
    double line = median(scores, Score::line);
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %.1f d | %.1f d | %.2f | %.1f d | %d | %.0f d |%n",
        label,
        scores.size(),
        ours,
        line,
        ours / line,
        median(scores, Score::recentLine),
        scores.stream().filter(Score::held).count(),
        median(scores, Score::rangeDays));
  }

  private static double median(List<Score> scores, ToDoubleFunction<Score> days) {
    double[] sorted = scores.stream().mapToDouble(days).map(Math::abs).sorted().toArray();
    int count = sorted.length;
    return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
  }
}
