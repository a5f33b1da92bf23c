package io.perennial.agents;

import io.perennial.control.NodeMemory;
import io.perennial.model.NodeId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;

/** A store in memory, whose saves a test can hold up or refuse. */
final class Shelf implements MemoryPort {
  /** A save that waits for the test. */
  record Pending(Checkpoint checkpoint, CompletableFuture<Void> commit) {}

  final BlockingQueue<Pending> pending = new LinkedBlockingQueue<>();
  volatile boolean holding;

  private final Map<NodeId, NodeMemory> nodes = new HashMap<>();
  private Checkpoint last;

  @Override
  public synchronized Recollection recall(String site) {
    return last == null
        ? Recollection.NOTHING
        : new Recollection(
            last.position(), last.site(), List.copyOf(nodes.values()), last.site().epoch());
  }

  @Override
  public CompletionStage<Void> save(String site, Checkpoint checkpoint) {
    CompletableFuture<Void> commit = new CompletableFuture<>();
    CompletionStage<Void> saved = commit.thenRun(() -> keep(checkpoint));
    if (holding) {
      pending.add(new Pending(checkpoint, commit));
    } else {
      commit.complete(null);
    }
    return saved;
  }

  synchronized Checkpoint last() {
    return last;
  }

  Pending next() {
    return Stage.next(pending, any -> true);
  }

  private synchronized void keep(Checkpoint checkpoint) {
    last = checkpoint;
    checkpoint.removed().forEach(nodes::remove);
    checkpoint.nodes().forEach(node -> nodes.put(node.id(), node));
  }
}
