package io.perennial.benchmarks;

import io.perennial.benchmarks.RoofLog.Row;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The rows of one set of batteries, cut from a log without the estimator's help. */
record Discharge(List<Row> rows) {
  private static final double DAY_SECONDS = 86_400;
  private static final double CHANGE_VOLTS = 0.1;

  /** Cuts wherever three rows in a row are well above the three before. */
  static List<Discharge> of(List<Row> log) {
    List<Discharge> found = new ArrayList<>();
    int start = 0;
    for (int i = 3; i + 3 <= log.size(); i++) {
      double before = log.subList(i - 3, i).stream().mapToDouble(Row::volts).max().orElseThrow();
      double after = log.subList(i, i + 3).stream().mapToDouble(Row::volts).min().orElseThrow();
      if (after > before + CHANGE_VOLTS) {
        found.add(new Discharge(log.subList(start, i)));
        start = i;
      }
    }
    found.add(new Discharge(log.subList(start, log.size())));
    return found;
  }

  Instant start() {
    return rows.get(0).time();
  }

  /** Noon of the first day whose mean is below a voltage, unless a gap hides the true day. */
  Optional<Instant> passes(double volts) {
    Map<Instant, Double> means =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.time().truncatedTo(ChronoUnit.DAYS),
                    TreeMap::new,
                    Collectors.averagingDouble(Row::volts)));
    return means.entrySet().stream()
        .filter(day -> day.getValue() < volts)
        .map(Map.Entry::getKey)
        .findFirst()
        .filter(day -> means.containsKey(day.minus(Duration.ofDays(1))))
        .map(day -> day.plus(Duration.ofHours(12)));
  }

  /** Days after {@code to} at which the least-squares line through a span reaches a voltage. */
  double lineDays(Instant from, Instant to, double volts) {
    List<Row> seen =
        rows.stream().filter(row -> !row.time().isBefore(from) && row.time().isBefore(to)).toList();
    double meanDay = seen.stream().mapToDouble(row -> days(to, row.time())).average().orElse(0);
    double meanVolts = seen.stream().mapToDouble(Row::volts).average().orElse(0);
    double spread = 0;
    double response = 0;
    for (Row row : seen) {
      double day = days(to, row.time()) - meanDay;
      spread += day * day;
      response += day * (row.volts() - meanVolts);
    }
    return response < 0
        ? meanDay + (volts - meanVolts) * spread / response
        : Double.POSITIVE_INFINITY;
  }

  static double days(Instant from, Instant to) {
    return (double) Duration.between(from, to).toSeconds() / DAY_SECONDS;
  }
}
