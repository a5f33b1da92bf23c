package io.perennial.daemon.site;

import io.perennial.daemon.input.Numerals;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.Value;
import io.perennial.daemon.text.Words;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What a site file would make of one more node.
 *
 * @param reachMetres how far links go; absent unless the site takes its links from positions
 * @param mostDiscovered how many unlisted nodes may join by reporting; 0 without discovery
 */
public record Defaults(Traits traits, OptionalDouble reachMetres, int mostDiscovered) {
  /** Those of a site that has no file. */
  public static final Defaults NONE = new Defaults(Traits.BUILT_IN, OptionalDouble.empty(), 0);

  private static final List<String> KEYS =
      Stream.concat(Stream.of("id"), Traits.KEYS.stream()).toList();
  private static final Place PLACE = Place.whole(Path.of("adoption"));

  /**
   * Reads a node's keys, its {@code id} among them, as if they stood under {@code nodes}.
   *
   * @throws Refusal with every error found, one a line
   */
  public Node node(Map<String, String> row) {
    Problems problems = new Problems(PLACE.file());
    Map<String, Value> entries = new LinkedHashMap<>();
    row.forEach((key, text) -> entries.put(key, new Value.Text(PLACE, text)));
    String id = Objects.requireNonNull(row.get("id"));
    Fields fields =
        Fields.open(
                new Value.Keyed(PLACE, entries),
                "node " + Words.quoted(id),
                KEYS,
                new Numerals(false),
                problems)
            .orElseThrow();
    Names.id(fields);
    if (!id.equals(id.strip())) {
      fields.reject("id", "free of spaces at its ends. Rename it.");
    }
    if (Axes.givesDegrees(fields) && traits.axes().origin() == null && reachMetres.isPresent()) {
      fields.error(
          Degrees.LATITUDE, "cannot be placed in a site laid out in metres. Give x and y.");
    }
    Node node = traits.overriddenBy(fields).node(new NodeId(id), fields);
    if (problems.hasErrors()) {
      throw problems.refusal();
    }
    return node;
  }

  /**
   * A site with more nodes, each made from the defaults alone. In a routed site they have no links
   * until they report neighbours.
   *
   * @throws Refusal if an id is one that a site file could not hold
   */
  public Site discovered(Site site, Collection<NodeId> ids) {
    List<Node> found = ids.stream().map(id -> node(Map.of("id", id.value()))).toList();
    return site.watched()
        ? Star.joinedBy(site, found)
        : site.withNodes(Stream.concat(site.nodes().stream(), found.stream()).toList());
  }
}
