package io.perennial.advice;

import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.network.Network;
import io.perennial.planning.Snapshot;
import java.util.List;

/**
 * A node whose loss alone leaves others without any route to a sink.
 *
 * @param cutsOff those others
 */
public record WeakPoint(Node node, List<NodeId> cutsOff) {
  /** Every single point of failure on the usable links, sinks too, the gravest first. */
  public static List<WeakPoint> of(Snapshot snapshot) {
    return new Dominators(new Network(snapshot.site(), snapshot.down())).weakPoints();
  }
}
