package io.perennial.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Prometheus text. */
public record Scrape(String text) {
  public static Scrape of(List<ByteBuffer> pieces) {
    return new Scrape(pieces.stream().map(UTF_8::decode).collect(Collectors.joining()));
  }

  /** The values of the series that have this name, and labels such as {@code node="a"}. */
  public List<Double> values(String name, String... labels) {
    return text.lines()
        .filter(line -> line.startsWith(name + "{") || line.startsWith(name + " "))
        .filter(line -> Arrays.stream(labels).allMatch(line::contains))
        .map(line -> line.substring(line.lastIndexOf(' ') + 1).replace("Inf", "Infinity"))
        .map(Double::valueOf)
        .toList();
  }

  public double value(String name, String... labels) {
    List<Double> values = values(name, labels);
    assertThat(values).as("%s%s", name, List.of(labels)).hasSize(1);
    return values.get(0);
  }

  public double rejected(String reason) {
    return values("perennial_reports_rejected_total", "reason=\"" + reason + "\"").stream()
        .reduce(0.0, Double::sum);
  }

  /** Every metric that is declared. */
  public List<String> names() {
    return text.lines().filter(l -> l.startsWith("# TYPE ")).map(l -> l.split(" ")[2]).toList();
  }

  public void assertPromtoolHasNoComplaint() throws IOException, InterruptedException {
    Process promtool =
        new ProcessBuilder(Prerequisites.program("promtool").toString(), "check", "metrics")
            .redirectErrorStream(true)
            .start();
    try (OutputStream input = promtool.getOutputStream()) {
      input.write(text.getBytes(UTF_8));
    }
    assertThat(new String(promtool.getInputStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(promtool.waitFor()).isZero();
  }
}
