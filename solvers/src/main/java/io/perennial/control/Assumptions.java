package io.perennial.control;

import io.perennial.estimation.Belief;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the latest solve took to be true, and whether a newer belief departs from it. */
final class Assumptions {
  /** A share of the energy that the node was predicted to have left. */
  private static final double DRIFT_SHARE = 0.05;

  /** A share of the capacity, so that noise in a nearly flat battery is not drift. */
  private static final double NOISE_SHARE = 0.001;

  /** A share of the node's draw or assumed harvest, whichever is greater. */
  private static final double HARVEST_SHARE = 0.2;

  /** A share of the link's assumed ratio. */
  private static final double LINK_SHARE = 0.1;

  private record Ends(NodeId from, NodeId to) {
    /** A record's own hash multiplies by 31, as a string's does, so numbered ids would collide. */
    @Override
    public int hashCode() {
      return from.hashCode() * 0x9E3779B1 + to.hashCode();
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Ends ends && from.equals(ends.from) && to.equals(ends.to);
    }
  }

  /** The part of a belief that later ones are held against. */
  private record Taken(
      @Nullable Double energyJoules,
      @Nullable Instant measuredAt,
      double harvestWatts,
      Map<NodeId, Double> links) {
    static Taken from(Belief belief) {
      return new Taken(
          belief.energyJoules(), belief.measuredAt(), belief.harvestWatts(), belief.links());
    }
  }

  private Site site;
  private final Map<Ends, Link> listedLinks = new LinkedHashMap<>();
  private final Map<NodeId, Taken> beliefs = new HashMap<>();

  Assumptions(Site site) {
    this.site = site;
    relist(site);
  }

  /** Starts again from a description of the site. */
  void relist(Site site) {
    this.site = site;
    listedLinks.clear();
    beliefs.clear();
    site.links().forEach(link -> listedLinks.put(new Ends(link.from(), link.to()), link));
    site.nodes().forEach(node -> beliefs.put(node.id(), Taken.from(Belief.prior(node))));
  }

  /** Assumes what is now believed, and returns the site that this makes. */
  Site renew(Iterable<Member> members) {
    members.forEach(member -> beliefs.put(member.id(), Taken.from(member.belief())));
    return believed(members);
  }

  NodeMemory.@Nullable Assumed remember(Node node) {
    Taken taken = assumed(node.id());
    if (taken.equals(Taken.from(Belief.prior(node)))) {
      return null;
    }
    List<Report.Neighbour> links = new ArrayList<>();
    new TreeMap<>(taken.links).forEach((to, ratio) -> links.add(new Report.Neighbour(to, ratio)));
    return new NodeMemory.Assumed(taken.energyJoules, taken.measuredAt, taken.harvestWatts, links);
  }

  void restore(NodeId node, NodeMemory.Assumed memory) {
    Map<NodeId, Double> links =
        memory.links().stream()
            .collect(
                Collectors.toUnmodifiableMap(
                    Report.Neighbour::id, Report.Neighbour::deliveryRatio));
    beliefs.put(
        node, new Taken(memory.energyJoules(), memory.measuredAt(), memory.harvestWatts(), links));
  }

  /** The site as it is now believed to be. */
  Site believed(Iterable<Member> members) {
    List<Node> nodes = new ArrayList<>();
    Map<Ends, Link> links = new LinkedHashMap<>(listedLinks);
    for (Member member : members) {
      NodeId from = member.id();
      Belief belief = member.belief();
      nodes.add(belief.applyTo(member.node()));
      // Sorted, so that the same reports give the same plan in every run.
      new TreeMap<>(belief.links())
          .forEach(
              (to, ratio) -> {
                if (ratio > 0) {
                  links.put(new Ends(from, to), new Link(from, to, ratio));
                } else {
                  links.remove(new Ends(from, to));
                }
              });
    }
    return site.withNodes(nodes).withLinks(List.copyOf(links.values()));
  }

  boolean energyDrifted(Member member, double drawWatts) {
    Store store = member.node().store();
    Taken assumed = assumed(member.id());
    Belief belief = member.belief();
    Double assumedJoules = assumed.energyJoules();
    Double joules = belief.energyJoules();
    if (store == null || assumedJoules == null || joules == null) {
      return false;
    }
    double harvestWatts = assumed.harvestWatts();
    if (Math.abs(belief.harvestWatts() - harvestWatts)
        > HARVEST_SHARE * Math.max(drawWatts, harvestWatts)) {
      return true;
    }
    Instant from = assumed.measuredAt();
    Instant to = belief.measuredAt();
    double seconds = from == null || to == null ? 0 : Duration.between(from, to).toSeconds();
    double fullJoules = Math.max(store.capacityJoules(), assumedJoules);
    double predictedJoules =
        Math.max(0, Math.min(fullJoules, assumedJoules + (harvestWatts - drawWatts) * seconds));
    double allowedJoules =
        Math.max(
            DRIFT_SHARE * (predictedJoules - store.cutoffJoules()),
            NOISE_SHARE * store.capacityJoules());
    return Math.abs(joules - predictedJoules) > allowedJoules;
  }

  /** Links too poor to route over count as changed only when they appear or vanish. */
  boolean linkChanged(NodeId from, NodeId to, double ratio) {
    double assumed = assumedRatio(from, to);
    if (carries(assumed) && carries(ratio)) {
      return Math.abs(ratio - assumed) > LINK_SHARE * assumed;
    }
    return carries(assumed) || carries(ratio) || (assumed > 0) != (ratio > 0);
  }

  boolean carries(double ratio) {
    return ratio > 0 && ratio >= site.radio().minDelivery();
  }

  private double assumedRatio(NodeId from, NodeId to) {
    Double learned = assumed(from).links().get(to);
    if (learned != null) {
      return learned;
    }
    Link listed = listedLinks.get(new Ends(from, to));
    return listed == null ? 0 : listed.deliveryRatio();
  }

  private Taken assumed(NodeId node) {
    return Objects.requireNonNull(beliefs.get(node));
  }
}
