package io.perennial.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a gzipped mote log of EPIC-RoofNet (UNC Charlotte), leaving out its broken lines. */
final class RoofLog {
  private static final Pattern ROW =
      Pattern.compile("\"\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d\"(, *-?\\d+(\\.\\d+)?){6}");

  /** One line. Its time has no zone, and is taken as UTC. */
  record Row(Instant time, double volts, @Nullable Double celsius) {}

  private RoofLog() {}

  static List<Row> read(Path file) {
    try (BufferedReader text =
        new BufferedReader(
            new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.ISO_8859_1))) {
      return text.lines().filter(ROW.asMatchPredicate()).map(RoofLog::row).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An MDA300 board gives volts and °F. An MTS300 gives millivolts, and no usable temperature. */
  private static Row row(String line) {
    String[] cells = line.split(",", -1);
    Instant time = Instant.parse(cells[0].replace("\"", "").replace(' ', 'T') + "Z");
    double battery = Double.parseDouble(cells[5]);
    return battery > 100
        ? new Row(time, battery / 1000, null)
        : new Row(time, battery, (Double.parseDouble(cells[6]) - 32) / 1.8);
  }
}
