package io.perennial.estimation;

import static io.perennial.estimation.Fit.square;

import io.perennial.estimation.Drain.Span;
import io.perennial.estimation.Endurance.Basis;
import io.perennial.estimation.Endurance.Flag;
import io.perennial.estimation.Scale.Band;
import io.perennial.model.Store;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a filter's state comes to, in joules and seconds.
 *
 * @param idleWatts the draw beyond the plan's work, once the readings have shown it
 */
record Estimate(double joules, Endurance endurance, @Nullable Double idleWatts) {
  /** Nodes run for weeks at 0%, so a gauge leaves this share of the usable range. */
  private static final double RESERVE_SHARE = 0.005;

  /** Few nodes are first heard with less than this left, and many with a wrong chemistry. */
  private static final double LOW_LEVEL = 0.05;

  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** From a level that was measured. */
  static Estimate measured(double joules, LevelFilter filter, Store store, Load load, Instant at) {
    double capacity = store.capacityJoules();
    Drain drain = Drain.of(filter.fit(), load).from(joules / capacity, 0);
    Span span = drain.until(store.cutoffJoules() / capacity, 0);
    // A plan follows measured joules by itself, unless the site file gives it no draw at all.
    boolean learned = drain.rate() > 0 && !load.isModelled() && !load.harvests();
    return new Estimate(
        joules,
        endurance(at, span, drain, store, null, Set.of()),
        learned ? drain.rate() * capacity : null);
  }

  /** From volts or percent. */
  static Estimate filtered(LevelFilter filter, Store store, Sample last) {
    Scale scale = last.scale();
    double mean = filter.smoothed().corrected(scale);
    Band band = scale.band(mean);
    Set<Flag> flags = EnumSet.noneOf(Flag.class);
    Drain free = Drain.of(filter.fit(), last.load());
    Drain drain = within(band, free);
    // The count has run past anything that the gauge allows, so only the gauge's word is sure.
    boolean outlived = band.isFlat() && free.level() < band.least();
    if (band.isFlat()) {
      flags.add(Flag.FLAT_CURVE);
    } else if (!last.isLively()) {
      Drain counted = filter.standstill().correct(drain, last.load(), scale.levelWander(mean));
      outlived = counted.level() < band.least();
      drain = counted;
      if (filter.standstill().isStuck(scale)) {
        flags.add(Flag.STUCK);
      }
    }
    double cutoff = cutoff(filter.smoothed(), store, scale);
    Span span =
        scale.isVolts() && store.calibration().cutoffVolts() != null && !band.isFlat() && !outlived
            ? untilVolts(drain, scale, mean, cutoff)
            : untilLevel(drain, scale, band, cutoff);
    Trend trend = filter.trend();
    if (trend != null && !outlived) {
      span = trend.blend(span, mean, cutoff, scale);
    }
    if (isAlwaysLow(filter, store, scale)) {
      flags.add(Flag.ALWAYS_LOW);
    }
    if (scale.level(mean) <= cutoff) {
      flags.add(Flag.READS_EMPTY);
      outlived = true;
    }
    if (outlived) {
      span = new Span(span.least(), span.likely(), NEVER);
    }
    Double volts = scale.isVolts() ? last.value() : null;
    double capacity = store.capacityJoules();
    double leastJoules = store.cutoffJoules() + RESERVE_SHARE * (capacity - store.cutoffJoules());
    return new Estimate(
        Math.max(leastJoules, drain.level() * capacity),
        endurance(last.time(), span, drain, store, volts, flags),
        idleWatts(drain, last, capacity));
  }

  /** What the readings show beyond the planned work; absent while they show nothing. */
  private static @Nullable Double idleWatts(Drain drain, Sample last, double capacity) {
    boolean learned = drain.basis() == Basis.READINGS && drain.rate() > 0 && !last.isLively();
    return learned ? Math.max(0, drain.rate() - last.load().workRate()) * capacity : null;
  }

  /** Whether the volts have only ever said nearly empty, of a store that is listed as half full. */
  private static boolean isAlwaysLow(LevelFilter filter, Store store, Scale scale) {
    return scale.isVolts()
        && !scale.buffer()
        && scale.level(filter.highest()) < LOW_LEVEL
        && store.energyJoules() >= store.capacityJoules() / 2;
  }

  /** Whatever the filter and the model say, the level is one that the gauge allows. */
  private static Drain within(Band band, Drain drain) {
    double level = band.clamp(drain.level());
    return level == drain.level() ? drain : drain.from(level, (band.most() - band.least()) / 4);
  }

  /** A node that stops at a voltage stops sooner in the cold. */
  private static double cutoff(Smoothed smoothed, Store store, Scale scale) {
    Double volts = store.calibration().cutoffVolts();
    return volts == null || !scale.isVolts()
        ? store.cutoffJoules() / store.capacityJoules()
        : scale.level(smoothed.corrected(scale, volts, smoothed.usualCelsius()));
  }

  /**
   * A node that stops at a voltage stops when its reading gets there, whatever its true level. So
   * the converter's offset cancels, and as much of today's wander counts as will last until then.
   */
  private static Span untilVolts(Drain drain, Scale scale, double mean, double cutoff) {
    double read = scale.level(mean);
    double wander = scale.levelWander(scale.reading(cutoff));
    double lasting = Math.exp(-Math.max(0, read - cutoff) / (2 * wander));
    return drain.towards(read, lasting).until(cutoff, square(wander) * (1 - square(lasting)));
  }

  private static Span untilLevel(Drain drain, Scale scale, Band band, double cutoff) {
    double offset = band.isFlat() ? 0 : (band.most() - band.least()) / 4;
    return drain.until(cutoff, square(scale.levelWander(scale.reading(cutoff))) + square(offset));
  }

  private static Endurance endurance(
      Instant at, Span span, Drain drain, Store store, @Nullable Double volts, Set<Flag> flags) {
    return new Endurance(
        at,
        span.likely(),
        span.least(),
        span.most(),
        drain.rate() * store.capacityJoules(),
        volts,
        drain.basis() == Basis.NONE && span.likely() > 0 && span.likely() < NEVER
            ? Basis.READINGS
            : drain.basis(),
        flags);
  }
}
