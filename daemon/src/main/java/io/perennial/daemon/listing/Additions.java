package io.perennial.daemon.listing;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.site.Defaults;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that a site has only by adoption or discovery.
 *
 * @param nodes in the site's order, so that the same file gives the same site again
 */
public record Additions(List<Addition> nodes) {
  public static final Additions NONE = new Additions(List.of());

  /**
   * One node.
   *
   * @param adopted absent if it was discovered
   */
  public record Addition(NodeId id, @Nullable Newcomer adopted) {}

  public Additions {
    nodes = List.copyOf(nodes);
  }

  static Additions of(Site site, List<Newcomer> adopted, List<NodeId> discovered) {
    Map<NodeId, Addition> byId = new HashMap<>();
    adopted.forEach(one -> byId.put(one.id(), new Addition(one.id(), one)));
    discovered.forEach(id -> byId.put(id, new Addition(id, null)));
    return new Additions(
        site.nodes().stream().map(Node::id).filter(byId::containsKey).map(byId::get).toList());
  }

  /**
   * A site as its file now has it, with these nodes. One that the file has come to list is the
   * file's, and one that it no longer allows is left out with a warning.
   */
  public Site joinedTo(Site listed, Defaults defaults, Consumer<String> warn) {
    Set<NodeId> inFile = ids(listed);
    Site site = listed;
    List<NodeId> found = new ArrayList<>();
    int discovered = 0;
    for (Addition addition : nodes) {
      Newcomer newcomer = addition.adopted();
      if (inFile.contains(addition.id())) {
        continue;
      }
      if (newcomer != null) {
        site = adopt(discover(site, found, defaults, warn), newcomer, defaults, warn);
        found.clear();
      } else if (++discovered <= defaults.mostDiscovered()) {
        found.add(addition.id());
      }
    }
    if (discovered > defaults.mostDiscovered()) {
      warn.accept(
          "%d nodes had been discovered, but discovery now allows %d. The latest are forgotten."
              .formatted(discovered, defaults.mostDiscovered()));
    }
    return discover(site, found, defaults, warn);
  }

  /** Those that a grown site has, and the listed one lacks. */
  public Additions between(Site listed, Site grown) {
    Set<NodeId> added = ids(grown);
    added.removeAll(ids(listed));
    return new Additions(nodes.stream().filter(one -> added.contains(one.id())).toList());
  }

  List<Newcomer> adopted() {
    List<Newcomer> adopted = new ArrayList<>();
    for (Addition one : nodes) {
      if (one.adopted() != null) {
        adopted.add(one.adopted());
      }
    }
    return adopted;
  }

  List<NodeId> discovered() {
    return nodes.stream().filter(one -> one.adopted() == null).map(Addition::id).toList();
  }

  private static Site adopt(
      Site site, Newcomer newcomer, Defaults defaults, Consumer<String> warn) {
    try {
      return newcomer.join(site, defaults);
    } catch (Refusal refusal) {
      warn.accept(
          "the adopted node %s no longer fits the site file, and is forgotten. %s It was: %s"
              .formatted(newcomer.id(), Listing.problems(refusal).get(0), newcomer.row()));
      return site;
    }
  }

  private static Site discover(
      Site site, List<NodeId> found, Defaults defaults, Consumer<String> warn) {
    try {
      return found.isEmpty() ? site : defaults.discovered(site, found);
    } catch (Refusal refusal) {
      warn.accept(
          "%d discovered nodes no longer fit the site file's defaults, and are forgotten. %s"
              .formatted(found.size(), Listing.problems(refusal).get(0)));
      return site;
    }
  }

  private static Set<NodeId> ids(Site site) {
    return site.nodes().stream().map(Node::id).collect(Collectors.toCollection(HashSet::new));
  }
}
