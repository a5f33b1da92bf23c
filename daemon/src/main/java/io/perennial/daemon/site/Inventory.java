package io.perennial.daemon.site;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.input.Numerals;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.input.Table;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.input.Value;
import io.perennial.daemon.text.Words;
import io.perennial.model.Link;
import io.perennial.model.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What tables of positions and of links say by themselves, before a site file is made for it.
 *
 * @param links empty if only positions were given
 * @param tabled whether the table of positions lists every node
 */
public record Inventory(
    List<Entry> entries, List<Link> links, boolean tabled, List<String> warnings) {
  /**
   * One node.
   *
   * @param cells what its row gave besides the id, by key, as a Double, a Boolean or a String
   */
  public record Entry(Node node, Map<String, Object> cells) {}

  private static final Pattern RATIO = Pattern.compile("(0([.,]\\d*)?|1([.,]0*)?|.*[eE]-\\d+)?");

  /** Puts 9 before 10. */
  private static final Comparator<String> BY_ID =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  /**
   * Reads positions, links or both.
   *
   * @param path a table of positions; or, by itself, a table of links or a k7 trace
   * @param linksPath the links between the nodes at those positions
   * @param capacityJoules that of a node whose row gives none
   * @throws Refusal with every error found, one a line
   */
  public static Inventory read(Path path, @Nullable Path linksPath, double capacityJoules) {
    Problems problems = new Problems(path);
    try {
      TableRows first = RowSource.table(path, problems);
      boolean positions = linksPath != null || !listsLinks(first);
      TableRows measured =
          linksPath != null ? RowSource.table(linksPath, problems) : positions ? null : first;
      Map<String, Fields> unplaced = measured == null ? new HashMap<>() : ends(measured, problems);
      List<Fields> rows = new ArrayList<>();
      Rows source =
          (layout, taker) -> {
            if (positions) {
              first.read(
                  layout,
                  row -> {
                    row.text("id").map(Spelling::composed).ifPresent(unplaced::remove);
                    taker.take(row);
                  });
            }
            for (Fields row : unplaced.values()) {
              taker.take(row);
            }
          };
      Roster roster =
          Roster.of(noting(source, rows), defaults(path, capacityJoules, problems), problems);
      List<Link> links = List.of();
      if (measured == null) {
        roster.requirePositions("links come from positions");
      } else {
        links = LinkList.read(measured, roster, Place.whole(path), problems);
      }
      if (rows.size() < 2) {
        problems.error(
            Place.whole(path),
            "the file names %s, but a site needs a sink and one more."
                .formatted(Words.count(rows.size(), "node")));
      }
      if (!problems.hasErrors()) {
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
          entries.add(new Entry(roster.nodes().get(i), cells(rows.get(i))));
        }
        return new Inventory(entries, links, positions && unplaced.isEmpty(), problems.warnings());
      }
    } catch (Unreadable e) {
      e.addTo(problems);
    }
    throw problems.refusal();
  }

  public boolean hasLinks() {
    return !links.isEmpty();
  }

  public List<Node> nodes() {
    return entries.stream().map(Entry::node).toList();
  }

  private static Rows noting(Rows source, List<Fields> seen) {
    return (layout, taker) ->
        source.read(
            layout,
            row -> {
              seen.add(row);
              taker.take(row);
            });
  }

  /** Without a header, three columns are links if a name comes twice and every value is a ratio. */
  private static boolean listsLinks(TableRows rows) throws Unreadable {
    Table table = rows.find(LinkList.LAYOUT).orElse(null);
    if (rows.isTrace() || table == null) {
      return rows.isTrace();
    }
    if (table.isHeaded()) {
      return table.header().cells().stream()
              .filter(name -> Headings.isKnown(name, LinkList.LAYOUT))
              .count()
          >= LinkList.LAYOUT.required().size();
    }
    Set<String> names = new HashSet<>();
    return rows.find(Roster.LAYOUT).filter(Table::isHeaded).isEmpty()
        && table.column(row -> row.cell(2)).first(cell -> !RATIO.matcher(cell).matches()).isEmpty()
        && table
            .column(row -> row.cell(0))
            .first(name -> names.size() > Limits.NODES || !names.add(name))
            .isPresent();
  }

  /** A row for each node at an end of a link. */
  private static Map<String, Fields> ends(TableRows links, Problems problems) throws Unreadable {
    Layout layout = links.isTrace() ? LinkTrace.LAYOUT : LinkList.LAYOUT;
    List<String> ends = layout.required().subList(0, 2);
    Map<String, Fields> rows = new TreeMap<>(BY_ID);
    // The table's own faults are reported once, when its links are read.
    links
        .quiet()
        .read(
            layout,
            row -> {
              // One past the limit is enough for the roster to refuse.
              if (ends.stream().flatMap(end -> row.text(end).stream()).distinct().count() == 2
                  && rows.size() <= Limits.NODES) {
                for (String end : ends) {
                  rows.computeIfAbsent(
                      Spelling.composed(row.text(end).orElseThrow()),
                      id -> single("id", new Value.Text(row.place(end), id), problems));
                }
              }
            });
    return rows;
  }

  private static Traits defaults(Path path, double capacityJoules, Problems problems) {
    Value capacity = new Value.Text(Place.whole(path), String.valueOf(capacityJoules));
    return Traits.BUILT_IN.overriddenBy(single("capacity_j", capacity, problems));
  }

  private static Fields single(String key, Value value, Problems problems) {
    Value.Keyed keyed = new Value.Keyed(value.place(), Map.of(key, value));
    return new Fields(keyed, "the node", new Numerals(false), problems);
  }

  private static Map<String, Object> cells(Fields row) {
    Map<String, Object> cells = new LinkedHashMap<>();
    for (String key : Traits.KEYS) {
      row.text(key).ifPresent(text -> cells.put(key, cell(row, key, text)));
    }
    return cells;
  }

  private static Object cell(Fields row, String key, String text) {
    return switch (key) {
      case "group", "curve" -> text;
      case "mains", "forwards" -> row.flag(key).orElseThrow();
      case "role", "chemistry", "harvester" ->
          text.toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-");
      default -> {
        // What carries a unit stays as it was written.
        double number = new Numerals(false).parse(key, new Value.Text(row.place(key), text), true);
        yield Double.isNaN(number) ? text : Double.valueOf(number);
      }
    };
  }
}
