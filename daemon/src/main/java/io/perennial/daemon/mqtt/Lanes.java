package io.perennial.daemon.mqtt;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A queue in which a sender that floods waits for all the others. Each sender's own items stay in
 * order, and none is dropped. Not safe for several threads.
 */
final class Lanes<T> {
  /** A sender with more than this many waiting is flooding. */
  static final int FAIR_SHARE = 256;

  /** An item, and whether it was sent to the slow lane. */
  record Place<T>(T item, @Nullable String sender, boolean slow) {}

  /** One sender's items in each lane. */
  private static final class Count {
    int fast;
    int slow;
  }

  private final Deque<Place<T>> fast = new ArrayDeque<>();
  private final Deque<Place<T>> slow = new ArrayDeque<>();
  private final Map<String, Count> senders = new HashMap<>();

  /** An item without a sender never waits for a later one. */
  void add(T item, @Nullable String sender) {
    Count count = sender == null ? null : senders.computeIfAbsent(sender, name -> new Count());
    if (count != null && (count.slow > 0 || count.fast >= FAIR_SHARE)) {
      count.slow++;
      slow.add(new Place<>(item, sender, true));
      return;
    }
    if (count != null) {
      count.fast++;
    }
    fast.add(new Place<>(item, sender, false));
  }

  /** The queue must not be empty. */
  Place<T> remove() {
    Place<T> place = (fast.isEmpty() ? slow : fast).remove();
    Count count = senders.get(place.sender());
    if (count != null) {
      count.slow -= place.slow() ? 1 : 0;
      count.fast -= place.slow() ? 0 : 1;
      if (count.fast + count.slow == 0) {
        senders.remove(place.sender());
      }
    }
    return place;
  }

  int size() {
    return fast.size() + slow.size();
  }
}
