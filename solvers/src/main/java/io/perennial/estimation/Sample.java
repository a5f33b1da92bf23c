package io.perennial.estimation;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a gauge, and what went with it.
 *
 * @param value in the scale's unit
 * @param harvested the most that can have come in since the last believed reading, as a level
 */
record Sample(
    Scale scale,
    double value,
    @Nullable Double celsius,
    Instant time,
    Load load,
    double harvested) {

  /** Whether the store may rise and fall within hours, so that no move can be taken for a sag. */
  boolean isLively() {
    return scale.buffer() || load.harvests() || harvested > 0;
  }
}
