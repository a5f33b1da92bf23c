package io.perennial.estimation;

import static io.perennial.estimation.Fit.square;

import io.perennial.estimation.GaugeMemory.Undo;
import io.perennial.estimation.Scale.Band;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows one gauge's readings: {@link Steps} screens them, {@link Smoothed} takes the temperature
 * out, and {@link Fit} learns from what is left. Its whole state is a few records of numbers.
 */
final class LevelFilter {
  private static final double HOUR_SECONDS = 3600;
  private static final double DAY_SECONDS = 86_400;

  /** Long enough to outlast a cold night, or a cell's recovery from heavy work. */
  private static final double SAG_SECONDS = 12 * HOUR_SECONDS;

  private static final double PERCENT_MEAN_SECONDS = 2 * HOUR_SECONDS;

  /** Readings closer than this are a backlog without times, and each counts for an hour. */
  private static final double BACKLOG_SECONDS = 2;

  /** A rise that ends lower than this is a cell recovering, not a new one. */
  private static final double NEW_BATTERY_LEVEL = 2 / 3.0;

  // Standard deviations, as levels.
  private static final double MEASURED_ERROR = 0.002;
  private static final double NEW_BATTERY_ERROR = 0.03;
  private static final double LISTED_ERROR = 0.15;

  /** What became of a reading. */
  enum Result {
    BELIEVED,
    HELD,
    /** It confirmed a new battery, which first showed at {@link #stepAt}. */
    SWAPPED,
    /** It showed that the last new battery was a flip of the gauge. */
    UNSWAPPED
  }

  private final Instant started;
  private Instant time;
  private Fit fit;
  private Smoothed smoothed;
  private Steps steps;
  private Standstill standstill;
  private @Nullable Undo undo;

  /** Absent while the volts give no steady fall to follow. */
  private @Nullable Trend trend;

  /** The highest reading ever believed, at room temperature. */
  private double highest;

  /** A new cell may read well below the top of its curve, so its first reading is no step. */
  private boolean refilled;

  /**
   * Starts at a first reading.
   *
   * @param listedLevel what stands in for a reading on a flat part of the curve
   */
  LevelFilter(Sample first, double listedLevel) {
    Scale scale = first.scale();
    started = first.time();
    time = first.time();
    smoothed = Smoothed.of(first.value()).seeded(first.celsius());
    double reading = smoothed.corrected(scale);
    Band band = scale.band(reading);
    fit =
        band.isFlat()
            ? Fit.from(
                band.clamp(listedLevel) == listedLevel ? listedLevel : scale.level(reading),
                LISTED_ERROR)
            : Fit.from(scale.level(reading), scale.levelWander(reading));
    steps = Steps.from(reading);
    highest = reading;
    standstill = Standstill.from(first.value(), fit.level(), rate(first.load()));
  }

  LevelFilter(GaugeMemory.Filter memory) {
    started = memory.started();
    time = memory.time();
    fit = memory.fit();
    smoothed = memory.smoothed();
    steps = memory.steps();
    standstill = memory.standstill();
    undo = memory.undo();
    refilled = memory.refilled();
    trend = memory.trend();
    highest = memory.highest();
  }

  GaugeMemory.Filter remember() {
    return new GaugeMemory.Filter(
        started, time, fit, smoothed, steps, standstill, undo, refilled, trend, highest);
  }

  /** Takes a reading in volts or percent. */
  Result observe(Sample sample) {
    Scale scale = sample.scale();
    double expectedFall = Math.max(0, rate(sample.load())) * secondsUntil(sample.time());
    double seconds = advance(sample.time(), sample.load());
    smoothed = smoothed.seeded(sample.celsius());
    double celsius = Objects.requireNonNullElse(sample.celsius(), smoothed.celsius());
    double reading = smoothed.corrected(scale, sample.value(), celsius);
    Result result = Result.BELIEVED;
    if (refilled) {
      refilled = false;
      jump(sample, reading);
      steps = Steps.from(reading);
      smoothed = smoothed.restarted(sample.value(), celsius);
    } else if (isGradual(sample, reading, celsius, expectedFall)) {
      follow(sample, celsius, seconds);
    } else {
      steps = steps.holding(reading, sample.time(), seconds);
      Steps.Pending step = steps.confirmed(scale.isVolts() && !sample.isLively() ? SAG_SECONDS : 0);
      if (step == null) {
        return Result.HELD;
      }
      result = step.rises() ? rise(sample, reading, step) : fall(sample, reading, step);
      trend = null;
      steps = result == Result.UNSWAPPED ? steps.wary(reading) : steps.believing(reading, 0);
      smoothed = smoothed.restarted(sample.value(), celsius);
    }
    highest = Math.max(highest, reading);
    if (Math.abs(sample.value() - standstill.reading()) > scale.jitter()) {
      Drain drain = Drain.of(fit, sample.load());
      double about = scale.isVolts() ? sample.value() : Math.rint(smoothed.reading());
      standstill = Standstill.from(about, band(scale).clamp(drain.level()), drain.rate());
    }
    return result;
  }

