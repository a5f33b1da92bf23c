package io.perennial.daemon.security;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimitTest {
  /** The count of nanoseconds may start anywhere, and wrap. */
  private long nanos = Long.MAX_VALUE - 1;

  private final RateLimit<Integer> limit = new RateLimit<>(10, () -> nanos);

  @Test
  void aClientGetsABurstAndThenTheSteadyRateHoweverOftenItIsRefused() {
    assertThat(allowed(limit, 0)).isEqualTo(20);
    nanos += Duration.ofMillis(500).toNanos();
    assertThat(allowed(limit, 0)).isEqualTo(5);
    nanos += Duration.ofDays(1).toNanos();
    assertThat(allowed(limit, 0)).isEqualTo(20);
  }

  @Test
  void clientsDoNotShareAndOnlySoManyAreRemembered() {
    assertThat(allowed(limit, 0)).isEqualTo(20);
    assertThat(IntStream.rangeClosed(1, RateLimit.MAX_CLIENTS).allMatch(limit::allows)).isTrue();
    assertThat(allowed(limit, 0)).isEqualTo(20);
  }

  @Test
  void zeroIsNoLimit() {
    assertThat(allowed(new RateLimit<>(0, () -> nanos), 0)).isEqualTo(1_000);
  }

  private static long allowed(RateLimit<Integer> limit, int client) {
    return IntStream.range(0, 1_000).filter(attempt -> limit.allows(client)).count();
  }
}
