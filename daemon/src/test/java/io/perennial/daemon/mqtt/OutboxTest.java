package io.perennial.daemon.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutboxTest {
  private final Outbox outbox = new Outbox();

  @Test
  void aNewerRetainedMessageReplacesAnUnsentOne() throws InterruptedException {
    add("a", "old", true);
    add("b", "1", false);
    add("b", "2", false);
    add("a", "new", true);
    assertThat(drain()).containsExactly("new", "1", "2");
  }

  @Test
  void aReconnectRepeatsWhatIsUnacknowledgedAndTheNewestOfWhatIsRetained()
      throws InterruptedException {
    add("a", "kept", true);
    add("b", "done", false);
    drain();
    add("c", "old", true);
    add("d", "lost", false);
    outbox.next(Duration.ZERO);
    add("c", "new", true);
    outbox.rewind(Outbox.WINDOW);
    assertThat(drain()).containsExactlyInAnyOrder("new", "lost", "kept");
  }

  @Test
  void aFullQueueStillTakesSchedules() {
    for (int i = 0; i < Outbox.CAPACITY; i++) {
      add("a", "", false);
    }
    assertThat(add("a", "", false)).isFalse();
    assertThat(add("b", "", true)).isTrue();
  }

  @Test
  void nothingFollowsTheFarewell() throws InterruptedException {
    outbox.seal(new Message("status", "offline".getBytes(UTF_8), true));
    assertThat(add("status", "online", true)).isFalse();
    assertThat(drain()).containsExactly("offline");
  }

  private boolean add(String topic, String payload, boolean retained) {
    return outbox.add(new Message(topic, payload.getBytes(UTF_8), retained));
  }

  private List<String> drain() throws InterruptedException {
    List<String> sent = new ArrayList<>();
    while (outbox.size() > 0) {
      for (Message next : outbox.next(Duration.ZERO)) {
        sent.add(new String(next.payload(), UTF_8));
        outbox.acknowledge(next);
      }
    }
    return sent;
  }
}
