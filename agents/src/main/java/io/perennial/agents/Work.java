package io.perennial.agents;

import io.perennial.control.Action;
import io.perennial.control.ActionResult;
import io.perennial.control.ReplanResult;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Something from outside that waits its turn in a site's {@link Inbox}. */
sealed interface Work {
  /** By the machine's clock. */
  Instant arrived();

  default List<Delivery.Message> messages() {
    return List.of();
  }

  /** Lets down whoever is waiting for this, if anyone is. */
  default void fail(Throwable cause) {}

  /** Whether it changes how later messages are taken, and so must be the last of its round. */
  default boolean endsRound() {
    return false;
  }

  /**
   * Messages that are all applied before silence is judged.
   *
   * @param position in the journal; 0 if they are in none
   */
  record Batch(
      List<Delivery.Message> messages,
      long position,
      Instant arrived,
      CompletableFuture<BatchResult> reply)
      implements Work {
    @Override
    public void fail(Throwable cause) {
      reply.completeExceptionally(cause);
    }
  }

  /** An operator's request, queued so that it sees every earlier message. */
  record Replan(Instant arrived, CompletableFuture<ReplanResult> reply) implements Work {
    @Override
    public void fail(Throwable cause) {
      reply.completeExceptionally(cause);
    }
  }

  /** An operator's action, which may change who is listed. */
  record Act(Action action, Instant arrived, CompletableFuture<ActionResult> reply)
      implements Work {
    @Override
    public void fail(Throwable cause) {
      reply.completeExceptionally(cause);
    }

    @Override
    public boolean endsRound() {
      return true;
    }
  }

  /** A request for a checkpoint that covers every earlier message. */
  record Save(Instant arrived, CompletableFuture<Void> reply) implements Work {
    @Override
    public void fail(Throwable cause) {
      reply.completeExceptionally(cause);
    }
  }

  /** News of the site's ears, queued so that it takes effect between the right two messages. */
  record Signal(Ears.News news, Instant arrived) implements Work {
    @Override
    public boolean endsRound() {
      return true;
    }
  }
}
