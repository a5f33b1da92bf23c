package io.perennial.daemon.weather;

import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.TextFile;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.text.Amounts;
import io.perennial.model.Climate;
import io.perennial.simulator.Sunlight;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The sunlight in an EPW, TMY3, PVGIS or NSRDB file, or in a table of times and values.
 *
 * @param climate absent unless the file covers every month
 * @param warnings what was filled in or assumed, one printable line each
 */
public record WeatherFile(Sunlight sunlight, @Nullable Climate climate, List<String> warnings) {
  private static final int MAX_MIB = 64;

  public WeatherFile {
    warnings = List.copyOf(warnings);
  }

  /**
   * Reads a file, whose format is told from its content.
   *
   * @throws Refusal with the line and the cause, if the file cannot be read rightly
   */
  public static WeatherFile read(Path path) {
    Problems problems = new Problems(path);
    return read(path, problems).orElseThrow(problems::refusal);
  }

  /** Reads a file that another names, adding to that one's problems. Absent after an error. */
  public static Optional<WeatherFile> read(Path path, Problems problems) {
    int earlierErrors = problems.errorCount();
    Place whole = Place.whole(path);
    try {
      TextFile file = TextFile.read(path, MAX_MIB, problems);
      Head head = Head.of(file);
      Optional<Format> published = Published.recognise(head);
      Format format =
          published.isPresent() ? published.get() : Plain.recognise(head, whole, problems);
      List<Reading> readings = Readings.of(head.table(format.firstLine()), format, problems);
      if (problems.errorCount() > earlierErrors) {
        return Optional.empty();
      }
      Series series = Series.of(readings, whole, problems);
      Climate climate = series.climate().orElse(null);
      Sunlight sunlight = series.sunlight(format);
      if (climate == null) {
        problems.warn(
            "short weather",
            whole,
            "the weather covers only %s, and repeats outside them."
                .formatted(Amounts.time((double) sunlight.length().toSeconds())));
      }
      return Optional.of(new WeatherFile(sunlight, climate, problems.warnings()));
    } catch (Unreadable e) {
      e.addTo(problems);
      return Optional.empty();
    }
  }
}
