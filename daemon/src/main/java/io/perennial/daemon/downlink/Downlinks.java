package io.perennial.daemon.downlink;

import io.perennial.agents.SiteHandle;
import io.perennial.control.Action;
import io.perennial.control.ActionResult;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Sends one site's downlinks. A node is considered only just after a live uplink of its own, so
 * nothing piles up at the network server for one that has gone. Safe on any thread; nothing blocks.
 */
public final class Downlinks {
  static final Duration HOUR = Duration.ofHours(1);

  /** What is known of one listed node. */
  private static final class Target {
    final Cadence cadence = new Cadence();
    Node node;

    /** Present from an uplink until that uplink has been applied. */
    @Nullable Device heardAs;

    boolean awaitsLeave;

    Target(Node node) {
      this.node = node;
    }
  }

  private final SiteHandle handle;
  private final InstantSource clock;
  private final BiConsumer<String, byte[]> publish;
  private final Deque<Instant> lastHour = new ArrayDeque<>();
  private final Set<NodeId> changed = new HashSet<>();
  private Map<NodeId, Target> targets = Map.of();
  private @Nullable Site indexed;
  private @Nullable DownlinkRules rules;

  /**
   * Sends nothing until it is given rules.
   *
   * @param clock the wall's: airtime is spent in real time, whatever the site's clock says
   * @param publish takes a topic and a payload
   */
  public Downlinks(SiteHandle handle, InstantSource clock, BiConsumer<String, byte[]> publish) {
    this.handle = handle;
    this.clock = clock;
    this.publish = publish;
  }

  /** Takes new rules, or none. What has been sent still counts against them. */
  public synchronized void follow(@Nullable DownlinkRules next) {
    rules = next;
  }

  /** Notes a live message, which the site is about to be offered. */
  public synchronized void heard(NodeId node, String topic) {
    if (rules == null || !rules.covers(node)) {
      return;
    }
    Site site = index();
    Target target = targets.get(node);
    Device device = Device.behind(topic).orElse(null);
    Duration usual = site.reportInterval();
    if (target != null && device != null && usual != null) {
      target.heardAs = device;
      target.cadence.heard(clock.instant(), rules.payload().roundedUp(usual));
      changed.add(node);
    }
  }

  /** Takes the energy that the site believes of a node, having applied a message from it. */
  public synchronized void measured(NodeId node, double energyJoules) {
    Target target = targets.get(node);
    if (rules == null || target == null || target.heardAs == null || target.awaitsLeave) {
      return;
    }
    Device device = target.heardAs;
    target.heardAs = null;
    Instant now = clock.instant();
    Duration interval = due(target, energyJoules, rules, now);
    if (interval != null && takePlace(rules, now)) {
      send(target, device, interval, rules, now);
    }
  }

  /** Starts from what an earlier run had sent. */
  public synchronized void recall(List<DownlinkMemory> nodes) {
    index();
    for (DownlinkMemory memory : nodes) {
      Target target = targets.get(memory.node());
      if (target != null) {
        target.cadence.recall(memory);
      }
    }
    nodes.stream().flatMap(node -> node.sent().stream()).sorted().forEach(lastHour::add);
  }

  /** What is now known of each node that has been heard or sent to since the last call. */
  public synchronized List<DownlinkMemory> takeChanged() {
    List<DownlinkMemory> nodes = new ArrayList<>();
    if (!changed.isEmpty()) {
      index();
    }
    for (NodeId node : changed) {
      Target target = targets.get(node);
      if (target != null) {
        nodes.add(target.cadence.memory(node));
      }
    }
    changed.clear();
    return nodes;
  }

  private @Nullable Duration due(
      Target target, double energyJoules, DownlinkRules held, Instant now) {
    Site site = index();
    Store store = target.node.store();
    Duration stated = site.reportInterval();
    Duration lifetime = site.targetLifetime();
    if (store == null || stated == null || lifetime == null || target.node.senseJoules() == 0) {
      return null;
    }
    Duration wanted =
        Cadence.affordable(
            target.node, store.withEnergy(energyJoules), lifetime, stated, held.maxInterval());
    PayloadTemplate payload = held.payload();
    return target
        .cadence
        .due(payload.roundedUp(wanted), payload.roundedUp(stated), held.minGap(), now)
        .orElse(null);
  }

  private boolean takePlace(DownlinkRules held, Instant now) {
    while (!lastHour.isEmpty() && !lastHour.getFirst().plus(HOUR).isAfter(now)) {
      lastHour.removeFirst();
    }
    return lastHour.size() < held.maxPerHour() && lastHour.add(now);
  }

  /** The site refuses during a pause or maintenance. The node's next uplink then asks again. */
  @SuppressWarnings("FutureReturnValueIgnored") // Both outcomes are handled within.
  private void send(
      Target target, Device device, Duration interval, DownlinkRules held, Instant now) {
    byte[] command = device.encode(held.port(), held.payload().fill(interval), held.confirmed());
    target.awaitsLeave = true;
    NodeId node = target.node.id();
    // Counted as sent beforehand, so that the save which lets it go also remembers it.
    DownlinkMemory before = target.cadence.memory(node);
    target.cadence.sent(interval, now);
    changed.add(node);
    handle
        .act(new Action.SetInterval(node, interval))
        .whenComplete(
            (result, failure) -> {
              synchronized (this) {
                target.awaitsLeave = false;
                if (result instanceof ActionResult.Done) {
                  publish.accept(device.topic(), command);
                } else {
                  target.cadence.recall(before);
                  changed.add(node);
                  lastHour.removeLastOccurrence(now);
                }
              }
            });
  }

  /** The site as it is now, with a target for each of its nodes and for no other. */
  @SuppressWarnings("ReferenceEquality") // Comparing two sites takes as long as indexing one.
  private Site index() {
    Site site = handle.site();
    if (site != indexed) {
      Map<NodeId, Target> listed = new HashMap<>();
      for (Node node : site.nodes()) {
        Target target = targets.getOrDefault(node.id(), new Target(node));
        target.node = node;
        listed.put(node.id(), target);
      }
      targets = listed;
      indexed = site;
    }
    return site;
  }
}
