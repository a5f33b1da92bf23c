package io.perennial.advice;

import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import io.perennial.model.Store;
import io.perennial.planning.Outcome;
import io.perennial.planning.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Changes to try on a copy of a site.
 *
 * @param periodSeconds a period to hold, in place of the site's own range
 * @param batteries each is fitted full, and brings its node back if that is down
 */
public record WhatIf(Set<NodeId> lost, @Nullable Double periodSeconds, List<Battery> batteries) {
  private static final double LONGEST_PERIOD_SECONDS = 1e9;
  private static final double LARGEST_JOULES = 1e15;
  private static final int MAX_FAULTS = 5;

  /**
   * A fresh battery.
   *
   * @param capacityJoules absent for one like the old
   */
  public record Battery(NodeId node, @Nullable Double capacityJoules) {}

  /**
   * The site without and with the changes, planned alike.
   *
   * @param cutShort whether the time limit ended either search
   */
  public record Answer(Outcome present, Outcome changed, boolean cutShort) {}

  public WhatIf {
    lost = Set.copyOf(lost);
    batteries = List.copyOf(batteries);
  }

  /**
   * The first few reasons why this cannot be asked of a site. They quote ids as they were given.
   */
  public List<String> faults(Site site) {
    Map<NodeId, Node> nodes = new HashMap<>();
    site.nodes().forEach(node -> nodes.put(node.id(), node));
    List<String> faults = new ArrayList<>();
    Stream.concat(lost.stream().sorted(), batteries.stream().map(Battery::node))
        .filter(id -> !nodes.containsKey(id))
        .forEach(id -> faults.add("%s has no node named \"%s\".".formatted(site.name(), id)));
    double slotSeconds = site.cycle().slotSeconds();
    if (periodSeconds != null
        && !(periodSeconds >= slotSeconds && periodSeconds <= LONGEST_PERIOD_SECONDS)) {
      faults.add(
          "The period is %s s but must be from one slot, %s s, to 1e9 s."
              .formatted(periodSeconds, slotSeconds));
    }
    Set<NodeId> named = new HashSet<>(lost);
    for (Battery battery : batteries) {
      Node node = nodes.get(battery.node());
      if (!named.add(battery.node())) {
        faults.add(
            "\"%s\" is changed twice. Lose it, or give it one battery.".formatted(battery.node()));
      } else if (node != null) {
        faultOf(battery, node).ifPresent(faults::add);
      }
    }
    return faults.stream().limit(MAX_FAULTS).toList();
  }

  private static Optional<String> faultOf(Battery battery, Node node) {
    Store store = node.store();
    if (store == null || node.isSink()) {
      return Optional.of("\"%s\" is a sink or on mains, and has no battery.".formatted(node.id()));
    }
    Double joules = battery.capacityJoules();
    return joules == null || (joules > store.cutoffJoules() && joules <= LARGEST_JOULES)
        ? Optional.empty()
        : Optional.of(
            "The capacity of \"%s\" is %s J but must be above its cutoff, %s J, and at most 1e15 J."
                .formatted(node.id(), joules, store.cutoffJoules()));
  }

  Snapshot appliedTo(Snapshot snapshot) {
    Map<NodeId, Battery> fitted = new HashMap<>();
    batteries.forEach(battery -> fitted.put(battery.node(), battery));
    Site site = Trials.changed(snapshot, node -> with(fitted.get(node.id()), node)).site();
    Set<NodeId> down = new HashSet<>(snapshot.down());
    down.removeAll(fitted.keySet());
    down.addAll(lost);
    return new Snapshot(
        periodSeconds == null ? site : site.withCycle(site.cycle().heldAt(periodSeconds)),
        down,
        List.of());
  }

  private static Node with(@Nullable Battery battery, Node node) {
    Store old = node.store();
    if (battery == null || old == null) {
      return node;
    }
    double joules = Objects.requireNonNullElse(battery.capacityJoules(), old.capacityJoules());
    Store fresh =
        new Store(
            joules, joules, old.cutoffJoules(), old.chemistry(), old.cells(), old.calibration());
    return node.toBuilder().store(fresh).build();
  }
}
