package io.perennial.network;

import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a site that can be planned: working sinks, the nodes that can reach one, and the
 * links that may carry routes, which are called arcs. Nodes keep the site's order, and a node's
 * outgoing arcs have consecutive numbers.
 */
public final class Network {
  /** Stands for no node, or no arc. */
  public static final int NONE = -1;

  private final Site site;
  private final Map<NodeId, Double> chosenActivity;
  private final List<Node> nodes = new ArrayList<>();
  private final List<NodeId> unreachable = new ArrayList<>();
  private final Map<NodeId, Integer> working = new HashMap<>();
  private final int[] numberOfPlace;
  private final boolean[] sink;
  private final int[] firstArc;
  private final int[] tail;
  private final int[] head;
  private final double[] attempts;
  private final double[] sendJoules;
  private final double[] receiveJoules;
  private final Buckets incoming;
  private final int[][] hearers;

  /** A network in which no activity has been chosen yet. */
  public Network(Site site, Set<NodeId> down) {
    this(site, down, Map.of());
  }

  /**
   * Builds the network in O(nodes + links).
   *
   * @param chosenActivity the levels that routes must take as given
   */
  public Network(Site site, Set<NodeId> down, Map<NodeId, Double> chosenActivity) {
    this.chosenActivity = chosenActivity;
    this.site = site;
    List<Node> all = site.nodes();
    int[] places =
        IntStream.range(0, all.size()).filter(p -> !down.contains(all.get(p).id())).toArray();
    for (int place : places) {
      if (working.put(all.get(place).id(), place) != null) {
        throw new IllegalArgumentException("Two nodes are named " + all.get(place).id() + ".");
      }
    }
    LinkTable links = new LinkTable(site, working);
    boolean[] reached =
        links.reaching(Arrays.stream(places).filter(p -> all.get(p).isSink()).toArray());
    numberOfPlace = new int[all.size()];
    Arrays.fill(numberOfPlace, NONE);
    for (int place : places) {
      if (reached[place]) {
        numberOfPlace[place] = nodes.size();
        nodes.add(all.get(place));
      } else {
        unreachable.add(all.get(place).id());
      }
    }

    int arcs =
        (int)
            IntStream.range(0, links.to.length)
                .filter(l -> links.success[l] > 0 && reached[links.to[l]])
                .count();
    sink = new boolean[nodes.size()];
    hearers = new int[nodes.size()][];
    firstArc = new int[nodes.size() + 1];
    tail = new int[arcs];
    head = new int[arcs];
    attempts = new double[arcs];
    sendJoules = new double[arcs];
    receiveJoules = new double[arcs];
    for (int place : places) {
      if (reached[place]) {
        addLinksOf(place, links);
      }
    }
    incoming = new Buckets(nodes.size(), head);
  }

  private void addLinksOf(int place, LinkTable links) {
    int node = numberOfPlace[place];
    sink[node] = nodes.get(node).isSink();
    int[] heardBy = new int[links.bySender.end(place) - links.bySender.start(place)];
    int heard = 0;
    int arc = firstArc[node];
    for (int k = links.bySender.start(place); k < links.bySender.end(place); k++) {
      int link = links.bySender.item(k);
      int receiver = numberOfPlace[links.to[link]];
      if (receiver == NONE) {
        continue;
      }
      heardBy[heard++] = receiver;
      if (links.success[link] > 0) {
        tail[arc] = node;
        head[arc] = receiver;
        attempts[arc] = 1 / links.success[link];
        sendJoules[arc] =
            attempts[arc]
                * (site.radio().sendJoules(nodes.get(node), nodes.get(receiver))
                    + forgoneJoules(node));
        receiveJoules[arc] =
            attempts[arc] * (site.radio().receiveJoules() + forgoneJoules(receiver));
        arc++;
      }
    }
    firstArc[node + 1] = arc;
    hearers[node] = Arrays.copyOf(heardBy, heard);
  }

  public Site site() {
    return site;
  }

  /** Working nodes with no route to a sink. */
  public List<NodeId> unreachable() {
    return Collections.unmodifiableList(unreachable);
  }

  public int size() {
    return sink.length;
  }

  public Node node(int node) {
    return nodes.get(node);
  }

  public NodeId id(int node) {
    return nodes.get(node).id();
  }

  /** A node's number, or {@link #NONE} if it is unlisted, down or unreachable. */
  public int numberOf(NodeId id) {
    Integer place = working.get(id);
    return place == null ? NONE : numberOfPlace[place];
  }

  /** The level that was chosen for a node, if any was. */
  public @Nullable Double chosenActivity(int node) {
    return chosenActivity.get(id(node));
  }

  public boolean isSink(int node) {
    return sink[node];
  }

  /** Whether a node's energy is limited. */
  public boolean hasStore(int node) {
    return !sink[node] && nodes.get(node).store() != null;
  }

  /** The energy above a node's cutoff; infinite for sinks and mains nodes. */
  public double usableJoules(int node) {
    Store store = nodes.get(node).store();
    return store == null || sink[node] ? Double.POSITIVE_INFINITY : store.usableJoules();
  }

  /** The nodes that hear this one, over links of any quality. */
  public int[] hearers(int node) {
    return hearers[node];
  }

  public int arcCount() {
    return tail.length;
  }

  public int firstArc(int node) {
    return firstArc[node];
  }

  /** The number after a node's last outgoing arc. */
  public int endArc(int node) {
    return firstArc[node + 1];
  }

  /** Arcs by their receiver. */
  public Buckets incoming() {
    return incoming;
  }

  /** The arc between two nodes, or {@link #NONE}; either node may itself be {@link #NONE}. */
  public int arc(int from, int to) {
    if (from != NONE) {
      for (int arc = firstArc(from); arc < endArc(from); arc++) {
        if (head[arc] == to) {
          return arc;
        }
      }
    }
    return NONE;
  }

  public int tail(int arc) {
    return tail[arc];
  }

  public int head(int arc) {
    return head[arc];
  }

  /** The expected attempts, and so slots, that one delivered packet takes. */
  public double attempts(int arc) {
    return attempts[arc];
  }

  /** What one delivered packet costs its sender. */
  public double sendJoules(int arc) {
    return sendJoules[arc];
  }

  /** What one delivered packet costs its receiver. */
  public double receiveJoules(int arc) {
    return receiveJoules[arc];
  }

  /** What a slot in which its child sends nothing costs a node. */
  public double listenJoules(int node) {
    return site.radio().listenJoules() + forgoneJoules(node);
  }

  /** Whether an empty slot costs any node anything. */
  public boolean listeningCosts() {
    return IntStream.range(0, size()).anyMatch(node -> listenJoules(node) > 0);
  }

  /**
   * The harvest that a node misses in a slot in which its radio is on. It is part of every cost
   * here, which keeps the programs linear and lets a node's harvest stand in full.
   */
  public double forgoneJoules(int node) {
    Node spec = nodes.get(node);
    return spec.store() == null || spec.isSink()
        ? 0
        : spec.harvestWatts() * site.cycle().blockedSeconds();
  }

  /** A mask of arcs with every one open. */
  public boolean[] allArcs() {
    boolean[] open = new boolean[arcCount()];
    Arrays.fill(open, true);
    return open;
  }
}
