package io.perennial.agents;

import io.perennial.control.Memory;
import io.perennial.control.NodeMemory;
import io.perennial.estimation.EstimatorMemory;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides when one site is saved, gathers its memory from its node actors, and hands that to the
 * port. Only the coordinator may use this.
 */
final class Checkpoints {
  private static final Logger LOG = LoggerFactory.getLogger(Checkpoints.class);

  /** A replay of this many messages takes a second or so. */
  private static final int LEAST_MESSAGES = 20_000;

  /** Saving a node costs about five messages' work, so a large site lets more gather. */
  private static final int MESSAGES_PER_NODE = 30;

  private enum Phase {
    IDLE,
    GATHERING,
    SAVING,
    /** The last save failed, and it is too soon to try again. */
    RESTING
  }

  private final SiteState state;
  private final MemoryPort port;
  private final Memory memory;
  private final Set<NodeId> unsaved = new LinkedHashSet<>();
  private final Map<NodeId, EstimatorMemory> tracked = new HashMap<>();
  private final List<Work.Save> awaitingNext = new ArrayList<>();
  private final List<Work.Save> awaitingThis = new ArrayList<>();

  /** The nodes that the store may hold; a save that seemed to fail may have been committed. */
  private final Set<NodeId> stored = new HashSet<>();

  private List<NodeId> removed = List.of();
  private Phase phase = Phase.IDLE;
  private long position;
  private long messages;
  private int awaited;
  private boolean due;
  private boolean coversCommitments;
  private boolean failing;

  Checkpoints(SiteState state, MemoryPort port, Recollection recalled) {
    this.state = state;
    this.port = port;
    memory = state.controller.memory();
    position = recalled.position();
    recalled.nodes().forEach(node -> stored.add(node.id()));
  }

  /** Whether the site must stand still: for its memory to be of one moment, or to be saved. */
  boolean holdsSite() {
    return phase == Phase.GATHERING || memory.awaitsSave();
  }

  void applied(Work work) {
    messages += work.messages().size();
    if (work instanceof Work.Batch batch && batch.position() > position) {
      position = batch.position();
      // An entry with nothing to decode must be trimmed too.
      messages++;
    }
    int nodes = state.controller.site().nodes().size();
    due |= messages >= Math.max(LEAST_MESSAGES, (long) MESSAGES_PER_NODE * nodes);
  }

  void request() {
    due = true;
  }

  void request(Work.Save work) {
    if (state.durable) {
      awaitingNext.add(work);
      due = true;
    } else {
      work.reply().complete(null);
    }
  }

  void requestIfHeard() {
    due |= messages > 0;
  }

  /** Starts a checkpoint if one is due. No round may be under way. */
  void startIfDue(ActorRef<Coordinator.Command> coordinator) {
    if (!state.durable || phase != Phase.IDLE || !(due || memory.awaitsSave())) {
      return;
    }
    phase = Phase.GATHERING;
    due = false;
    messages = 0;
    awaitingThis.addAll(awaitingNext);
    awaitingNext.clear();
    Set<NodeId> listed =
        state.controller.site().nodes().stream().map(Node::id).collect(Collectors.toSet());
    removed = stored.stream().filter(node -> !listed.contains(node)).sorted().toList();
    unsaved.addAll(memory.takeChanged());
    unsaved.retainAll(listed);
    stored.addAll(unsaved);
    awaited = unsaved.size();
    unsaved.forEach(node -> state.mirrors.of(node).tell(new NodeMirror.Remember(coordinator)));
    saveIfGathered(coordinator);
  }

  void gather(Coordinator.Remembered answer, ActorRef<Coordinator.Command> coordinator) {
    if (phase == Phase.GATHERING) {
      awaited--;
      if (answer.memory() != null) {
        tracked.put(answer.node(), answer.memory());
      }
      saveIfGathered(coordinator);
    }
  }

  /** Takes the port's answer. After a failure, nothing more is tried until {@link #retry}. */
  void end(@Nullable Throwable failure) {
    if (failure != null) {
      if (!failing) {
        LOG.warn(
            "{}: could not save, and will send nothing new until it can. {}",
            state.name,
            (failure instanceof CompletionException && failure.getCause() != null
                    ? failure.getCause()
                    : failure)
                .getMessage());
      }
      awaitingThis.forEach(work -> work.fail(failure));
    } else {
      unsaved.clear();
      removed.forEach(stored::remove);
      awaitingThis.forEach(work -> work.reply().complete(null));
    }
    awaitingThis.clear();
    failing = failure != null;
    phase = failing ? Phase.RESTING : Phase.IDLE;
    if (!failing && coversCommitments) {
      state.release();
    }
  }

  void retry() {
    if (phase == Phase.RESTING) {
      phase = Phase.IDLE;
      due = true;
    }
  }

  void abandon(Throwable cause) {
    awaitingThis.forEach(work -> work.fail(cause));
    awaitingNext.forEach(work -> work.fail(cause));
  }

  private void saveIfGathered(ActorRef<Coordinator.Command> coordinator) {
    if (awaited > 0) {
      return;
    }
    phase = Phase.SAVING;
    coversCommitments = memory.awaitsSave();
    CompletionStage<Void> saving;
    try {
      saving = port.save(state.name, checkpoint());
    } catch (RuntimeException e) {
      saving = CompletableFuture.failedFuture(e);
    }
    tracked.clear();
    saving.whenComplete((done, failure) -> coordinator.tell(new Coordinator.Saved(failure)));
  }

  private Checkpoint checkpoint() {
    List<NodeMemory> nodes = new ArrayList<>();
    for (NodeId node : unsaved) {
      EstimatorMemory learned = tracked.get(node);
      if (learned != null) {
        nodes.add(memory.ofNode(node, learned));
      }
    }
    return new Checkpoint(position, memory.ofSite(), nodes, removed);
  }
}
