package io.perennial.daemon.health;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * The machine's clock, which notices being set by comparing itself with a counter that cannot be.
 * Its listener hears of a jump before anybody is given a time from after it.
 */
public final class MachineClock extends Clock {
  /** NTP's routine corrections and leap seconds stay below this. */
  private static final Duration LEAST_JUMP = Duration.ofSeconds(5);

  private final InstantSource wall;
  private final LongSupplier nanos;
  private Consumer<Duration> listener = jump -> {};
  private Reading last;

  /** The counter is read on both sides of the time, since the process may stand still between. */
  private record Reading(long nanosBefore, Instant time, long nanosAfter) {}

  public MachineClock() {
    this(InstantSource.system(), System::nanoTime);
  }

  public MachineClock(InstantSource wall, LongSupplier nanos) {
    this.wall = wall;
    this.nanos = nanos;
    last = read();
  }

  /** The listener must not block. A jump back is negative. */
  synchronized void onJump(Consumer<Duration> next) {
    listener = next;
  }

  @Override
  public synchronized Instant instant() {
    Reading before = last;
    Reading now = read();
    last = now;
    Duration shown = Duration.between(before.time, now.time);
    Duration ahead = shown.minusNanos(now.nanosAfter - before.nanosBefore);
    Duration behind = shown.minusNanos(now.nanosBefore - before.nanosAfter).negated();
    if (ahead.compareTo(LEAST_JUMP) >= 0) {
      listener.accept(ahead);
    } else if (behind.compareTo(LEAST_JUMP) >= 0) {
      listener.accept(behind.negated());
    }
    return now.time;
  }

  @Override
  public ZoneId getZone() {
    return ZoneOffset.UTC;
  }

  @Override
  public Clock withZone(ZoneId zone) {
    // Not this clock itself, whose withZone is this method.
    InstantSource source = () -> instant();
    return source.withZone(zone);
  }

  private Reading read() {
    return new Reading(nanos.getAsLong(), wall.instant(), nanos.getAsLong());
  }
}
