package io.perennial.estimation;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How long a node's store will last, by its own readings. Times run from {@code asOf} to the
 * cutoff, and are infinite where no end is in sight.
 *
 * @param asOf the time of the last level that was believed
 * @param seconds as likely to be too long as too short
 * @param leastSeconds with {@code mostSeconds}, a range meant to hold nine times in ten
 * @param drainWatts how fast the store is falling, net of harvest
 * @param volts the last believed reading, as reported; absent for a node that reports none
 */
public record Endurance(
    Instant asOf,
    double seconds,
    double leastSeconds,
    double mostSeconds,
    double drainWatts,
    @Nullable Double volts,
    Basis basis,
    Set<Flag> flags) {

  private static final double HORIZON_SECONDS = 1000 * 365.25 * 86_400;
  private static final Set<Flag> SET_ASIDE = Set.of(Flag.OUTLIER, Flag.NO_CURVE, Flag.OFF_CURVE);

  /** What the time left leans on. */
  public enum Basis {
    /** The drain has been learned from the readings. */
    READINGS,
    /** The readings have corrected the modelled drain, but not replaced it. */
    BLEND,
    /** The readings say little, so the modelled drain is counted down. */
    MODEL,
    /** The readings show no drain yet, and no model holds: only the least time is known. */
    NONE
  }

  /** What a reader should know about the gauge. */
  public enum Flag {
    /** The cell is on a part of its curve where volts say next to nothing. */
    FLAT_CURVE,
    /** The reading has not moved, although the store must have. */
    STUCK,
    /** The gauge is at or below the cutoff, and the node still reports. */
    READS_EMPTY,
    /** The last reading was set aside, as an outlier or a step that awaits confirmation. */
    OUTLIER,
    /** Volts come without a chemistry or a curve to read them by. */
    NO_CURVE,
    /** Volts keep coming that these cells cannot give: the chemistry or the count is wrong. */
    OFF_CURVE,
    /** The volts have said nearly empty from the first, as they would of the wrong cells. */
    ALWAYS_LOW
  }

  public Endurance {
    flags = Set.copyOf(flags);
  }

  /** When the store is expected to reach its cutoff; absent if not within a thousand years. */
  public @Nullable Instant emptyAt() {
    return seconds < HORIZON_SECONDS ? asOf.plusSeconds(Math.round(seconds)) : null;
  }

  /** One of this forecast's times, counted from a later moment. It stops at 0. */
  public double secondsFrom(Instant now, double time) {
    return Math.max(0, time - (double) Math.max(0, Duration.between(asOf, now).toSeconds()));
  }

  /** Of a node none of whose readings could be used. */
  static Endurance unknown(Instant asOf) {
    double never = Double.POSITIVE_INFINITY;
    return new Endurance(asOf, never, 0, never, 0, null, Basis.NONE, Set.of());
  }

  /** The same forecast, with the reason why a newer reading did not change it. */
  Endurance setAside(Flag reason) {
    Set<Flag> all = EnumSet.of(reason);
    flags.stream().filter(flag -> !SET_ASIDE.contains(flag)).forEach(all::add);
    return new Endurance(asOf, seconds, leastSeconds, mostSeconds, drainWatts, volts, basis, all);
  }
}
