package io.perennial.daemon.weather;

import io.perennial.daemon.input.Csv;
import io.perennial.daemon.input.Timestamps;
import io.perennial.daemon.input.Unreadable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Recognises the formats in which weather is published. */
final class Published {
  private static final int EPW_ZONE = 8;
  private static final int EPW_IRRADIANCE = 13;
  private static final int EPW_WIDTH = 35;
  private static final int TMY3_ZONE = 3;

  private static final String TMY3_DATE = "datemmddyyyy";
  private static final String PVGIS_TIME = "time(utc)?";

  /** PVGIS writes this in both its CSV and its EPW files. */
  private static final String PVGIS_OFFSET = "Irradiance Time Offset (h)";

  private Published() {}

  static Optional<Format> recognise(Head head) throws Unreadable {
    Optional<Csv.Row> periods = head.startingWith("dataperiods");
    if (periods.isPresent()) {
      return Optional.of(epw(head, periods.get()));
    }
    Optional<Csv.Row> header = head.find(row -> Head.column(row, TMY3_DATE) >= 0);
    if (header.isPresent()) {
      return Optional.of(tmy3(head, header.get()));
    }
    header = head.find(row -> Head.column(row, PVGIS_TIME) >= 0);
    if (header.isPresent() && head.startingWith("latitudedecimaldegrees").isPresent()) {
      return Optional.of(pvgis(head, header.get()));
    }
    header = head.find(row -> Head.column(row, "year") >= 0 && Head.column(row, "hour") >= 0);
    return header.isPresent() ? Optional.of(nsrdb(head, header.get())) : Optional.empty();
  }

  /** Hours run from 1 to 24, and a row covers the time up to its minute of that hour. */
  private static Format epw(Head head, Csv.Row periods) throws Unreadable {
    Csv.Row location =
        head.startingWith("location")
            .orElseThrow(
                () ->
                    new Unreadable(
                        periods.place(),
                        "the EPW file has no LOCATION line above this one. Download it again."));
    int stepMinutes = 60 / Times.whole(periods, 2, "number of rows an hour", 1, 60);
    Format.Dating dating =
        row -> {
          int hour = Times.whole(row, 3, "hour", 1, 24);
          int minute = Times.whole(row, 4, "minute", 0, 60);
          int end = stepMinutes == 60 || minute == 0 ? 60 : minute;
          return Times.date(row, 0, 1, 2).atTime(hour - 1, 0).plusMinutes(end - stepMinutes);
        };
    // PVGIS names the local zone, but its rows are those of its CSV file: instants, in UTC.
    OptionalDouble offset = head.labelled(PVGIS_OFFSET);
    return new Format(
        periods.place().line() + 1,
        dating,
        List.of(EPW_IRRADIANCE),
        EPW_WIDTH,
        offset.isPresent()
            ? Times.hours(-1 - offset.getAsDouble())
            : Times.zone(location, EPW_ZONE),
        offset.isPresent() ? Format.Kind.INSTANT : Format.Kind.MEAN);
  }

  /** A row covers the hour that ends at its time. */
  private static Format tmy3(Head head, Csv.Row header) throws Unreadable {
    Csv.Row station =
        head.above(header)
            .orElseThrow(
                () ->
                    new Unreadable(
                        header.place(),
                        "the TMY3 file lacks its first line, which gives the time zone. Download it again."));
    int column = Format.irradiance(header, "ghi(wh?m2)?", "A TMY3 file names it GHI (W/m^2).");
    int date = Head.column(header, TMY3_DATE);
    int time = Head.column(header, "time(hhmm)?");
    if (time < 0) {
      throw new Unreadable(
          header.place(), "the TMY3 file has no column Time (HH:MM). Download it again.");
    }
    return Format.below(
        header,
        row ->
            Times.monthFirst(row, date)
                .atStartOfDay()
                .plus(Timestamps.ofDay(row.text(time)))
                .minusHours(1),
        List.of(column),
        Times.zone(station, TMY3_ZONE),
        Format.Kind.MEAN);
  }

  /** A typical year has G(h). An hourly series has the irradiance on a plane, whole or in parts. */
  private static Format pvgis(Head head, Csv.Row header) throws Unreadable {
    List<Integer> columns =
        Stream.of("gbi", "gdi", "gri").map(name -> Head.column(header, name)).toList();
    if (columns.contains(-1)) {
      columns = List.of(Format.irradiance(header, "g[hi]", "PVGIS names it G(h) or G(i)."));
    }
    if (Head.column(header, "gh") < 0 && head.labelled("Slope").orElse(Double.NaN) != 0) {
      throw new Unreadable(
          header.place(),
          "the irradiance is on a tilted or tracking plane, but must be horizontal. Download it with a fixed slope of 0.");
    }
    int time = Head.column(header, PVGIS_TIME);
    Timestamps timestamps = head.timestamps(header.place().line() + 1, row -> row.cell(time));
    Duration zone = Times.hours(-head.labelled(PVGIS_OFFSET).orElse(0));
    return Format.below(
        header,
        row -> Times.stamp(timestamps, row, row.cell(time)),
        columns,
        zone,
        Format.Kind.INSTANT);
  }

  /** Two lines above the header hold the names and the values of the place's details. */
  private static Format nsrdb(Head head, Csv.Row header) throws Unreadable {
    String zoneName = "timezone|tz";
    Optional<Csv.Row> values = head.above(header);
    int zone = values.flatMap(head::above).map(names -> Head.column(names, zoneName)).orElse(-1);
    int year = Head.column(header, "year");
    int month = Head.column(header, "month");
    int day = Head.column(header, "day");
    int hour = Head.column(header, "hour");
    int minute = Head.column(header, "minute");
    if (zone < 0 || month < 0 || day < 0) {
      throw new Unreadable(
          header.place(),
          "an NSRDB file needs the columns Year, Month, Day and Hour, below two lines that give its Time Zone. Download it again, or use the columns time,ghi.");
    }
    Format.Dating dating =
        row ->
            Times.date(row, year, month, day)
                .atTime(
                    Times.whole(row, hour, "hour", 0, 23),
                    minute < 0 ? 30 : Times.whole(row, minute, "minute", 0, 59));
    int column = Format.irradiance(header, "ghi(wm2)?", "Download it with the attribute GHI.");
    return Format.below(
        header,
        dating,
        List.of(column),
        Times.zone(values.orElseThrow(), zone),
        Format.Kind.INSTANT);
  }
}
