package io.perennial.agents;

import io.perennial.control.Memory;
import io.perennial.control.NodeTracker;
import io.perennial.control.Notice;
import io.perennial.control.SiteController;
import io.perennial.model.NodeId;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.pekko.actor.typed.ActorRef;

/** What a site's handle and its coordinator share. The handle only offers work and takes views. */
final class SiteState {
  private static final int LEAST_CAPACITY = 100_000;
  private static final int CAPACITY_PER_NODE = 4;

  final String name;
  final Wiring wiring;
  final Inbox inbox;
  final SiteController controller;
  final Mirrors mirrors;
  final Embargo embargo;
  final Checkpoints checkpoints;
  final Ears ears;

  /** Whether the site is saved at all. */
  final boolean durable;

  /** The site as its view shows it, which a change reaches only once it is saved. */
  volatile Site shown;

  SiteState(Site site, Wiring wiring) {
    this(site, wiring, MemoryPort.NONE);
  }

  SiteState(Site site, Wiring wiring, MemoryPort port) {
    durable = !port.equals(MemoryPort.NONE);
    shown = site;
    Instant now = wiring.clock().instant();
    name = site.name();
    mirrors = new Mirrors(wiring);
    this.wiring = wiring;
    inbox = new Inbox(Math.max(LEAST_CAPACITY, CAPACITY_PER_NODE * site.nodes().size()));
    controller = new SiteController(site, wiring.settings(), now, this::tell, this::push);
    Memory memory = controller.memory();
    Recollection recalled = port.recall(name);
    if (recalled.site() != null) {
      Map<NodeId, NodeTracker> trackers = NodeTracker.forSite(site, recalled.nodes());
      memory.restore(recalled.site(), recalled.nodes(), trackers);
      mirrors.startWith(trackers);
    }
    memory.countFrom(recalled.usedEpoch());
    if (durable) {
      memory.writeAhead();
    }
    embargo = new Embargo(memory::awaitsSave);
    checkpoints = new Checkpoints(this, port, recalled);
    ears = new Ears(controller, durable, now, Wiring.STOPWATCH);
  }

  /** Shows and sends what was held back, now that it is saved. */
  void release() {
    shown = controller.site();
    controller.memory().saved();
    embargo.lift();
  }

  /**
   * Hands the port what it had before a restart. That is no push: the nodes have these very
   * schedules, unless the last run ended between saving and sending them.
   */
  void remindPort() {
    Map<NodeId, Schedule> schedules = controller.memory().schedules();
    List<NodeId> cleared = controller.memory().cleared();
    embargo.send(
        () -> {
          cleared.forEach(node -> wiring.port().withdraw(name, node));
          schedules.forEach((node, schedule) -> wiring.port().publish(name, node, schedule));
        });
  }

  private void push(NodeId node, Schedule schedule) {
    ActorRef<NodeMirror.Command> mirror = mirrors.of(node);
    embargo.send(() -> mirror.tell(new NodeMirror.Want(schedule)));
  }

  /** What a message taught is told at once, so that the save which covers it finds it told. */
  private void tell(Notice notice) {
    if (notice instanceof Notice.Withdrawn withdrawn) {
      embargo.send(() -> wiring.port().withdraw(name, withdrawn.node()));
    }
    if (isOutcome(notice)) {
      embargo.send(() -> wiring.tell(name, notice));
    } else {
      wiring.tell(name, notice);
    }
  }

  private static boolean isOutcome(Notice notice) {
    return notice instanceof Notice.Decided
        || notice instanceof Notice.Solved
        || notice instanceof Notice.Patched
        || notice instanceof Notice.Withdrawn
        || notice instanceof Notice.BurstAnswered
        || notice instanceof Notice.StreamAnswered;
  }
}
