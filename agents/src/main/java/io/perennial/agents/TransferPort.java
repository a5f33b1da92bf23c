package io.perennial.agents;

import io.perennial.model.Reply;

/** Where the answers to bursts and streams leave the actors. */
@FunctionalInterface
public interface TransferPort {
  /** Publishes an answer to its source, not retained. It must not block. */
  void publish(String site, Reply reply);
}
