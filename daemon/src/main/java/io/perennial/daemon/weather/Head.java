package io.perennial.daemon.weather;

import io.perennial.daemon.input.Csv;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.input.Table;
import io.perennial.daemon.input.TextFile;
import io.perennial.daemon.input.Timestamps;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The first lines of a file, split at one delimiter. They tell its format. */
record Head(TextFile file, char delimiter, List<Csv.Row> rows) {
  /** Takes the delimiter that splits the most lines, and of two that tie, the rarer in prose. */
  static Head of(TextFile file) {
    List<String> lines = file.head();
    char delimiter = ',';
    long most = 1;
    for (char candidate : Csv.DELIMITERS) {
      long split = lines.stream().filter(line -> line.indexOf(candidate) >= 0).count();
      // Decimal commas put a comma on every line of a file that has another delimiter.
      if (split >= most || 2 * split > lines.size()) {
        most = split;
        delimiter = candidate;
      }
    }
    List<Csv.Row> rows = new ArrayList<>();
    for (String line : lines) {
      rows.add(new Csv.Row(new Place(file.path(), rows.size() + 1), Csv.split(line, delimiter)));
    }
    return new Head(file, delimiter, rows);
  }

  /** The rows from a line on. */
  Table table(int firstLine) {
    return Table.from(file, firstLine, delimiter);
  }

  /** A reader for the times that the rows from a line on give. */
  Timestamps timestamps(int firstLine, Function<Csv.Row, String> time) {
    return new Timestamps(ZoneOffset.UTC, table(firstLine).column(time));
  }

  Optional<Csv.Row> find(Predicate<Csv.Row> test) {
    return rows.stream().filter(test).findFirst();
  }

  /** The first row that starts with these letters and digits, in lower case. */
  Optional<Csv.Row> startingWith(String bare) {
    return find(row -> Spelling.bare(row.cell(0)).startsWith(bare));
  }

  /** The nearest row above another that is not blank. */
  Optional<Csv.Row> above(Csv.Row row) {
    return rows.subList(0, row.place().line() - 1).stream()
        .filter(other -> !other.isRemark())
        .reduce((higher, lower) -> lower);
  }

  /** The number after a label, as in "Slope: 30 deg.", on whichever line has it. */
  OptionalDouble labelled(String label) {
    Pattern pattern =
        Pattern.compile(
            Pattern.quote(label) + "[:\\s,;|]*(-?\\d{1,3}(?:[.,]\\d+)?)", Pattern.CASE_INSENSITIVE);
    return rows.stream()
        .map(row -> pattern.matcher(String.join(String.valueOf(delimiter), row.cells())))
        .filter(Matcher::find)
        .mapToDouble(found -> Double.parseDouble(found.group(1).replace(',', '.')))
        .findFirst();
  }

  /** The first column whose letters and digits, in lower case, match a pattern; or -1. */
  static int column(Csv.Row header, String pattern) {
    return IntStream.range(0, header.cells().size())
        .filter(i -> Spelling.bare(header.cell(i).replace('²', '2')).matches(pattern))
        .findFirst()
        .orElse(-1);
  }
}
