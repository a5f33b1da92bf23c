package io.perennial.daemon.mqtt;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What waits to be published, in order. It holds one retained message a topic, the newest, and a
 * fixed number of others. It lets out only a window of unacknowledged messages at a time.
 */
final class Outbox {
  /** For a broker that does not say how many it takes. */
  static final int WINDOW = 32;

  static final int CAPACITY = 100_000;

  /** A retained message takes the place of an older one on its topic; any other has its own. */
  private record Place(String topic, @Nullable Message own) {
    static Place of(Message message) {
      return new Place(message.topic(), message.retained() ? null : message);
    }
  }

  private final Map<String, Message> retained = new LinkedHashMap<>();
  private final Set<Message> unacknowledged = new LinkedHashSet<>();
  private Map<Place, Message> waiting = new LinkedHashMap<>();
  private int window = WINDOW;
  private boolean sealed;

  /** Returns false if the message was turned away. */
  synchronized boolean add(Message message) {
    if (sealed || (!message.retained() && waiting.size() >= CAPACITY)) {
      return false;
    }
    if (message.retained()) {
      retained.put(message.topic(), message);
    }
    waiting.put(Place.of(message), message);
    notifyAll();
    return true;
  }

  /** Takes one of the connection's own few messages, for which there is always room. */
  synchronized void addOwn(Message message) {
    waiting.put(Place.of(message), message);
    notifyAll();
  }

  /** Turns away every later message, so that nothing follows a farewell. */
  synchronized void seal(@Nullable Message farewell) {
    if (farewell != null) {
      add(farewell);
    }
    sealed = true;
  }

  /** Starts again on a new connection, to a broker that may have forgotten what it retained. */
  synchronized void rewind(int brokersWindow) {
    window = brokersWindow;
    Map<Place, Message> again = new LinkedHashMap<>();
    unacknowledged.forEach(message -> again.put(Place.of(message), message));
    retained.values().forEach(message -> again.put(Place.of(message), message));
    again.putAll(waiting);
    waiting = again;
    unacknowledged.clear();
  }

  /** All that may be sent now, or nothing if none may be within the time. */
  synchronized List<Message> next(Duration patience) throws InterruptedException {
    await(() -> !waiting.isEmpty() && unacknowledged.size() < window, patience);
    List<Message> burst = new ArrayList<>();
    Iterator<Message> queue = waiting.values().iterator();
    while (queue.hasNext() && unacknowledged.size() < window) {
      Message message = queue.next();
      queue.remove();
      unacknowledged.add(message);
      burst.add(message);
    }
    return burst;
  }

  synchronized void acknowledge(Message message) {
    unacknowledged.remove(message);
    // A cleared topic needs no repeating, and removed nodes would otherwise pile up here.
    if (message.retained() && message.payload().length == 0) {
      retained.remove(message.topic(), message);
    }
    notifyAll();
  }

  synchronized @Nullable Message oldestUnacknowledged() {
    return unacknowledged.isEmpty() ? null : unacknowledged.iterator().next();
  }

  synchronized int size() {
    return waiting.size() + unacknowledged.size();
  }

  synchronized boolean awaitEmpty(Duration patience) throws InterruptedException {
    return await(() -> size() == 0, patience);
  }

  private boolean await(BooleanSupplier condition, Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (!condition.getAsBoolean()) {
      long leftNanos = deadline - System.nanoTime();
      if (leftNanos <= 0) {
        return false;
      }
      TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
    }
    return true;
  }
}
