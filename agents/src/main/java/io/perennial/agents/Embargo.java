package io.perennial.agents;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds back what a site sends, tells and answers while a commitment waits to be saved. The site
 * takes no more work meanwhile, so this holds no more than one round and one plan can cause.
 */
final class Embargo {
  private static final Logger LOG = LoggerFactory.getLogger(Embargo.class);

  private record Held(Runnable effect, @Nullable Work answered) {}

  private final BooleanSupplier inForce;
  private final Deque<Held> held = new ArrayDeque<>();

  Embargo(BooleanSupplier inForce) {
    this.inForce = inForce;
  }

  /** Does something now, or once the embargo is lifted. */
  void send(Runnable effect) {
    answer(null, effect);
  }

  /** The same, for an answer that somebody is waiting for. */
  void answer(@Nullable Work work, Runnable reply) {
    if (inForce.getAsBoolean()) {
      held.add(new Held(reply, work));
    } else {
      reply.run();
    }
  }

  void lift() {
    while (!held.isEmpty()) {
      try {
        held.remove().effect.run();
      } catch (RuntimeException e) {
        // Left waiting, the rest would go out after newer ones.
        LOG.error("Sending what was saved failed. Please report this as a bug.", e);
      }
    }
  }

  /** Sends none of it, ever. */
  void abandon(Throwable cause) {
    held.stream().map(Held::answered).filter(Objects::nonNull).forEach(work -> work.fail(cause));
    held.clear();
  }
}
