package io.perennial.daemon.site;

import io.perennial.daemon.input.Csv;
import io.perennial.daemon.input.Numerals;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.input.Table;
import io.perennial.daemon.input.TextFile;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.input.Value;
import io.perennial.daemon.site.Headings.Column;
import io.perennial.daemon.text.Measure;
import io.perennial.daemon.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The nodes or links in a table. */
final class TableRows implements Rows {
  private static final List<String> K7_COLUMNS = List.of("datetime", "src", "dst", "pdr");

  private final TextFile file;
  private final Problems problems;

  TableRows(TextFile file, Problems problems) {
    this.file = file;
    this.problems = problems;
  }

  /** Whether this is a k7 trace: by its line of JSON, or by its columns if that has been lost. */
  boolean isTrace() {
    return file.head().stream().findFirst().orElse("").strip().startsWith("{")
        || file.head().stream()
            .map(Spelling::bare)
            .anyMatch(line -> K7_COLUMNS.stream().allMatch(line::contains));
  }

  /** The same rows, with their faults kept from the user. */
  TableRows quiet() {
    return new TableRows(file, new Problems(file.path()));
  }

  /** The table's shape, without a word about its faults. */
  Optional<Table> find(Layout layout) throws Unreadable {
    return find(layout, new Problems(file.path()));
  }

  @Override
  public void read(Layout layout, Taker taker) throws Unreadable {
    Table table =
        find(layout, problems)
            .orElseThrow(() -> Table.notFound(file, String.join(",", layout.required())));
    Csv.Row header = table.header();
    if (!table.isHeaded()) {
      problems.warn(
          "no header in " + file.path(),
          header.place(),
          "there is no header, so the columns are taken to be %s."
              .formatted(String.join(", ", header.cells())));
    }
    List<Column> columns = Headings.of(header, layout, problems);
    Optional<Place> excess = table.rowAfter(layout.most());
    if (excess.isPresent()) {
      throw layout.tooMany(excess.get());
    }
    Numerals numerals = table.numerals();
    table.read(
        row -> {
          if (!isSummary(row) && !isUnits(row, columns)) {
            checkWidth(row, columns.size());
            taker.take(new Fields(keyed(row, columns), "the " + layout.noun(), numerals, problems));
          }
        });
    numerals.finish(problems);
  }

  private Optional<Table> find(Layout layout, Problems faults) throws Unreadable {
    return Table.find(file, name -> Headings.isKnown(name, layout), faults)
        .or(() -> Table.unheaded(file, layout.unheaded()));
  }

  private boolean isSummary(Csv.Row row) {
    boolean summary = row.isSummary();
    if (summary) {
      problems.warn(
          "summary row in " + file.path(),
          row.place(),
          Words.quoted(row.cell(0)) + " looks like a spreadsheet's summary row, and is ignored.");
    }
    return summary;
  }

  /** A row of units is passed over if it agrees with the header. */
  private boolean isUnits(Csv.Row row, List<Column> columns) throws Unreadable {
    boolean units = false;
    for (int i = 0; i < Math.min(row.cells().size(), columns.size()); i++) {
      String cell = row.cell(i);
      if (!cell.isEmpty() && Character.isDigit(cell.charAt(0))) {
        return false;
      }
      Measure measure = Measure.ofKey(columns.get(i).key()).orElse(null);
      String unit =
          Spelling.trim(
              cell.replace('(', ' ').replace(')', ' ').replace('[', ' ').replace(']', ' '));
      if (measure != null && measure.has(unit)) {
        units = true;
        if (measure.convert(1, unit) != measure.convert(1, columns.get(i).unit())) {
          throw new Unreadable(
              row.place(),
              "this row of units gives %s for %s, which its heading does not. Remove the row, and put units in the header, as in \"Idle (mW)\"."
                  .formatted(Words.quoted(cell), columns.get(i).key()));
        }
      }
    }
    return units;
  }

  /** A row that is too wide is still read, so that its node's links are not blamed too. */
  private void checkWidth(Csv.Row row, int width) {
    List<String> cells = row.cells();
    if (cells.size() > width) {
      problems.error(
          row.place(),
          "the row has %s but the header has %s, which leaves %s over. Quote a cell that holds the delimiter, and write decimals as 0.9."
              .formatted(
                  Words.count(cells.size(), "cell"),
                  width,
                  Words.quoted(cells.get(cells.size() - 1))));
    }
  }

  private static Value.Keyed keyed(Csv.Row row, List<Column> columns) {
    Map<String, Value> entries = new HashMap<>();
    for (int i = 0; i < Math.min(row.cells().size(), columns.size()); i++) {
      String cell = row.cell(i);
      String unit = columns.get(i).unit();
      boolean bare =
          !unit.isEmpty()
              && !cell.isEmpty()
              && !cell.endsWith("%")
              && Measure.Written.of(cell).unit().isEmpty();
      entries.put(
          columns.get(i).key(), new Value.Text(row.place(), bare ? cell + " " + unit : cell));
    }
    return new Value.Keyed(row.place(), entries);
  }
}
