package io.perennial.daemon.site;

import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Words;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A site's nodes, with the checks that need all of them. */
final class Roster {
  static final Layout LAYOUT =
      new Layout(
          "node",
          List.of("id"),
          Stream.concat(Stream.of("id"), Traits.KEYS.stream()).toList(),
          List.of("id", "x", "y"),
          Limits.NODES,
          "Split it.");

  /** A suggestion compares a name with every id, so a large site gets only so many. */
  private static final int MAX_COMPARISONS = 1_000_000;

  /** Lets ten minimums of 0.1 sum to 1. */
  private static final double ROUNDING = 1 + 1e-9;

  private final Problems problems;
  private final List<Node> nodes = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private final Map<String, Integer> indexes = new LinkedHashMap<>();
  private final Set<String> strangers = new HashSet<>();
  private final Ground ground = new Ground();
  private Traits defaults;
  private boolean complete;

  private Roster(Traits defaults, Problems problems) {
    this.defaults = defaults;
    this.problems = problems;
  }

  /** A watched site needs no sink, and no nodes if it discovers them. */
  static Roster read(Fields site, boolean watched, Problems problems) {
    Traits defaults =
        site.section("defaults", Traits.KEYS)
            .map(Traits.BUILT_IN::overriddenBy)
            .orElse(Traits.BUILT_IN);
    Roster roster = new Roster(defaults, problems);
    if (watched && site.has("discovery") && !site.has("nodes")) {
      return roster;
    }
    if (site.require(
        "nodes", "nodes: nodes.csv" + (watched ? "; or add discovery: {max_nodes: 500}" : ""))) {
      try {
        RowSource.of(site, "nodes", problems).read(LAYOUT, roster::add);
        roster.complete = true;
        if (!watched) {
          roster.checkSink(site.place("nodes"));
          roster.checkGroups();
        }
      } catch (Unreadable e) {
        e.addTo(problems);
      }
    }
    return roster;
  }

  Traits defaults() {
    return defaults;
  }

  List<Node> nodes() {
    return nodes;
  }

  /** Nodes that are not a site yet, and so need no sink. */
  static Roster of(Rows rows, Traits defaults, Problems problems) throws Unreadable {
    Roster roster = new Roster(defaults, problems);
    rows.read(LAYOUT, roster::add);
    roster.complete = true;
    roster.checkGroups();
    return roster;
  }

  /** The index of the node that a field names, or -1. An unknown id is reported once. */
  int find(Fields fields, String key) {
    fields.require(key, "a node's id");
    String id = fields.text(key).orElse("");
    int index = indexes.getOrDefault(Spelling.composed(id), -1);
    if (index < 0 && complete && !id.isEmpty() && strangers.add(id)) {
      String otherwise = "Add it to nodes, or remove its links.";
      boolean affordable = (long) strangers.size() * nodes.size() <= MAX_COMPARISONS;
      fields.error(
          key,
          "is %s, which is not a node. %s"
              .formatted(Words.quoted(id), affordable ? suggest(id, otherwise) : otherwise));
    }
    return index;
  }

  private String suggest(String id, String otherwise) {
    Optional<String> meant = Spelling.nearest(id, indexes.keySet());
    boolean zerosLost = meant.filter(other -> Spelling.sameButForZeros(id, other)).isPresent();
    return meant.map(Spelling::didYouMean).orElse(otherwise)
        + (zerosLost ? " Spreadsheets drop leading zeros, unless the column is set to text." : "");
  }

  /** Reports the nodes that have no position, and why they need one. */
  void requirePositions(String reason) {
    List<NodeId> lacking = nodes.stream().filter(n -> n.position() == null).map(Node::id).toList();
    if (!lacking.isEmpty()) {
      problems.error(
          placeOf(lacking.get(0)),
          "there is no position for %s, but %s. Give x and y in metres, or latitude_deg and longitude_deg."
              .formatted(Words.some(lacking, 10), reason));
    }
  }

  private void add(Fields row) throws Unreadable {
    Place place = row.place("id");
    if (nodes.size() == Limits.NODES) {
      throw LAYOUT.tooMany(place);
    }
    Optional<String> id = Names.id(row);
    Fields fields = id.map(name -> row.named("node " + Words.quoted(name))).orElse(row);
    Traits traits = defaults.overriddenBy(fields);
    defaults = ground.after(fields, traits, defaults);
    if (id.isEmpty()) {
      return;
    }
    Node node = traits.node(new NodeId(id.get()), fields);
    Integer earlier = indexes.putIfAbsent(Spelling.composed(id.get()), nodes.size());
    if (earlier == null) {
      nodes.add(node);
      places.add(place);
    } else {
      problems.error(
          place,
          "%s is listed twice, first on line %s. Remove or rename one."
              .formatted(fields.subject(), places.get(earlier).line()));
    }
  }

  private void checkSink(Place place) {
    if (nodes.stream().noneMatch(Node::isSink)) {
      problems.error(place, "no node is a sink. Give the gateway role: sink.");
    }
  }

  private void checkGroups() {
    Map<String, List<Node>> groups = new LinkedHashMap<>();
    for (Node node : nodes) {
      if (node.group() != null) {
        groups.computeIfAbsent(node.group(), name -> new ArrayList<>()).add(node);
      }
    }
    groups.forEach(
        (name, members) -> {
          Place place = placeOf(members.get(0).id());
          double sum = members.stream().mapToDouble(Node::minActivity).sum();
          if (sum > ROUNDING) {
            problems.error(
                place,
                "min_activity sums to %s in group %s (%s) but must sum to 1 or less. Lower it."
                    .formatted(
                        Amounts.exact(sum),
                        Words.quoted(name),
                        Words.some(members.stream().map(Node::id).toList(), 10)));
          }
          if (members.size() == 1) {
            problems.warn(
                "lone member",
                place,
                "group %s has one sensor, which nothing can stand in for. Check its spelling."
                    .formatted(Words.quoted(name)));
          }
        });
  }

  Place placeOf(NodeId id) {
    return places.get(indexes.getOrDefault(id.value(), 0));
  }
}
