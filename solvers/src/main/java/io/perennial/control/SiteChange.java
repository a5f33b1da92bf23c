package io.perennial.control;

import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Plan;
import io.perennial.model.Shortage;
import io.perennial.model.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** How one description of a site differs from the one before. */
record SiteChange(Site before, Site after) {

  /** Leaves a member for each node, in the new order. Those that remain keep what was learned. */
  void applyTo(Map<NodeId, Member> members) {
    Set<NodeId> listed = listed();
    Map<NodeId, Member> old = new HashMap<>(members);
    members.clear();
    for (Node node : after.nodes()) {
      Member member = old.getOrDefault(node.id(), new Member(node));
      member.relist(node, after, listed);
      members.put(node.id(), member);
    }
  }

  private Set<NodeId> listed() {
    return byId(after).keySet();
  }

  /** Whether cells that were packed for the old site mean the same in the new one. */
  boolean keepsCells() {
    return before.radio().equals(after.radio())
        && before.cycle().slotSeconds() == after.cycle().slotSeconds()
        && before.cycle().channels() == after.cycle().channels();
  }

  /** Such as "c added; a and b changed; links changed". */
  String describe() {
    Map<NodeId, Node> old = byId(before);
    Map<NodeId, Node> next = byId(after);
    List<String> parts = new ArrayList<>();
    name(parts, next.keySet().stream().filter(id -> !old.containsKey(id)), "added");
    name(parts, old.keySet().stream().filter(id -> !next.containsKey(id)), "removed");
    name(
        parts,
        after.nodes().stream()
            .filter(node -> !old.getOrDefault(node.id(), node).equals(node))
            .map(Node::id),
        "changed");
    if (!new HashSet<>(before.links()).equals(new HashSet<>(after.links()))) {
      parts.add("links changed");
    }
    if (!before.withNodes(after.nodes()).withLinks(after.links()).equals(after)) {
      parts.add("settings changed");
    }
    return parts.isEmpty() ? "its order changed" : String.join("; ", parts);
  }

  /** What is left of a plan without the removed nodes. It stands in until the next solve. */
  Plan remainsOf(Plan plan) {
    return remainsOf(plan, listed());
  }

  static Plan remainsOf(Plan plan, Set<NodeId> listed) {
    Shortage shortage = plan.shortage();
    return new Plan(
        plan.site(),
        plan.epoch(),
        plan.periodSeconds(),
        plan.lifetimeSeconds(),
        plan.boundSeconds(),
        plan.baselineLifetimeSeconds(),
        plan.solveTime(),
        only(plan.critical(), listed::contains),
        only(plan.unreachable(), listed::contains),
        plan.nodes().stream()
            .filter(part -> listed.contains(part.id()))
            .map(part -> remainsOf(part, listed))
            .toList(),
        only(plan.cells(), cell -> listed.contains(cell.from()) && listed.contains(cell.to())),
        plan.withinCycle(),
        new Shortage(
            only(shortage.periodSetBy(), listed::contains),
            only(shortage.starving(), listed::contains),
            only(shortage.failing(), failure -> listed.contains(failure.node()))),
        plan.balance());
  }

  private static NodePlan remainsOf(NodePlan part, Set<NodeId> listed) {
    return new NodePlan(
        part.id(),
        part.activity(),
        only(part.parents(), parent -> listed.contains(parent.id())),
        listed.contains(part.backup()) ? part.backup() : null,
        part.ownPackets(),
        part.forwardedPackets(),
        part.draw(),
        part.lifetimeSeconds(),
        part.price());
  }

  private static <T> List<T> only(List<T> items, Predicate<T> kept) {
    return items.stream().filter(kept).toList();
  }

  private static void name(List<String> parts, Stream<NodeId> nodes, String verb) {
    List<NodeId> ids = nodes.toList();
    if (!ids.isEmpty()) {
      parts.add(Words.names(ids) + " " + verb);
    }
  }

  private static Map<NodeId, Node> byId(Site site) {
    Map<NodeId, Node> nodes = new LinkedHashMap<>();
    site.nodes().forEach(node -> nodes.put(node.id(), node));
    return nodes;
  }
}