  /** Takes a level that was measured, as a percentage. Only the drain is left to learn. */
  void measure(Sample sample, boolean swapped) {
    double level = sample.value() / 100;
    double seconds = advance(sample.time(), sample.load());
    if (swapped) {
      fit = fit.restarted(level, MEASURED_ERROR, rate(sample.load()));
    } else {
      learn(sample, level, level, MEASURED_ERROR, seconds);
    }
    anchor(sample.value(), level, sample.load());
  }

  /** Takes the news of a full battery. */
  void refill(Scale scale, Instant now, Load load) {
    advance(now, load);
    forgetIfStuck(scale);
    fit = fit.restarted(1, NEW_BATTERY_ERROR, rate(load));
    anchor(scale.reading(1), 1, load);
    refilled = scale.isVolts();
  }

  Instant stepAt() {
    return undo == null ? time : undo.since();
  }

  Fit fit() {
    return fit;
  }

  Smoothed smoothed() {
    return smoothed;
  }

  Standstill standstill() {
    return standstill;
  }

  @Nullable Trend trend() {
    return trend;
  }

  double highest() {
    return highest;
  }

  private void anchor(double reading, double level, Load load) {
    trend = null;
    smoothed = smoothed.restarted(reading, smoothed.celsius());
    steps = Steps.from(reading);
    standstill = Standstill.from(reading, level, rate(load));
    undo = null;
  }

  /** Moves on to a reading's time, and returns the seconds that the reading stands for. */
  private double advance(Instant now, Load load) {
    double seconds = secondsUntil(now);
    double rate = rate(load);
    fit = fit.after(seconds, load.workRate(), rate);
    standstill = standstill.after(seconds, load);
    time = now;
    if (undo != null) {
      Fit kept = undo.fit().after(seconds, load.workRate(), rate);
      boolean old = Elapsed.seconds(undo.since(), now) > Steps.MEMORY_SECONDS;
      undo = old ? null : new Undo(undo.since(), undo.swap(), undo.reading(), kept);
    }
    return seconds < BACKLOG_SECONDS ? HOUR_SECONDS : seconds;
  }

  /** Whether noise, or for volts the drain, the harvest or the weather, can explain a move. */
  private boolean isGradual(Sample sample, double reading, double celsius, double expectedFall) {
    Scale scale = sample.scale();
    double least = steps.last();
    double most = steps.last();
    if (scale.isVolts()) {
      double level = scale.level(steps.last());
      double weather = scale.mostPerCelsius() * (celsius - smoothed.celsius());
      least += scale.reading(level - expectedFall) - scale.reading(level) + Math.min(0, weather);
      most += scale.reading(level + sample.harvested()) - scale.reading(level);
      most += Math.min(scale.step(), Math.max(0, weather));
    }
    return reading >= least - scale.step() && reading <= most + scale.step();
  }

  private void follow(Sample sample, double celsius, double seconds) {
    Scale scale = sample.scale();
    Smoothed before = smoothed;
    double meanSeconds = scale.isVolts() ? SAG_SECONDS : PERCENT_MEAN_SECONDS;
    smoothed = smoothed.with(sample.value(), celsius, seconds, sample.isLively() ? 0 : meanSeconds);
    rebase(
        scale,
        before.corrected(scale),
        smoothed.corrected(scale, before.reading(), before.celsius()));
    double reading = smoothed.corrected(scale, sample.value(), celsius);
    double mean = smoothed.corrected(scale);
    steps = steps.believing(reading, seconds);
    // On a plateau the converter's own offset outweighs the signal, and it never averages out.
    if (!band(scale).isFlat()) {
      learn(sample, scale.level(reading), scale.level(mean), scale.levelWander(mean), seconds);
    }
    if (!scale.isVolts() || sample.isLively() || band(scale).isFlat()) {
      trend = null;
    } else {
      trend = trend == null ? Trend.from(mean) : trend.with(mean, seconds, scale);
    }
  }

