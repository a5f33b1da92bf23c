package io.perennial.daemon.run;

import java.time.Duration;
import java.util.function.Consumer;

/** Tells a site whether its nodes' messages can reach it. Safe for several threads. */
final class Hearing {
  /** A batch that takes this long to store is holding up all that are behind it. */
  private static final Duration STALL = Duration.ofSeconds(1);

  private Consumer<Boolean> site = hears -> {};
  private boolean told = true;
  private boolean subscribed;
  private boolean storing;
  private long beganNanos;

  /** The site, which starts after its connection, must not block. */
  synchronized void tell(Consumer<Boolean> started) {
    site = started;
    told = true;
    check();
  }

  synchronized void setSubscribed(boolean now) {
    subscribed = now;
    check();
  }

  synchronized void batchBegan() {
    storing = true;
    beganNanos = System.nanoTime();
  }

  synchronized void batchEnded() {
    storing = false;
    check();
  }

  /** A store that hangs says nothing, so this must be called every so often. */
  synchronized void check() {
    boolean stalled = storing && System.nanoTime() - beganNanos > STALL.toNanos();
    if (told != (subscribed && !stalled)) {
      told = !told;
      site.accept(told);
    }
  }
}
