package io.perennial.daemon.init;

import com.fasterxml.jackson.databind.node.TextNode;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.site.Inventory;
import io.perennial.daemon.text.Words;
import io.perennial.model.Node;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of a first site file, in which every value that the input did not give is marked. */
public final class Draft {
  /** Two alkaline AA cells. */
  public static final double CAPACITY_JOULES = 27_000;

  /** A relay may hear and send every packet, each in four attempts of 10 ms. */
  private static final double SECONDS_PER_PACKET = 0.08;

  /** Text that no YAML reader takes for a number, a flag or null. */
  private static final Pattern PLAIN =
      Pattern.compile("(?!(?i:true|false|null|yes|no|on|off|y|n)$)[A-Za-z][\\w./-]*");

  private static final String TEMPLATE =
      """
      # yaml-language-server: $schema=%s
      # Lifetimes mean little until the values marked GUESS are your own.
      version: 1
      site: %s

      cycle:
      %s

      radio:
        tx_j: 1.635e-4      # GUESS: one attempt to send, by a TSCH mote at 3 V
        rx_j: 9.78e-5       # GUESS: one attempt to receive
      %s

      # For each node that does not give its own. A solar node adds panel_m2.
      defaults:
      %s
        idle_w: 1.5e-5      # GUESS: the steady draw, 5 microamperes at 3 V
        sense_j: 2.0e-4     # GUESS: taking one sample

      %s""";

  private final Inventory inventory;
  private final Sinks sinks;
  private final double rangeMetres;
  private final boolean rangeGuessed;

  private Draft(Inventory inventory, Sinks sinks, double rangeMetres, boolean rangeGuessed) {
    this.inventory = inventory;
    this.sinks = sinks;
    this.rangeMetres = rangeMetres;
    this.rangeGuessed = rangeGuessed;
  }

  /** Guesses the sink and the range, where they are not given. */
  public static Draft of(Inventory inventory, List<String> sinkIds, @Nullable Double rangeMetres) {
    Sinks sinks = Sinks.choose(inventory, sinkIds);
    if (inventory.hasLinks()) {
      if (rangeMetres != null) {
        throw Refusal.badInput(
            "--range-m does not suit a trace or a table of links, whose links are measured. Leave it out.");
      }
      return new Draft(inventory, sinks, Double.NaN, false);
    }
    return rangeMetres == null
        ? new Draft(inventory, sinks, Reach.guessMetres(inventory.nodes(), sinks.ids()), true)
        : new Draft(inventory, sinks, rangeMetres, false);
  }

  /** What was guessed, as sentences. */
  public List<String> guesses() {
    List<String> guesses = new ArrayList<>();
    if (sinks.guess() != null) {
      List<String> ids = sinks.ids().stream().map(id -> Words.quoted(id.value())).toList();
      guesses.add(
          "Guessed the sink: %s, %s. --sink names another."
              .formatted(Words.some(ids, 5), sinks.guess()));
    }
    if (rangeGuessed) {
      guesses.add("Guessed the range: %s m. --range-m gives another.".formatted(yaml(rangeMetres)));
    }
    guesses.add("Guessed the period, the radio's costs, and the default battery and draw.");
    return guesses;
  }

  /**
   * The file.
   *
   * @param source the path from the site file to the table of nodes
   * @param links that to the table or trace of links, if there is one
   */
  public String text(String name, String source, String links) {
    double packets = inventory.nodes().stream().mapToDouble(Node::packets).sum();
    double periodSeconds = 60 * Math.max(1, Math.ceil(packets * SECONDS_PER_PACKET / 60));
    return TEMPLATE.formatted(
        Folder.SCHEMA,
        yaml(name),
        setting("period_s", periodSeconds, "GUESS: the time between samples"),
        inventory.hasLinks()
            ? "\n# As measured. In a trace, each link gets the mean of its rows.\nlinks: "
                + yaml(links)
            : setting(
                "range_m",
                rangeMetres,
                (rangeGuessed ? "GUESS: " : "") + "nodes this close are linked, without loss"),
        setting("capacity_j", CAPACITY_JOULES, "GUESS: two alkaline AA cells"),
        nodes(source));
  }

  /** A table that names its own sinks stays the one list of nodes. Any other is written out. */
  private String nodes(String source) {
    if (inventory.tabled()
        && inventory.nodes().stream().filter(Node::isSink).count() == sinks.ids().size()) {
      return "nodes: " + yaml(source) + "\n";
    }
    StringBuilder text = new StringBuilder("nodes:\n");
    inventory.entries().stream().filter(this::isSink).forEach(sink -> text.append(row(sink)));
    inventory.entries().stream().filter(one -> !isSink(one)).forEach(one -> text.append(row(one)));
    return text.toString();
  }

  private boolean isSink(Inventory.Entry entry) {
    return sinks.ids().contains(entry.node().id());
  }

  private String row(Inventory.Entry entry) {
    boolean sink = isSink(entry);
    StringJoiner row = new StringJoiner(", ", "  - {", "}");
    row.add("id: " + yaml(entry.node().id().value()));
    if (sink) {
      row.add("role: sink");
    }
    entry.cells().entrySet().stream()
        .filter(cell -> !(sink && cell.getKey().equals("role")))
        .forEach(cell -> row.add(cell.getKey() + ": " + yaml(cell.getValue())));
    return row + (sink && sinks.guess() != null ? "  # GUESS: " + sinks.guess() : "") + "\n";
  }

  private static String setting(String key, double value, String comment) {
    return "  %-19s # %s".formatted(key + ": " + yaml(value), comment);
  }

  private static String yaml(Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    // A JSON string is a YAML string too.
    return value instanceof String text && !PLAIN.matcher(text).matches()
        ? TextNode.valueOf(text).toString()
        : value.toString();
  }
}
