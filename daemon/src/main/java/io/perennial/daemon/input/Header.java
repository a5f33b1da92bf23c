package io.perennial.daemon.input;

import io.perennial.daemon.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The line that names a table's columns. Whatever is above it, such as a title, is passed over. */
record Header(int line, char delimiter) {
  /** Picks the line and the delimiter that give the most known columns. */
  static Optional<Header> find(TextFile file, Predicate<String> known) {
    List<String> lines = file.head();
    Header best = null;
    long most = 0;
    for (int i = 0; i < lines.size(); i++) {
      for (char delimiter : Csv.DELIMITERS) {
        long count = Csv.split(lines.get(i), delimiter).stream().distinct().filter(known).count();
        if (count > most) {
          most = count;
          best = new Header(i + 1, delimiter);
        }
      }
    }
    // A title has spaces too, and may have a column's name among its words.
    for (int i = 0; i < lines.size() && most < 2; i++) {
      List<String> words = Csv.split(lines.get(i), Csv.SPACES);
      long count = words.stream().distinct().filter(known).count();
      if (count >= 2 && 2 * count > words.size() && words.stream().allMatch(Header::isWord)) {
        return Optional.of(new Header(i + 1, Csv.SPACES));
      }
    }
    return Optional.ofNullable(best);
  }

  /** Sorting a sheet can move its header down among the rows, and those above would be lost. */
  void warnOfRowsAbove(TextFile file, int width, Problems problems) {
    for (int i = 0; i < line - 1; i++) {
      String text = file.head().get(i).strip();
      boolean remark = text.startsWith("#") || text.startsWith("{") || text.startsWith("%");
      long filled = Csv.split(text, delimiter).stream().filter(cell -> !cell.isEmpty()).count();
      if (!remark && (delimiter == Csv.SPACES ? filled == width : filled > 1)) {
        problems.warn(
            "above the header of " + file.path(),
            new Place(file.path(), i + 1),
            "%s is above the header on line %s, and is ignored. If it is a row, move it below."
                .formatted(Words.quoted(text), line));
      }
    }
  }

  private static boolean isWord(String text) {
    return Csv.DELIMITERS.stream().noneMatch(delimiter -> text.indexOf(delimiter) >= 0);
  }
}
