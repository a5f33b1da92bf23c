package io.perennial.daemon.security;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Allows each client a steady rate, and a burst of two seconds' worth. This is a token bucket, kept
 * as the one moment at which it will be full again. A refused request costs the client nothing.
 *
 * @param <C> what tells clients apart
 */
public final class RateLimit<C> {
  /** Past this, the client that was heard longest ago is forgotten, and starts afresh. */
  static final int MAX_CLIENTS = 10_000;

  private static final long BURST_NANOS = Duration.ofSeconds(2).toNanos();

  private final long costNanos;
  private final LongSupplier nanos;
  private final Map<C, Long> fullAtNanos = new LinkedHashMap<>(16, 0.75f, true);

  /** Takes 0 for no limit, and a clock that never jumps, as {@link System#nanoTime} is. */
  public RateLimit(int perSecond, LongSupplier nanos) {
    this.nanos = nanos;
    costNanos = perSecond == 0 ? 0 : Duration.ofSeconds(1).toNanos() / perSecond;
  }

  /** Whether the client may go ahead. If not, it may within a second. */
  public synchronized boolean allows(C client) {
    long now = nanos.getAsLong();
    long owedNanos = Math.max(0, fullAtNanos.getOrDefault(client, now) - now) + costNanos;
    if (owedNanos > BURST_NANOS) {
      return false;
    }
    fullAtNanos.put(client, now + owedNanos);
    if (fullAtNanos.size() > MAX_CLIENTS) {
      fullAtNanos.remove(fullAtNanos.keySet().iterator().next());
    }
    return true;
  }
}
