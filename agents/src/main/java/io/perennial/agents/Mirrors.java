package io.perennial.agents;

import io.perennial.control.NodeTracker;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.javadsl.ActorContext;

/** One site's node actors. Only its coordinator may use this. */
final class Mirrors {
  private final Wiring wiring;
  private final Map<NodeId, ActorRef<NodeMirror.Command>> actors = new HashMap<>();

  /** Ids are users' text, and a stopped actor's name is not free at once. */
  private long spawned;

  /** Trackers that wait for their actors. */
  private final Map<NodeId, NodeTracker> restored = new HashMap<>();

  Mirrors(Wiring wiring) {
    this.wiring = wiring;
  }

  /** Has the nodes' first actors start with these trackers. */
  void startWith(Map<NodeId, NodeTracker> trackers) {
    restored.putAll(trackers);
  }

  ActorRef<NodeMirror.Command> of(NodeId node) {
    return Objects.requireNonNull(actors.get(node));
  }

  /** Starts, updates and stops actors, until there is one for each of a site's nodes. */
  void follow(Site site, ActorContext<?> context) {
    Set<NodeId> listed = site.nodes().stream().map(Node::id).collect(Collectors.toSet());
    actors.keySet().stream().filter(id -> !listed.contains(id)).forEach(id -> context.stop(of(id)));
    actors.keySet().retainAll(listed);
    for (Node node : site.nodes()) {
      NodeId id = node.id();
      if (actors.containsKey(id)) {
        of(id).tell(new NodeMirror.Relist(site, node, listed));
      } else {
        NodeTracker tracker =
            Objects.requireNonNullElseGet(
                restored.remove(id), () -> new NodeTracker(site, node, listed));
        actors.put(
            id,
            context.spawn(
                NodeMirror.create(site.name(), id, tracker, wiring), "node-" + spawned++));
      }
    }
  }
}
