package io.perennial.daemon.input;

import io.perennial.daemon.text.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Rows in columns, as spreadsheets, scripts and people write them. They are never held whole. */
public final class Table {
  /** Takes one row, and may end the reading. */
  @FunctionalInterface
  public interface Taker {
    void take(Csv.Row row) throws Unreadable;
  }

  @FunctionalInterface
  private interface Test {
    boolean passes(Csv.Row row) throws Unreadable;
  }

  /** Blank lines count too, since each takes time. */
  public static final int MAX_LINES = 20_000_000;

  private final TextFile file;
  private final char delimiter;
  private final Csv.Row header;
  private final boolean headed;

  private Table(TextFile file, char delimiter, Csv.Row header, boolean headed) {
    this.file = file;
    this.delimiter = delimiter;
    this.header = header;
    this.headed = headed;
  }

  /**
   * Finds the table below whichever of the first lines names the most columns.
   *
   * @param known whether a cell, as written, is the name of a column that the caller reads
   */
  public static Optional<Table> find(TextFile file, Predicate<String> known, Problems problems)
      throws Unreadable {
    Header header = Header.find(file, known).orElse(null);
    if (header == null) {
      return Optional.empty();
    }
    try (Csv csv = new Csv(file, header.line(), header.delimiter())) {
      Optional<Csv.Row> names = csv.next();
      names.ifPresent(row -> header.warnOfRowsAbove(file, row.cells().size(), problems));
      return names.map(row -> new Table(file, header.delimiter(), row, true));
    }
  }

  /** Finds a table without a header, whose first row has these columns and ends in a number. */
  public static Optional<Table> unheaded(TextFile file, List<String> names) {
    List<Character> delimiters = List.of(';', '\t', '|', ',', Csv.SPACES);
    for (int i = 0; i < file.head().size() && !names.isEmpty(); i++) {
      String line = file.head().get(i).strip();
      if (line.startsWith("#")) {
        continue;
      }
      for (char delimiter : delimiters) {
        List<String> cells = Csv.split(line, delimiter);
        if (cells.size() == names.size()) {
          // Words in this shape are a header that the caller does not know.
          Csv.Row header = new Csv.Row(new Place(file.path(), i + 1), names);
          return Numerals.isNumber(cells.get(cells.size() - 1))
              ? Optional.of(new Table(file, delimiter, header, false))
              : Optional.empty();
        }
      }
      // Only a title may come first. A line with several numbers is a row of another shape.
      if (Stream.of(line.split("[\\s,;|]+")).filter(Numerals::isNumber).count() > 1) {
        break;
      }
    }
    return Optional.empty();
  }

  /** The rows from a line on, in a file whose layout the caller knows. */
  public static Table from(TextFile file, int firstLine, char delimiter) {
    return new Table(
        file, delimiter, new Csv.Row(new Place(file.path(), firstLine), List.of()), false);
  }

  /** What to say of a file in which no table is found, given a header that would do. */
  public static Unreadable notFound(TextFile file, String example) {
    boolean empty = file.head().stream().allMatch(String::isBlank);
    return new Unreadable(
        Place.whole(file.path()),
        (empty ? "the file is empty" : "no header was found")
            + ". Start with a line that names the columns, split by commas, semicolons or tabs: "
            + example);
  }

  /** The columns' names as written, and their line. */
  public Csv.Row header() {
    return header;
  }

  /** Whether the file names its columns itself. */
  public boolean isHeaded() {
    return headed;
  }

  /** A new reader of numbers, which expects the decimal mark that goes with the delimiter. */
  public Numerals numerals() {
    return new Numerals(delimiter == ';');
  }

  /** Hands over each row in turn, less blank ones, comments and repeats of the header. */
  public void read(Taker taker) throws Unreadable {
    until(all(taker));
  }

  /**
   * As {@link #read}, for a log: each line is a row, and stray quotes are forgiven, so that a line
   * cut short by a power failure spoils no other.
   */
  public void readByLine(Taker taker) throws Unreadable {
    untilByLine(all(taker));
  }

  /** The text that each row gives, for {@link Timestamps} to look ahead in. */
  public Timestamps.Column column(Function<Csv.Row, String> text) {
    return test -> untilByLine(row -> test.test(text.apply(row))).map(text);
  }

  /** Where the row after so many is, if there is one. Only a file that long is read to find out. */
  public Optional<Place> rowAfter(int count) throws Unreadable {
    if (file.lineCount() > MAX_LINES + 1) {
      throw new Unreadable(
          Place.whole(file.path()),
          "the file is over the limit of " + Words.count(MAX_LINES, "line") + ".");
    }
    int[] seen = {0};
    return file.lineCount() <= count
        ? Optional.empty()
        : until(row -> ++seen[0] > count).map(Csv.Row::place);
  }

  private static Test all(Taker taker) {
    return row -> {
      taker.take(row);
      return false;
    };
  }

  /** Two joined files have a second header. */
  private boolean isData(Csv.Row row) {
    return !row.isRemark() && !row.cells().equals(header.cells());
  }

  private Optional<Csv.Row> until(Test test) throws Unreadable {
    try (Csv csv = new Csv(file, header.place().line(), delimiter)) {
      for (Optional<Csv.Row> next = csv.next(); next.isPresent(); next = csv.next()) {
        Csv.Row row = next.get();
        if (isData(row) && test.passes(row)) {
          return next;
        }
      }
      return Optional.empty();
    }
  }

  private Optional<Csv.Row> untilByLine(Test test) throws Unreadable {
    int number = header.place().line();
    try (Ration ration = new Ration(file.reader(number));
        BufferedReader lines = new BufferedReader(ration)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        ration.renew();
        Csv.Row row = new Csv.Row(new Place(file.path(), number++), Csv.split(line, delimiter));
        if (isData(row) && test.passes(row)) {
          return Optional.of(row);
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      throw file.explain(e);
    }
  }
}
