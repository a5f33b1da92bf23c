package io.perennial.estimation;

import java.time.Duration;
import java.time.Instant;

/** The time between two readings. */
final class Elapsed {
  private Elapsed() {}

  /** Zero if the clock has gone back. */
  static double seconds(Instant from, Instant to) {
    Duration span = Duration.between(from, to);
    return Math.max(0, span.toSeconds() + span.toNanosPart() / 1e9);
  }
}
