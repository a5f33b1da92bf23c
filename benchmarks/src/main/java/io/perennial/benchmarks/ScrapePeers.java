package io.perennial.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The node and link series of one of our scrapes, written again by other libraries. */
final class ScrapePeers {
  private static final Pattern LINE =
      Pattern.compile("(?m)^(perennial_(?:node|link)_\\w+)\\{(.*)\"} (\\S+)$");

  /** Its labels are names and values in turn. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Series(String[] labels, double value) {}

  private final Map<String, List<Series>> gauges = new LinkedHashMap<>();
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private boolean registered;

  /** Reads text whose labels need no escapes. */
  ScrapePeers(String text) {
    LINE.matcher(text)
        .results()
        .forEach(
            line ->
                gauges
                    // Both libraries keep the suffix _info for a type of their own.
                    .computeIfAbsent(
                        line.group(1).replace("_info", "_role"), n -> new ArrayList<>())
                    .add(
                        new Series(
                            line.group(2).split("=\"|\","),
                            Double.parseDouble(line.group(3).replace("Inf", "Infinity")))));
  }

  int series() {
    return gauges.values().stream().mapToInt(List::size).sum();
  }

  /** As a custom collector does it, which is the quickest way that the client offers. */
  String client() {
    MetricSnapshots.Builder all = MetricSnapshots.builder();
    gauges.forEach(
        (name, series) -> {
          GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name(name);
          for (Series one : series) {
            gauge.dataPoint(
                new GaugeSnapshot.GaugeDataPointSnapshot(one.value, Labels.of(one.labels), null));
          }
          all.metricSnapshot(gauge.build());
        });
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      PrometheusTextFormatWriter.create().write(text, all.build());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString(UTF_8);
  }

  /** With a gauge for each series, registered at the first scrape. */
  String micrometer() {
    if (!registered) {
      gauges.forEach(
          (name, series) ->
              series.forEach(
                  one ->
                      Gauge.builder(name, one::value)
                          .tags(Tags.of(one.labels))
                          .register(registry)));
      registered = true;
    }
    return registry.scrape();
  }
}
