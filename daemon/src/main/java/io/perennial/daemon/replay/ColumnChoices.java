package io.perennial.daemon.replay;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.input.Csv;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.replay.Heading.Subject;
import io.perennial.daemon.text.Words;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Says which column of a table holds what: as the user has chosen, or else by its name. */
final class ColumnChoices {
  /** A column that is read. */
  record Column(int index, String name, Heading heading) {}

  /** As in a report, the level that needs the least guessing is taken. */
  private static final Comparator<Heading> SUREST_FIRST =
      Comparator.comparing(
              Heading::unit,
              Comparator.nullsLast(Comparator.comparingInt(ColumnUnits.BEST_FIRST::indexOf)))
          .thenComparingInt(Heading::rank);

  private record Choice(Heading heading, String column) {}

  private final Map<Subject, Choice> chosen = new EnumMap<>(Subject.class);

  /**
   * Takes the user's choices.
   *
   * @param columns a column's name as written, by the name that it should have had. An empty one
   *     says that no column is to be read as that
   */
  ColumnChoices(Map<String, String> columns) {
    columns.forEach(
        (key, column) -> {
          Heading heading = Heading.of(key).orElseThrow(() -> unknown(key));
          if (chosen.put(heading.subject(), new Choice(heading, column)) != null) {
            throw Refusal.badInput(
                "--column %s names what another --column has named. Keep one.".formatted(key));
          }
        });
  }

  boolean isKnown(String name) {
    return Heading.of(name).isPresent() || isChosen(name);
  }

  Map<Subject, Column> in(Csv.Row header) throws Unreadable {
    Map<Subject, Column> found = new EnumMap<>(Subject.class);
    for (int i = 0; i < header.cells().size(); i++) {
      String name = header.cell(i);
      Optional<Heading> heading = Heading.of(name).filter(h -> !chosen.containsKey(h.subject()));
      if (heading.isPresent() && !isChosen(name)) {
        found.merge(
            heading.get().subject(),
            new Column(i, name, heading.get()),
            (a, b) -> SUREST_FIRST.compare(a.heading(), b.heading()) <= 0 ? a : b);
      }
    }
    for (Choice choice : chosen.values()) {
      if (!choice.column().isEmpty()) {
        found.put(choice.heading().subject(), find(choice, header));
      }
    }
    return found;
  }

  /** What to say when a header lacks a column, given the {@code --column} key that names it. */
  static Unreadable missing(Csv.Row header, String what, String key) {
    return new Unreadable(
        header.place(),
        "no column is known to hold %s. Name it, as in --column %s=NAME. The columns are %s."
            .formatted(what, key, listed(header)));
  }

  private boolean isChosen(String name) {
    return !name.isEmpty() && chosen.values().stream().anyMatch(c -> same(c.column(), name));
  }

  private static Column find(Choice choice, Csv.Row header) throws Unreadable {
    int index =
        IntStream.range(0, header.cells().size())
            .filter(i -> same(choice.column(), header.cell(i)))
            .findFirst()
            .orElse(-1);
    if (index < 0) {
      throw new Unreadable(
          header.place(),
          "--column names %s, but there is no such column. %s"
              .formatted(
                  Words.quoted(choice.column()),
                  Spelling.suggest(
                      choice.column(), header.cells(), "The columns are " + listed(header) + ".")));
    }
    return new Column(index, header.cell(index), choice.heading());
  }

  private static boolean same(String a, String b) {
    return ColumnUnits.bare(Spelling.composed(a)).equals(ColumnUnits.bare(Spelling.composed(b)));
  }

  private static String listed(Csv.Row header) {
    List<String> names = header.cells().stream().map(Words::quoted).toList();
    return Words.some(names, 20);
  }

  private static Refusal unknown(String key) {
    return Refusal.badInput(
        Words.printable(
            "--column starts with "
                + Words.quoted(key)
                + " but must start with one of time, date, node, battery_v, battery_mv,"
                + " battery_pct, energy_j, temperature_c, temperature_f, temperature_k, seq, boot,"
                + " harvested_j, topic and payload, as in --column battery_v=VBATT."));
  }
}
