package io.perennial.daemon.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.daemon.input.Csv;
import io.perennial.daemon.input.Numerals;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.Table;
import io.perennial.daemon.input.TextFile;
import io.perennial.daemon.input.Timestamps;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.input.Value;
import io.perennial.daemon.replay.ColumnChoices.Column;
import io.perennial.daemon.replay.Heading.Subject;
import io.perennial.daemon.text.Words;
import io.perennial.model.Level;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import java.time.Instant;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a table's rows into reports, or into messages if it has a topic and a payload. */
final class TableLog {
  private static final int SAMPLED_ROWS = 20_000;

  /** Campbell's loggers write a row of units and one of statistics below the names. */
  private static final int MOST_LABEL_ROWS = 2;

  /** Loggers mark a failed thermometer with such values as -999 and 327.67. */
  private static final double MOST_CELSIUS = 120;

  private final Table table;
  private final Map<Subject, Column> columns;
  private final Map<Subject, MeasuredColumn> measures = new EnumMap<>(Subject.class);
  private final Timestamps timestamps;
  private final Numerals counters;
  private final String soleNode;
  private final long sampleEvery;
  private long surveyed;
  private int labelRows;
  private int lastLabelLine;

  /**
   * Finds the table in a file.
   *
   * @param soleNode whose rows they are, if no column says
   */
  TableLog(TextFile file, ColumnChoices choices, ZoneId zone, String soleNode, Problems problems)
      throws Unreadable {
    table =
        Table.find(file, choices::isKnown, problems)
            .orElseThrow(
                () ->
                    Table.notFound(
                        file,
                        "time,node,battery_v. For other names, add --column. A log of messages needs a topic on each line."));
    columns = choices.in(table.header());
    this.soleNode = soleNode;
    sampleEvery = 1 + file.lineCount() / SAMPLED_ROWS;
    timestamps = new Timestamps(zone, table.column(this::timeText));
    counters = table.numerals();
    if (holdsMessages()) {
      return;
    }
    if (!isTimed()) {
      throw ColumnChoices.missing(table.header(), "the time", "time");
    }
    if (!columns.containsKey(Subject.BATTERY)) {
      throw ColumnChoices.missing(table.header(), "the battery's level", "battery_v");
    }
    for (Subject subject : List.of(Subject.BATTERY, Subject.TEMPERATURE)) {
      Column column = columns.get(subject);
      if (column != null) {
        measures.put(subject, new MeasuredColumn(column, table.numerals()));
      }
    }
  }

  void read(Entries entries, Problems problems) throws Unreadable {
    if (holdsMessages()) {
      // A payload may span lines, inside its quotes.
      table.read(row -> take(row, entries));
      return;
    }
    table.readByLine(this::survey);
    for (MeasuredColumn measure : measures.values()) {
      measure.settle(table.header().place(), problems);
    }
    table.readByLine(row -> take(row, entries));
    measures.values().forEach(measure -> measure.finish(problems));
  }

  private void survey(Csv.Row row) {
    if (surveyed == 0
        && labelRows < MOST_LABEL_ROWS
        && row.cells().stream().noneMatch(cell -> cell.matches("[-+]?\\d.*"))) {
      labelRows++;
      lastLabelLine = row.place().line();
      measures.values().forEach(measure -> measure.label(row));
    } else if (surveyed++ % sampleEvery == 0) {
      measures.values().forEach(measure -> measure.sample(row));
    }
  }

  private void take(Csv.Row row, Entries entries) {
    if (row.place().line() <= lastLabelLine) {
      return;
    }
    try {
      int width = table.header().cells().size();
      if (row.cells().size() > width) {
        throw new Unreadable(
            row.place(),
            "the row has %s but the header has %d. Two rows may have run together."
                .formatted(Words.count(row.cells().size(), "cell"), width));
      }
      if (holdsMessages()) {
        byte[] payload = cell(row, Subject.PAYLOAD).getBytes(UTF_8);
        Instant received = isTimed() ? time(row) : null;
        entries.message(row.place(), cell(row, Subject.TOPIC), payload, received, false);
      } else {
        entries.report(row.place(), report(row));
      }
    } catch (Unreadable e) {
      entries.unreadable(e);
    }
  }

  private Report report(Csv.Row row) throws Unreadable {
    Instant time = time(row);
    String node = columns.containsKey(Subject.NODE) ? cell(row, Subject.NODE) : soleNode;
    if (node.isEmpty() || node.length() > Limits.ID_CHARS) {
      throw new Unreadable(
          row.place(), "the node's id must have 1 to " + Limits.ID_CHARS + " characters.");
    }
    Level level =
        Objects.requireNonNull(measures.get(Subject.BATTERY))
            .read(row)
            .map(amount -> amount.unit().level(amount.value()))
            .orElseGet(Level.Unknown::new);
    Double seq = counter(row, Subject.SEQ);
    Double boot = counter(row, Subject.BOOT);
    return new Report(
        new NodeId(node),
        level,
        seq == null ? null : seq.longValue(),
        boot == null ? null : boot.longValue(),
        time,
        counter(row, Subject.HARVESTED),
        null,
        List.of(),
        celsius(row),
        null);
  }

  private @Nullable Double celsius(Csv.Row row) throws Unreadable {
    MeasuredColumn temperature = measures.get(Subject.TEMPERATURE);
    return temperature == null
        ? null
        : temperature
            .read(row)
            .map(amount -> amount.unit().toStandard(amount.value()))
            .filter(celsius -> Math.abs(celsius) <= MOST_CELSIUS)
            .orElse(null);
  }

  private @Nullable Double counter(Csv.Row row, Subject subject) throws Unreadable {
    Column column = columns.get(subject);
    if (column == null || MeasuredColumn.isAbsent(row.cell(column.index()))) {
      return null;
    }
    Value.Text cell = row.text(column.index());
    // A count has no decimals, so any mark before three last digits sets off thousands.
    String digits =
        subject == Subject.HARVESTED
            ? cell.text()
            : cell.text().replaceAll("[.,](?=\\d{3}(?!\\d))", "");
    double value = counters.parse(column.name(), new Value.Text(row.place(), digits), false);
    if (!Double.isFinite(value) || value < 0) {
      throw new Unreadable(
          row.place(),
          "the cell under %s is %s but must be a number, 0 or more."
              .formatted(Words.quoted(column.name()), cell.shown()));
    }
    return value;
  }

  private Instant time(Csv.Row row) throws Unreadable {
    return timestamps.parse(new Value.Text(row.place(), timeText(row)));
  }

  /** The date and the time of day may stand in one column or in two. */
  private String timeText(Csv.Row row) {
    String time = cell(row, Subject.TIME);
    return !columns.containsKey(Subject.DATE) || Timestamps.resembles(time)
        ? time
        : Stream.of(cell(row, Subject.DATE), time)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(" "));
  }

  private String cell(Csv.Row row, Subject subject) {
    Column column = columns.get(subject);
    return column == null ? "" : row.cell(column.index());
  }

  private boolean isTimed() {
    return columns.containsKey(Subject.TIME) || columns.containsKey(Subject.DATE);
  }

  private boolean holdsMessages() {
    return columns.containsKey(Subject.TOPIC) && columns.containsKey(Subject.PAYLOAD);
  }
}
