package io.perennial.agents;

import io.perennial.model.Uplink;
import java.time.Instant;
import java.util.List;

/**
 * The messages of one journal entry. A checkpoint covers all of them or none.
 *
 * @param position the entry's place in the journal; later entries have higher ones
 * @param messages in order of arrival; none if nothing in the entry could be decoded
 */
public record Delivery(long position, List<Message> messages) {
  /**
   * One message.
   *
   * @param retained whether the broker replayed it; such a message never proves life
   * @param arrived by the machine's clock, when it first came
   */
  public record Message(Uplink uplink, boolean retained, Instant arrived) {}

  public Delivery {
    messages = List.copyOf(messages);
  }
}