  /** A better correction for the temperature moves the level, but is no drain. */
  private void rebase(Scale scale, double oldReading, double newReading) {
    if (!band(scale).isFlat()) {
      fit = fit.shifted(scale.level(newReading) - scale.level(oldReading));
    }
  }

  /**
   * Readings that share an error are worth one between them, so frequent reports buy no false
   * certainty. An error lasts while the level crosses it, and at least a day; but the drain that
   * says how long that is may be wrong, so never for more than an eighth of the record.
   */
  private void learn(Sample sample, double level, double mean, double deviation, double seconds) {
    double rate = Math.abs(rate(sample.load()));
    double errorSeconds =
        Math.max(DAY_SECONDS, Math.min(deviation / rate, Elapsed.seconds(started, time) / 8));
    // The mean trails a falling level.
    double off = Math.abs(mean - fit.level()) - rate * SAG_SECONDS;
    fit =
        fit.doubting(off, deviation, Math.min(1, seconds / DAY_SECONDS), rate)
            .loosened(square(Math.min(1, sample.harvested())), 0)
            .with(level, square(deviation) * Math.max(1, errorSeconds / seconds));
  }

  private Result rise(Sample sample, double reading, Steps.Pending step) {
    Scale scale = sample.scale();
    Band band = scale.band(reading);
    Undo fall = undo == null || undo.swap() ? null : undo;
    double unharvested = scale.level(reading) - scale.level(steps.last()) - sample.harvested();
    if (!scale.buffer()
        && band.most() >= NEW_BATTERY_LEVEL
        && steps.aboveRebound(reading, fall != null) > scale.swapStep()
        && (sample.harvested() == 0 || unharvested > EnergyGauge.SWAP_SHARE)) {
      undo = new Undo(step.since(), true, steps.last(), fit);
      forgetIfStuck(scale);
      if (band.isFlat()) {
        fit = fit.restarted(band.most(), NEW_BATTERY_ERROR, rate(sample.load()));
      } else {
        jump(sample, reading);
      }
      return Result.SWAPPED;
    }
    if (fall != null && Math.abs(reading - fall.reading()) <= scale.step()) {
      fit = fall.fit();
      undo = null;
    } else {
      jump(sample, reading);
    }
    return Result.BELIEVED;
  }

  private Result fall(Sample sample, double reading, Steps.Pending step) {
    Scale scale = sample.scale();
    if (undo != null && undo.swap() && isBack(sample, reading, undo)) {
      fit = undo.fit();
      undo = null;
      return Result.UNSWAPPED;
    }
    if (undo == null || undo.swap()) {
      undo = new Undo(step.since(), false, steps.last(), fit);
    }
    if (!scale.band(reading).isFlat()) {
      // Between rare reports even a steady drain comes as steps, so each teaches a little.
      double level = scale.level(reading);
      fit = fit.with(level, square(level - fit.level()) + square(scale.levelWander(reading)));
    }
    jump(sample, reading);
    return Result.BELIEVED;
  }

  /**
   * A stuck gauge has taught the filter that nothing is spent, which no new battery may inherit.
   */
  private void forgetIfStuck(Scale scale) {
    if (standstill.isStuck(scale)) {
      fit = Fit.from(fit.level(), LISTED_ERROR);
    }
  }

  /** Whether a gauge has dropped straight from a new battery's reading to the old one's. */
  private boolean isBack(Sample sample, double reading, Undo swap) {
    return Math.abs(reading - swap.reading()) <= sample.scale().step()
        && steps.last() - reading > sample.scale().swapStep();
  }

  private void jump(Sample sample, double reading) {
    Scale scale = sample.scale();
    if (!scale.band(reading).isFlat()) {
      fit = fit.restarted(scale.level(reading), scale.levelWander(reading), rate(sample.load()));
    }
  }

  private Band band(Scale scale) {
    return scale.band(smoothed.corrected(scale));
  }

  private double rate(Load load) {
    return Drain.of(fit, load).rate();
  }

  private double secondsUntil(Instant now) {
    return Elapsed.seconds(time, now);
  }
}
