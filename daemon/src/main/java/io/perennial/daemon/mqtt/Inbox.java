package io.perennial.daemon.mqtt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Carries messages from the socket to a keeper, and acknowledges those that it has kept. A batch is
 * whatever came during the one before. A full inbox stops the reading, and so drops nothing.
 */
final class Inbox {
  /** Room for the broker's whole window, so that its answers are not stuck behind messages. */
  static final int CAPACITY_BYTES = 32 * 1024 * 1024;

  /** Roughly what the objects around a payload take, so that empty messages are bounded too. */
  private static final int OVERHEAD_BYTES = 256;

  private static final int MOST_IN_BATCH = 2_048;

  /** Batches of this size show a stream, whose commits are worth spacing out. */
  private static final int STREAMING = 4;

  private static final int MOST_LINGER_MILLIS = 10;

  /** The session that a message came on. */
  interface Origin {
    /** Whether the broker goes on sending while many messages are unacknowledged. */
    boolean hasWideWindow();

    /** Does nothing once the session is lost, as the broker will then send the messages again. */
    void acknowledge(List<Integer> ids);
  }

  private static final class Held {
    final Message message;
    final Origin origin;
    final int id;
    boolean kept;

    Held(Message message, Origin origin, int id) {
      this.message = message;
      this.origin = origin;
      this.id = id;
    }
  }

  private final Keeper keeper;
  private final Echoes echoes;
  private final Lanes<Held> waiting = new Lanes<>();

  /** In the order of arrival, which MQTT requires of acknowledgements. */
  private final Deque<Held> unacknowledged = new ArrayDeque<>();

  private int heldBytes;

  Inbox(Keeper keeper, Echoes echoes) {
    this.keeper = keeper;
    this.echoes = echoes;
  }

  /** Waits for room. An id of 0 needs no acknowledgement. */
  void put(Message message, Origin origin, int id) throws InterruptedException {
    String sender = echoes.isEcho(message) ? null : keeper.senderOf(message.topic());
    Held held = new Held(message, origin, id);
    synchronized (this) {
      while (isFull()) {
        wait();
      }
      heldBytes += bytes(message);
      unacknowledged.add(held);
      waiting.add(held, sender);
      if (waiting.size() == 1) {
        notifyAll();
      }
    }
  }

  synchronized boolean isFull() {
    return heldBytes >= CAPACITY_BYTES;
  }

  /** Delivers until it is interrupted, or the keeper throws. */
  void deliver() throws InterruptedException {
    while (true) {
      List<Lanes.Place<Held>> batch = take();
      keep(batch);
      acknowledge(release(batch));
      if (batch.size() >= STREAMING && batch.get(0).item().origin.hasWideWindow()) {
        linger();
      }
    }
  }

  private synchronized List<Lanes.Place<Held>> take() throws InterruptedException {
    while (waiting.size() == 0) {
      wait();
    }
    List<Lanes.Place<Held>> batch = new ArrayList<>();
    while (waiting.size() > 0 && batch.size() < MOST_IN_BATCH) {
      batch.add(waiting.remove());
    }
    return batch;
  }

  private void keep(List<Lanes.Place<Held>> batch) throws InterruptedException {
    List<Message> messages = new ArrayList<>(batch.size());
    int slow = 0;
    for (Lanes.Place<Held> place : batch) {
      slow += place.slow() ? 1 : 0;
      if (!echoes.isEcho(place.item().message)) {
        messages.add(place.item().message);
      }
    }
    if (slow > 0) {
      keeper.flooded(Objects.requireNonNull(batch.get(batch.size() - 1).sender()), slow);
    }
    if (!messages.isEmpty()) {
      keeper.keep(messages);
    }
  }

  /** Returns the messages that are kept, and came before all that are not. */
  private synchronized List<Held> release(List<Lanes.Place<Held>> batch) {
    batch.forEach(place -> place.item().kept = true);
    List<Held> released = new ArrayList<>(batch.size());
    while (!unacknowledged.isEmpty() && unacknowledged.element().kept) {
      Held held = unacknowledged.remove();
      heldBytes -= bytes(held.message);
      released.add(held);
    }
    notifyAll();
    return released;
  }

  private void acknowledge(List<Held> released) {
    Map<Origin, List<Integer>> ids = new LinkedHashMap<>();
    for (Held held : released) {
      if (held.id != 0) {
        ids.computeIfAbsent(held.origin, origin -> new ArrayList<>()).add(held.id);
      }
      if (echoes.isEcho(held.message)) {
        echoes.returned(held.message);
      }
    }
    ids.forEach(Origin::acknowledge);
  }

  /** A commit costs as much as dozens of messages, so a batch grows for as long as more come. */
  private void linger() throws InterruptedException {
    int before = -1;
    for (int millis = 0; millis < MOST_LINGER_MILLIS; millis++) {
      int now = backlog();
      if (now == before || now >= MOST_IN_BATCH) {
        return;
      }
      before = now;
      Thread.sleep(1);
    }
  }

  private synchronized int backlog() {
    return waiting.size();
  }

  private static int bytes(Message message) {
    return OVERHEAD_BYTES + message.topic().length() + message.payload().length;
  }
}
