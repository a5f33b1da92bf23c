package io.perennial.control;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The silence that a node is allowed because it was asked to report less often. The request may be
 * lost, so a longer interval counts at once and a shorter one only when the node is seen to keep
 * it.
 */
final class AskedInterval {
  private Duration asked = Duration.ZERO;
  private Duration allowed = Duration.ZERO;
  private @Nullable Instant lastHeard;

  void set(Duration interval) {
    asked = interval;
    allowed = orLonger(interval);
  }

  /** Absent if the node was never asked. */
  NodeMemory.@Nullable Interval remember() {
    return asked.isZero() ? null : new NodeMemory.Interval(asked, allowed);
  }

  void restore(NodeMemory.@Nullable Interval memory, @Nullable Instant heardAt) {
    lastHeard = heardAt;
    if (memory != null) {
      asked = memory.asked();
      allowed = memory.allowed();
    }
  }

  void heard(@Nullable Instant time) {
    if (lastHeard != null && time != null && !allowed.equals(asked)) {
      Duration gap = Duration.between(lastHeard, time);
      // A much shorter gap is a second message about one uplink, and shows nothing.
      if (gap.minus(asked).abs().compareTo(asked.dividedBy(2)) < 0) {
        allowed = asked;
      }
    }
    lastHeard = time;
  }

  Duration orLonger(Duration usual) {
    return usual.compareTo(allowed) > 0 ? usual : allowed;
  }
}
