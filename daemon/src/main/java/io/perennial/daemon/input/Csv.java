package io.perennial.daemon.input;

import io.perennial.daemon.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits a file into rows of cells, one at a time. */
public final class Csv implements AutoCloseable {
  public static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

  /** As a delimiter, any run of spaces and tabs. */
  public static final char SPACES = ' ';

  private static final Pattern BLANKS = Pattern.compile("[ \t]+");

  /** A row's trimmed cells, less the empty ones at its end. */
  public record Row(Place place, List<String> cells) {
    private static final Pattern RULE = Pattern.compile(":?[-=][-=+:]*");

    private static final Pattern SUMMARY =
        Pattern.compile("((grand )?totals?|sum|average):?", Pattern.CASE_INSENSITIVE);

    /** Empty past the row's end. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** A cell that knows its line. */
    public Value.Text text(int column) {
      return new Value.Text(place, cell(column));
    }

    /** Whether this is labelled as a spreadsheet's totals are. */
    public boolean isSummary() {
      return SUMMARY.matcher(cell(0)).matches();
    }

    /** Whether this is a blank row, a comment, a code fence or a rule under a header. */
    public boolean isRemark() {
      String first = cell(0);
      if (!first.isEmpty() && Character.isLetterOrDigit(first.charAt(0))) {
        return false;
      }
      return first.startsWith("# ")
          || first.equals("#")
          || first.startsWith("```")
          || cells.stream().allMatch(cell -> cell.isEmpty() || RULE.matcher(cell).matches());
    }
  }

  private final TextFile file;
  private final int firstLine;
  private final char delimiter;
  private final Ration ration;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  /** Starts at a line, counted from 1. */
  public Csv(TextFile file, int firstLine, char delimiter) throws Unreadable {
    this.file = file;
    this.firstLine = firstLine;
    this.delimiter = delimiter;
    try {
      ration = new Ration(file.reader(firstLine));
      parser =
          CSVFormat.DEFAULT
              .builder()
              .setDelimiter(delimiter)
              .setIgnoreEmptyLines(false)
              .setIgnoreSurroundingSpaces(delimiter != SPACES)
              .get()
              .parse(ration);
    } catch (IOException e) {
      throw file.explain(e);
    }
    records = parser.iterator();
  }

  /** Splits one line by itself. It forgives the stray quotes that titles and comments have. */
  public static List<String> split(String line, char delimiter) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    int lastQuote = line.lastIndexOf('"');
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '"' && quoted && line.startsWith("\"", i + 1)) {
        cell.append(line.charAt(i++));
      } else if (c == '"') {
        quoted = !quoted && i < lastQuote;
      } else if (c == delimiter && !quoted) {
        cells.add(cell.toString());
        cell.setLength(0);
      } else {
        cell.append(c);
      }
    }
    cells.add(cell.toString());
    return tidied(cells, delimiter);
  }

  /** The next row; absent at the end of the file. */
  public Optional<Row> next() throws Unreadable {
    Place place = new Place(file.path(), firstLine + (int) parser.getCurrentLineNumber());
    ration.renew();
    try {
      return records.hasNext()
          ? Optional.of(new Row(place, tidied(records.next().toList(), delimiter)))
          : Optional.empty();
    } catch (UncheckedIOException e) {
      if (ration.isSpent()) {
        throw new Unreadable(
            place,
            "the row is over the limit of %s. Look for a quote that is not closed."
                .formatted(Words.count(Ration.MAX_CHARS, "character")));
      }
      throw e.getCause() instanceof CSVException
          ? new Unreadable(
              place,
              "a quoted cell is not closed, or has text after it. Write a quote inside a cell as \"\".")
          : file.explain(Objects.requireNonNull(e.getCause()));
    }
  }

  @Override
  public void close() throws Unreadable {
    try {
      parser.close();
    } catch (IOException e) {
      throw file.explain(e);
    }
  }

  /** Exports write ="007" to keep a spreadsheet from dropping the zeros. */
  private static String unwrapped(String written) {
    String cell = Spelling.trim(written);
    return cell.startsWith("=\"") && cell.indexOf('"', 2) == cell.length() - 1
        ? cell.substring(2, cell.length() - 1)
        : cell;
  }

  private static List<String> tidied(List<String> written, char delimiter) {
    List<String> cells = written;
    if (delimiter == SPACES) {
      cells = new ArrayList<>();
      for (String cell : written) {
        cells.addAll(cell.contains("\t") ? List.of(BLANKS.split(cell, -1)) : List.of(cell));
      }
      cells.removeIf(String::isEmpty);
    }
    cells.replaceAll(Csv::unwrapped);
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }
}
