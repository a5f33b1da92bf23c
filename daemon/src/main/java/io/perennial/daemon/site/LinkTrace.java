package io.perennial.daemon.site;

import io.perennial.daemon.input.Table;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.text.Words;
import io.perennial.model.Link;
import io.perennial.model.Node;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Links from a k7 connectivity trace, each with the mean of its rows over time and channels.
 *
 * <p>Source: the format's README, github.com/keomabrun/k7.
 */
final class LinkTrace {
  private record Pair(int from, int to) {}

  private static final Range PDR = Range.ratio("0.9");
  static final Layout LAYOUT =
      new Layout(
          "k7 row",
          List.of("src", "dst", "pdr"),
          List.of(
              "src",
              "dst",
              "pdr",
              "datetime",
              "channel",
              "channels",
              "mean_rssi",
              "tx_count",
              "transaction_id"),
          List.of(),
          Table.MAX_LINES,
          "Use a shorter trace.");

  private LinkTrace() {}

  static List<Link> read(Rows rows, Roster roster) throws Unreadable {
    Map<Pair, DoubleSummaryStatistics> ratios = new LinkedHashMap<>();
    rows.read(
        LAYOUT,
        row -> {
          // The format leaves an end empty for a figure that covers all neighbours.
          if (!row.has("src") || !row.has("dst")) {
            return;
          }
          Pair pair = new Pair(roster.find(row, "src"), roster.find(row, "dst"));
          double ratio = row.requiredNumber("pdr", PDR);
          if (pair.from() >= 0 && pair.to() >= 0 && pair.from() != pair.to()) {
            ratios.computeIfAbsent(pair, first -> new DoubleSummaryStatistics()).accept(ratio);
          }
          if (ratios.size() > Limits.TRACE_LINKS) {
            throw new Unreadable(
                row.place("src"),
                "the trace is over the limit of %s. List them in a table of from, to and delivery."
                    .formatted(Words.count(Limits.TRACE_LINKS, "link")));
          }
        });
    List<Node> nodes = roster.nodes();
    return ratios.entrySet().stream()
        .map(
            link ->
                new Link(
                    nodes.get(link.getKey().from()).id(),
                    nodes.get(link.getKey().to()).id(),
                    link.getValue().getAverage()))
        .toList();
  }
}
