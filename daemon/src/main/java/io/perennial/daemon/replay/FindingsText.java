package io.perennial.daemon.replay;

import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Columns;
import io.perennial.daemon.text.Words;
import io.perennial.model.Labels;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A replay's findings for a person: a table of nodes, each one's story, and what was skipped. */
final class FindingsText {
  private static final int MOST_STORIES = 20;
  private static final int MOST_UNHEARD = 10;

  private final Findings findings;

  FindingsText(Findings findings) {
    this.findings = findings;
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(headline(), ""));
    lines.addAll(table());
    List<Findings.Node> nodes = findings.nodes();
    for (Findings.Node node : nodes.subList(0, Math.min(MOST_STORIES, nodes.size()))) {
      lines.addAll(List.of("", node.id()));
      new NodeStory(node).sentences().forEach(sentence -> lines.add("  " + sentence));
    }
    if (nodes.size() > MOST_STORIES) {
      lines.addAll(List.of("", "For the story of any other node, add --node ID, or --json."));
    }
    if (!findings.unheard().isEmpty()) {
      lines.addAll(
          List.of("", "Listed, but never heard: " + Words.some(findings.unheard(), MOST_UNHEARD)));
    }
    section("Skipped:", findings.tally().skipped(), lines);
    section("Used despite a fault:", findings.tally().flawed(), lines);
    return lines.stream().map(Words::printable).toList();
  }

  static List<String> counts(List<Tally.Count> counts) {
    List<String> lines = new ArrayList<>();
    for (Tally.Count count : counts) {
      lines.add(
          "  %s %s, %s %s"
              .formatted(
                  Amounts.plain((double) count.entries()),
                  count.reason(),
                  count.entries() == 1 ? "at" : "the first at",
                  count.first()));
      lines.add("    " + count.detail());
    }
    return lines.stream().map(Words::printable).toList();
  }

  private String headline() {
    Instant start = findings.start();
    Instant end = findings.end();
    Tally tally = findings.tally();
    return "%s%s. Used %s of %s."
        .formatted(
            Words.count(findings.nodes().size(), "node"),
            start == null || end == null
                ? ""
                : ", from %s to %s UTC".formatted(NodeStory.minute(start), NodeStory.minute(end)),
            Amounts.plain((double) tally.used()),
            Words.count(tally.entries(), "message"));
  }

  private List<String> table() {
    Columns table =
        new Columns()
            .row("node", "state", "every", "level", "time left", "90% range", "changes", "gaps");
    for (Findings.Node node : findings.nodes()) {
      NodeStory story = new NodeStory(node);
      Duration interval = node.history().interval();
      table.row(
          node.id(),
          Labels.of(node.state()),
          interval == null ? NodeStory.NOTHING : NodeStory.length(interval),
          story.level(),
          story.timeLeft(),
          story.range(),
          String.valueOf(node.history().swapCount()),
          String.valueOf(node.history().gaps().count()));
    }
    return table.lines();
  }

  private static void section(String title, List<Tally.Count> counts, List<String> lines) {
    if (!counts.isEmpty()) {
      lines.addAll(List.of("", title));
      lines.addAll(counts(counts));
    }
  }
}
