package io.perennial.daemon.listing;

import com.fasterxml.jackson.databind.node.TextNode;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.site.Defaults;
import io.perennial.daemon.site.Star;
import io.perennial.model.Level;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Proximity;
import io.perennial.model.Radio;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An adopted node, held as the lines that the site file lacks. They are read anew with each reload,
 * so the node follows the file's defaults as a listed one would.
 *
 * @param row its keys as a site file would have them, {@code id} first
 * @param level the last that it reported while it was unlisted
 */
public record Newcomer(Map<String, String> row, List<Link> links, @Nullable Level level) {
  private static final Set<String> NAMES = Set.of("id", "group");
  private static final Pattern PLAIN = Pattern.compile("[\\w.+-]+");

  /** Lets ten minimums of 0.1 sum to 1. */
  private static final double ROUNDING = 1 + 1e-9;

  public Newcomer {
    row = Collections.unmodifiableMap(new LinkedHashMap<>(row));
    links = List.copyOf(links);
  }

  public NodeId id() {
    return new NodeId(Objects.requireNonNull(row.get("id")));
  }

  /** YAML to merge into the site file. Links that come from positions need no lines. */
  String lines(Defaults defaults) {
    StringJoiner keys = new StringJoiner(", ", "nodes:\n  - {", "}\n");
    row.forEach(
        (key, text) ->
            keys.add(
                key
                    + ": "
                    + (NAMES.contains(key) || !PLAIN.matcher(text).matches()
                        ? quoted(text)
                        : text)));
    if (links.isEmpty() || defaults.reachMetres().isPresent()) {
      return keys.toString();
    }
    return links.stream()
        .map(
            link ->
                "  - {from: %s, to: %s, delivery: %s}\n"
                    .formatted(
                        quoted(link.from().value()),
                        quoted(link.to().value()),
                        link.deliveryRatio()))
        .collect(Collectors.joining("", keys + "links:\n", ""));
  }

  /**
   * A site with this node in it. Links to nodes that the site lacks are left out.
   *
   * @throws Refusal if the site file could not hold such a node
   */
  Site join(Site site, Defaults defaults) {
    Node node = charged(defaults.node(row));
    if (site.watched()) {
      return Star.joinedBy(site, List.of(node));
    }
    List<Node> nodes = Stream.concat(site.nodes().stream(), Stream.of(node)).toList();
    check(node, site.withNodes(nodes), defaults);
    Set<NodeId> listed = nodes.stream().map(Node::id).collect(Collectors.toSet());
    Map<List<NodeId>, Link> own = new LinkedHashMap<>();
    Stream.concat(inRange(node, site, defaults).stream(), links.stream())
        .filter(link -> listed.contains(link.from()) && listed.contains(link.to()))
        .forEach(link -> own.put(List.of(link.from(), link.to()), link));
    return site.withNodes(nodes)
        .withLinks(Stream.concat(site.links().stream(), own.values().stream()).toList());
  }

  private static void check(Node node, Site site, Defaults defaults) {
    boolean byDistance =
        defaults.reachMetres().isPresent() || !(site.radio().costs() instanceof Radio.PerPacket);
    if (byDistance && node.position() == null) {
      throw Refusal.badInput(
          "The adopted node %s has no position, but this site goes by distance. Give x and y in metres."
              .formatted(node.id()));
    }
    String group = node.group();
    if (group != null
        && site.nodes().stream()
                .filter(other -> group.equals(other.group()))
                .mapToDouble(Node::minActivity)
                .sum()
            > ROUNDING) {
      throw Refusal.badInput(
          "With the adopted node %s, min_activity sums to over 1 in group %s. Lower it."
              .formatted(node.id(), group));
    }
  }

  private static List<Link> inRange(Node node, Site site, Defaults defaults) {
    List<Link> links = new ArrayList<>();
    defaults
        .reachMetres()
        .ifPresent(
            metres ->
                site.nodes()
                    .forEach(
                        other ->
                            Proximity.linksWithin(List.of(other, node), metres, 2)
                                .ifPresent(links::addAll)));
    return links;
  }

  private Node charged(Node node) {
    Store store = node.store();
    if (store == null) {
      return node;
    }
    double joules = store.energyJoules();
    if (level instanceof Level.Joules measured) {
      joules = Math.min(measured.value(), store.capacityJoules());
    } else if (level instanceof Level.Percent percent) {
      joules = store.capacityJoules() * percent.value() / 100;
    }
    return node.toBuilder().store(store.withEnergy(joules)).build();
  }

  /** A JSON string is a YAML one too. */
  private static String quoted(String text) {
    return TextNode.valueOf(text).toString();
  }
}
