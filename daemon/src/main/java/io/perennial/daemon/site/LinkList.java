package io.perennial.daemon.site;

import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.Table;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.text.Words;
import io.perennial.model.Link;
import io.perennial.model.NodeId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Links that are listed one a row, or else those of a trace. */
final class LinkList {
  private static final List<String> KEYS = List.of("from", "to", "delivery");
  static final Layout LAYOUT =
      new Layout("link", KEYS, KEYS, KEYS, Limits.LINKS, "Leave out the weakest.");
  private static final Range DELIVERY = Range.ratio("0.9");

  private final Roster roster;
  private final Problems problems;
  private final List<Link> links = new ArrayList<>();

  // A map of millions of links would outweigh the links, so repeats are found by sorting numbers.
  private final LongStream.Builder pairsAndIndexes = LongStream.builder();
  private final IntStream.Builder lines = IntStream.builder();
  private Place last;

  private LinkList(Roster roster, Place start, Problems problems) {
    this.roster = roster;
    this.last = start;
    this.problems = problems;
  }

  static List<Link> read(Rows rows, Roster roster, Place start, Problems problems)
      throws Unreadable {
    if (rows instanceof TableRows table && table.isTrace()) {
      return LinkTrace.read(rows, roster);
    }
    boolean survey =
        rows instanceof TableRows table && table.find(LAYOUT).filter(Table::isHeaded).isEmpty();
    LinkList list = new LinkList(roster, start, problems);
    rows.read(LAYOUT, survey ? list::addIfHeard : list::add);
    list.reportRepeats();
    return list.links;
  }

  static Unreadable tooMany(Place place, String fix) {
    return new Unreadable(
        place, "the site is over the limit of " + Words.count(Limits.LINKS, "link") + ". " + fix);
  }

  /** A table without a header is a raw survey, which lists every pair whether heard or not. */
  private void addIfHeard(Fields row) throws Unreadable {
    if (!row.has("delivery")) {
      row.warn("delivery", "is missing, so the row is ignored.");
    } else if (!row.text("from").equals(row.text("to"))
        && row.requiredNumber("delivery", DELIVERY) > 0) {
      add(row);
    }
  }

  private void add(Fields row) throws Unreadable {
    int from = roster.find(row, "from");
    int to = roster.find(row, "to");
    double delivery = row.requiredNumber("delivery", DELIVERY);
    if (from < 0 || to < 0) {
      return;
    }
    last = row.place("from");
    if (from == to) {
      problems.error(
          last, "the link joins " + Words.quoted(id(from).value()) + " to itself. Remove it.");
      return;
    }
    if (links.size() == Limits.LINKS) {
      throw LAYOUT.tooMany(last);
    }
    pairsAndIndexes.add(((long) from * Limits.NODES + to) * Limits.LINKS + links.size());
    lines.add(last.line());
    links.add(new Link(id(from), id(to), delivery));
  }

  private void reportRepeats() {
    long[] sorted = pairsAndIndexes.build().sorted().toArray();
    int[] lineOf = lines.build().toArray();
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] / Limits.LINKS == sorted[i - 1] / Limits.LINKS) {
        int repeat = (int) (sorted[i] % Limits.LINKS);
        Link link = links.get(repeat);
        problems.error(
            new Place(last.file(), lineOf[repeat]),
            "the link from %s to %s is also on line %s. Keep one."
                .formatted(
                    Words.quoted(link.from().value()),
                    Words.quoted(link.to().value()),
                    lineOf[(int) (sorted[i - 1] % Limits.LINKS)]));
      }
    }
  }

  private NodeId id(int index) {
    return roster.nodes().get(index).id();
  }
}
