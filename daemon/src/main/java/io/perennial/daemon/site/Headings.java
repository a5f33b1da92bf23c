package io.perennial.daemon.site;

import static java.util.Map.entry;

import io.perennial.daemon.input.Csv;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.text.Measure;
import io.perennial.daemon.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Matches the names in a table's header to a layout's keys. */
final class Headings {
  /**
   * What a column holds.
   *
   * @param key empty if it is not read
   * @param unit that of its bare numbers; empty if it is the key's own
   */
  record Column(String key, String unit) {
    static final Column UNREAD = new Column("", "");
  }

  /** Other names for a key, as patterns of their letters and digits. */
  private static final Map<String, Pattern> SYNONYMS =
      Map.ofEntries(
          entry("id", Pattern.compile("(node|mote)(id)?|(device|sensor)id")),
          entry(Degrees.LATITUDE, Pattern.compile("(gps)?lat(itude)?(deg(rees)?)?")),
          entry(Degrees.LONGITUDE, Pattern.compile("(gps)?(lng|lon|long|longitude)(deg(rees)?)?")),
          entry("from", Pattern.compile("src|source|sender")),
          entry("to", Pattern.compile("dst|target|destination|receiver")),
          entry("delivery", Pattern.compile("pdr|prr|deliveryratio")));

  private static final Pattern WITH_UNIT =
      Pattern.compile("(.{1,40}?)[\\h_(\\[]{1,3}([^\\h_(\\[\\])]{1,8})[)\\]]?");

  private Headings() {}

  static boolean isKnown(String name, Layout layout) {
    return exact(name, layout).isPresent() || synonym(name, layout).isPresent();
  }

  static List<Column> of(Csv.Row header, Layout layout, Problems problems) throws Unreadable {
    List<String> present =
        header.cells().stream().flatMap(n -> exact(n, layout).stream()).map(Column::key).toList();
    List<Column> columns = new ArrayList<>();
    List<String> keys = new ArrayList<>();
    for (String name : header.cells()) {
      Column column =
          exact(name, layout)
              .or(() -> synonym(name, layout).filter(other -> !present.contains(other.key())))
              .orElseGet(() -> unknown(name, header, present, layout, problems));
      if (keys.contains(column.key())) {
        problems.error(
            header.place(), "there are two columns named " + column.key() + ". Keep one.");
        column = Column.UNREAD;
      }
      columns.add(column);
      if (!column.key().isEmpty()) {
        keys.add(column.key());
      }
    }
    List<String> missing = layout.required().stream().filter(key -> !keys.contains(key)).toList();
    if (!missing.isEmpty()) {
      throw new Unreadable(
          header.place(),
          "the header lacks %s. Name the columns %s."
              .formatted(String.join(" and ", missing), String.join(",", layout.required())));
    }
    return columns;
  }

  /** A near miss is an error, since its values would be lost. Others are the user's own notes. */
  private static Column unknown(
      String name, Csv.Row header, List<String> present, Layout layout, Problems problems) {
    if (name.isEmpty()) {
      return Column.UNREAD;
    }
    String what = "the column " + Words.quoted(name) + " is not a field of a " + layout.noun();
    Optional<String> meant =
        Spelling.nearest(name, layout.keys()).filter(key -> !present.contains(key));
    if (meant.isPresent()) {
      problems.error(header.place(), what + ". " + Spelling.didYouMean(meant.get()));
    } else {
      problems.warn(what, header.place(), what + ", and is ignored.");
    }
    return new Column(meant.orElse(""), "");
  }

  /** A key in any case and punctuation, or with another unit, as in "Idle (µW)". */
  private static Optional<Column> exact(String name, Layout layout) {
    String bare = Spelling.bare(name).replaceFirst("^([xyz])m$", "$1");
    Optional<String> key =
        layout.keys().stream().filter(one -> one.replace("_", "").equals(bare)).findFirst();
    Matcher parts = WITH_UNIT.matcher(name);
    if (key.isPresent() || !parts.matches()) {
      return key.map(found -> new Column(found, name.contains("%") ? "%" : ""));
    }
    String stem = Spelling.bare(parts.group(1));
    String unit = parts.group(2);
    return layout.keys().stream()
        .filter(one -> Spelling.bare(one.replaceFirst("_[^_]*$", "")).equals(stem))
        .filter(one -> Measure.ofKey(one).filter(measure -> measure.has(unit)).isPresent())
        .findFirst()
        .map(found -> new Column(found, unit));
  }

  private static Optional<Column> synonym(String name, Layout layout) {
    String bare = Spelling.bare(name);
    return layout.keys().stream()
        .filter(key -> SYNONYMS.containsKey(key) && SYNONYMS.get(key).matcher(bare).matches())
        .findFirst()
        .map(key -> new Column(key, name.contains("%") ? "%" : ""));
  }
}
