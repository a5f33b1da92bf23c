package io.perennial.estimation;

import io.perennial.estimation.Endurance.Basis;

/**
 * A run of readings that stay put. To the filter they look like a store that spends nothing, so
 * this keeps count of what the node must have spent meanwhile.
 *
 * @param level where the store stood when the run began
 * @param believedRate the drain that was believed then
 * @param spent by the model since then, but never faster than {@code believedRate}: the readings
 *     may already have shown the model to be too high
 */
public record Standstill(
    double reading, double level, double believedRate, double seconds, double spent) {
  static Standstill from(double reading, double level, double believedRate) {
    return new Standstill(reading, level, Math.max(0, believedRate), 0, 0);
  }

  Standstill after(double more, Load load) {
    return new Standstill(reading, level, believedRate, seconds + more, spent + rate(load) * more);
  }

  /** Whether the gauge should have moved by more than even a coarse one's step. */
  boolean isStuck(Scale scale) {
    return scale.reading(level) - scale.reading(level - believedRate * seconds) > scale.swapStep();
  }

  /** The count, in place of what the readings say, once it is clearly below them. */
  Drain correct(Drain read, Load load, double deviation) {
    if (spent < deviation || level - spent >= read.level()) {
      return read;
    }
    return new Drain(
        level - spent, rate(load), Fit.square(deviation), -seconds, load.variance(), Basis.MODEL);
  }

  private double rate(Load load) {
    return load.isModelled() ? Math.min(believedRate, Math.max(0, load.netRate())) : 0;
  }
}
