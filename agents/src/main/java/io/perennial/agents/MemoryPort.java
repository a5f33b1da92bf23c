package io.perennial.agents;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Where what a site has learned and decided outlives the process. */
public interface MemoryPort {
  /** Keeps nothing. Its sites have no journal to replay, and never wait for a save. */
  MemoryPort NONE =
      new MemoryPort() {
        @Override
        public Recollection recall(String site) {
          return Recollection.NOTHING;
        }

        @Override
        public CompletionStage<Void> save(String site, Checkpoint checkpoint) {
          return CompletableFuture.completedFuture(null);
        }
      };

  /** What the site's checkpoints add up to. Called once, on the thread that starts the site. */
  Recollection recall(String site);

  /**
   * Commits all of a checkpoint or none of it, without blocking. A site has one save under way at a
   * time, and after a failure tries again with all that the failed one held.
   */
  CompletionStage<Void> save(String site, Checkpoint checkpoint);
}
