package io.perennial.agents;

import io.perennial.control.NodeTracker;
import io.perennial.control.Notice;
import io.perennial.control.Rejection;
import io.perennial.estimation.Arrival;
import io.perennial.estimation.EstimatorMemory;
import io.perennial.estimation.Observation;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import java.util.Set;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** One node's actor. It feeds the node's tracker, and sends its schedule until the two agree. */
final class NodeMirror {
  /** What a node's actor understands. */
  sealed interface Command {}

  /**
   * A message from the node, which is always answered.
   *
   * @param position its place in the coordinator's round
   * @param paused whether a resend that it calls for must be left out
   */
  record Observe(
      Arrival arrival, int position, boolean paused, ActorRef<Coordinator.Command> replyTo)
      implements Command {}

  /** A new schedule for the node. */
  record Want(Schedule schedule) implements Command {}

  /** The node's entry in a new description of its site. */
  record Relist(Site site, Node node, Set<NodeId> listed) implements Command {}

  /** Asks for all that has been learned of the node, and is always answered. */
  record Remember(ActorRef<Coordinator.Command> replyTo) implements Command {}

  private final String site;
  private final NodeId node;
  private final NodeTracker tracker;
  private final Wiring wiring;

  private NodeMirror(String site, NodeId node, NodeTracker tracker, Wiring wiring) {
    this.site = site;
    this.node = node;
    this.tracker = tracker;
    this.wiring = wiring;
  }

  /** After a crash the actor resumes, since what it has learned cannot be asked for again. */
  static Behavior<Command> create(String site, NodeId node, NodeTracker tracker, Wiring wiring) {
    NodeMirror mirror = new NodeMirror(site, node, tracker, wiring);
    return Supervision.resuming(
        Command.class,
        Behaviors.receive(Command.class)
            .onMessage(Observe.class, mirror::onObserve)
            .onMessage(Want.class, mirror::onWant)
            .onMessage(Relist.class, mirror::onRelist)
            .onMessage(Remember.class, mirror::onRemember)
            .build(),
        () -> wiring.tell(site, new Notice.Crashed(Notice.Actor.NODE)));
  }

  private Behavior<Command> onObserve(Observe message) {
    Observation observation = null;
    try {
      observation = tracker.observe(message.arrival());
    } catch (RuntimeException e) {
      wiring.tell(site, new Notice.Rejected(node, Rejection.IMPLAUSIBLE));
      throw e;
    } finally {
      message.replyTo().tell(new Coordinator.Observed(message.position(), observation));
    }
    if (message.paused()) {
      tracker.forgoResend();
    }
    tracker.takeResend().ifPresent(schedule -> publish(schedule, true));
    return Behaviors.same();
  }

  private Behavior<Command> onWant(Want message) {
    tracker.want(message.schedule());
    publish(message.schedule(), false);
    return Behaviors.same();
  }

  private Behavior<Command> onRelist(Relist message) {
    tracker.relist(message.site(), message.node(), message.listed());
    return Behaviors.same();
  }

  private Behavior<Command> onRemember(Remember message) {
    EstimatorMemory memory = null;
    try {
      memory = tracker.remember();
    } finally {
      message.replyTo().tell(new Coordinator.Remembered(node, memory));
    }
    return Behaviors.same();
  }

  private void publish(Schedule schedule, boolean resend) {
    wiring.port().publish(site, node, schedule);
    wiring.tell(site, new Notice.Pushed(node, schedule.epoch(), resend));
  }
}
