package io.perennial.daemon.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.agents.SiteListener;
import io.perennial.control.Notice;
import io.perennial.model.NodeId;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;

/** The energy history of every listed node that has reported a level. */
public final class Histories implements SiteListener {
  private final Map<String, Map<NodeId, Trace>> sites = new ConcurrentHashMap<>();

  @Override
  public void on(String site, Notice notice) {
    if (notice instanceof Notice.Measured level) {
      opened(site)
          .computeIfAbsent(level.node(), node -> new Trace())
          .add(new Reading(level.time(), level.energyJoules()));
    } else if (notice instanceof Notice.Withdrawn gone) {
      forget(site, gone.node());
    }
  }

  /** Drops the history of a site that no longer runs here. */
  public void forget(String site) {
    sites.remove(site);
  }

  public void forget(String site, NodeId node) {
    held(site).remove(node);
  }

  /** Oldest first. */
  public List<Reading> of(String site, NodeId node) {
    Trace trace = held(site).get(node);
    return trace == null ? List.of() : trace.readings();
  }

  /** The stored form of each history that has grown since the last call. */
  public void takeChanged(String site, BiConsumer<NodeId, byte[]> to) {
    held(site)
        .forEach(
            (node, trace) -> {
              if (trace.takeChanged()) {
                byte[] id = node.value().getBytes(UTF_8);
                to.accept(
                    node,
                    trace.pack(
                        ByteBuffer.allocate(Integer.BYTES + id.length)
                            .putInt(id.length)
                            .put(id)
                            .array()));
              }
            });
  }

  /** Restores a history from its stored form, and returns whose it is. */
  public NodeId unpack(String site, byte[] packed) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    byte[] id = new byte[in.getInt()];
    in.get(id);
    NodeId node = new NodeId(new String(id, UTF_8));
    opened(site).put(node, Trace.unpack(in));
    return node;
  }

  private Map<NodeId, Trace> held(String site) {
    return sites.getOrDefault(site, Collections.emptyMap());
  }

  private Map<NodeId, Trace> opened(String site) {
    return sites.computeIfAbsent(site, name -> new ConcurrentHashMap<>());
  }
}
