package io.perennial.daemon.mqtt;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a connection's messages in batches, on a thread of its own, and answers for them. */
@FunctionalInterface
public interface Keeper {
  /**
   * Returns once the messages are safe, however long that takes; only then are they acknowledged.
   * If it throws, the connection is abandoned, and a persistent session keeps them for the next.
   */
  void keep(List<Message> batch) throws InterruptedException;

  /**
   * Who sends on a topic. One sender's messages stay in order, but those of a sender that floods
   * wait for everyone else's. Absent if all must stay in the order of arrival. It must not block.
   */
  default @Nullable String senderOf(String topic) {
    return null;
  }

  /** Says that so many messages of the next batch had to wait, and names one of their senders. */
  default void flooded(String sender, int count) {}
}
