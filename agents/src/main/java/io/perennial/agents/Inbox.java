package io.perennial.agents;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The one bounded queue in front of a site. Its coordinator takes a round at a time, which keeps
 * the actors' own mailboxes short. Safe for several threads.
 */
final class Inbox {
  /** What came of an offer. */
  enum Offer {
    /** Queued, and the coordinator must be told. */
    WAKE,
    QUEUED,
    REFUSED
  }

  private static final int SIGNALS = 100_000;

  private final int capacity;
  private final Deque<Work> queue = new ArrayDeque<>();
  private int messages;
  private boolean awake;
  private boolean closed;

  /** Holds at most {@code capacity} messages, besides deliveries. */
  Inbox(int capacity) {
    this.capacity = capacity;
  }

  synchronized Offer offer(Work work) {
    // A lost signal would leave the site deaf for good, so signals have room of their own.
    int room = capacity - messages + (work instanceof Work.Signal ? SIGNALS : 0);
    if (closed || (!isDelivery(work) && weight(work) > room)) {
      return Offer.REFUSED;
    }
    queue.add(work);
    messages += roomTaken(work);
    boolean wasAwake = awake;
    awake = true;
    return wasAwake ? Offer.QUEUED : Offer.WAKE;
  }

  /**
   * Takes about {@code most} messages, and never part of a batch, and nothing after an action. The
   * taker must come back until it gets nothing; only then does an offer ask for it to be woken.
   */
  synchronized List<Work> take(int most) {
    List<Work> taken = new ArrayList<>();
    int weight = 0;
    while (!queue.isEmpty() && weight < most) {
      // A signal has a round to itself, so that no other work's crash can take it along.
      if (queue.element() instanceof Work.Signal && !taken.isEmpty() && !closed) {
        break;
      }
      Work work = queue.remove();
      weight += weight(work);
      messages -= roomTaken(work);
      taken.add(work);
      if (work.endsRound() && !closed) {
        break;
      }
    }
    awake = !taken.isEmpty();
    return taken;
  }

  /** Refuses all later offers, and returns what was still queued. */
  synchronized List<Work> close() {
    closed = true;
    return take(Integer.MAX_VALUE);
  }

  /** It is acknowledged, so a refusal would lose it. Its sender bounds how many are under way. */
  private static boolean isDelivery(Work work) {
    return work instanceof Work.Batch batch && batch.position() > 0;
  }

  private static int roomTaken(Work work) {
    return isDelivery(work) ? 0 : weight(work);
  }

  private static int weight(Work work) {
    return Math.max(1, work.messages().size());
  }
}
