package io.perennial.daemon.weather;

import io.perennial.daemon.input.Csv;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.Timestamps;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.text.Words;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Recognises a table of times and values, such as a logger or a script writes. */
final class Plain {
  private static final String TIME = "(date)?time(stamp)?(utc|s)?|t";
  private static final String IRRADIANCE =
      "(ghi|gh|(global|solar)?(horizontal)?irradiance|(global|solar|shortwave)radiation|value)(w(per)?m2)?|w(atts)?(per)?m2";

  private Plain() {}

  static Format recognise(Head head, Place file, Problems problems) throws Unreadable {
    Optional<Csv.Row> header =
        head.find(
            row ->
                !row.isRemark() && row.cells().size() > 1 && Head.column(row, TIME + "|date") >= 0);
    if (header.isPresent()) {
      return headed(head, header.get(), problems);
    }
    Optional<Csv.Row> first = head.find(row -> !row.isRemark());
    if (first.isEmpty()) {
      throw new Unreadable(file, "the file is empty, or does not start with lines of weather.");
    }
    Csv.Row row = first.get();
    if (row.cells().size() == 2 && Timestamps.resembles(row.cell(0))) {
      Format.Dating dating =
          dating(head, row.place().line(), each -> each.cell(0), false, problems);
      return new Format(row.place().line(), dating, List.of(1), 2, Duration.ZERO, Format.Kind.MEAN);
    }
    throw new Unreadable(
        file,
        row.cell(0).startsWith("{")
            ? "this is JSON. Download the weather as CSV or EPW."
            : "this is not an EPW, TMY3, PVGIS or NSRDB file, and has no column named time. A table of your own starts with the line time,ghi.");
  }

  private static Format headed(Head head, Csv.Row header, Problems problems) throws Unreadable {
    int time = Head.column(header, TIME);
    int date = Head.column(header, "date");
    boolean utc = Head.column(header, ".*time.*utc") >= 0;
    boolean elapsed = Head.column(header, "times") >= 0;
    int column = Format.irradiance(header, IRRADIANCE, "Name it ghi, and give it in W/m2.");
    Function<Csv.Row, String> text =
        row -> ((date < 0 ? "" : row.cell(date)) + " " + (time < 0 ? "" : row.cell(time))).strip();
    Format.Dating dating =
        elapsed
            ? row ->
                Series.NOMINAL_NEW_YEAR.plusSeconds(
                    Times.whole(row, time, "time_s", 0, Integer.MAX_VALUE))
            : dating(head, header.place().line() + 1, text, utc, problems);
    return Format.below(header, dating, List.of(column), Duration.ZERO, Format.Kind.MEAN);
  }

  private static Format.Dating dating(
      Head head, int firstLine, Function<Csv.Row, String> text, boolean utc, Problems problems) {
    Timestamps timestamps = head.timestamps(firstLine, text);
    return row -> {
      boolean warned = utc || timestamps.zoneAssumed();
      LocalDateTime time = Times.stamp(timestamps, row, text.apply(row));
      if (!warned && timestamps.zoneAssumed()) {
        problems.warn(
            "no zone",
            row.place(),
            "the time %s has no zone, and is taken as UTC. End each with Z, or an offset such as -06:00."
                .formatted(Words.quoted(text.apply(row))));
      }
      return time;
    };
  }
}
