package io.perennial.relays;

import io.perennial.model.NodeId;
import io.perennial.planning.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to a {@link RelayQuestion}. A lifetime without end is infinite. */
public sealed interface Advice {
  /**
   * Relays with which every reachable node meets the goal.
   *
   * @param relays in the site's order; empty if none is needed
   * @param atLeast proved: no smaller set suffices, on any tree for {@code best-tree} and under
   *     aggregation, and otherwise under any plan
   * @param periodSeconds the site's own, unless its traffic fits only in a longer one
   * @param lifetimeSeconds with the relays
   * @param lifetimeBeforeSeconds without any
   * @param unreachable nodes with no route to a sink, which no relay beside a node can give them
   * @param cutShort whether the time limit ended the search
   */
  record Placed(
      List<Relay> relays,
      int atLeast,
      double periodSeconds,
      double lifetimeSeconds,
      double lifetimeBeforeSeconds,
      List<NodeId> unreachable,
      boolean cutShort)
      implements Advice {
    public Placed {
      relays = List.copyOf(relays);
      unreachable = List.copyOf(unreachable);
    }
  }

  /** No set of relays suffices: with one beside every node, the traffic still does not fit. */
  record Hopeless(Outcome.Overloaded overload) implements Advice {}

  /**
   * One relay, and what it buys.
   *
   * @param forwardedPackets other nodes' packets that it carries in a cycle
   * @param drawWatts what it and its node draw together
   * @param affordableWatts what the node could draw by itself and meet the goal
   * @param without the site's lifetime with every relay but this one; absent if time ran out
   */
  record Relay(
      NodeId node,
      Reason reason,
      double forwardedPackets,
      double drawWatts,
      double affordableWatts,
      @Nullable Lifetime without) {}

  /**
   * How long a site lasts.
   *
   * @param isBound whether that is only a proved upper bound, in place of a plan's figure
   */
  record Lifetime(double seconds, boolean isBound) {}

  /** Why a node is named. */
  enum Reason {
    /** It cannot afford its traffic. */
    TRAFFIC,
    /** It cannot afford even its own idling and samples, so its relay has to power it too. */
    OWN_LOAD,
    /** The policy's tree spares it, but the planner found no routes that do. */
    PLANNER
  }
}
