package io.perennial.daemon.wire;

import org.jspecify.annotations.Nullable;

/** JSON has no infinity, so an endless lifetime is written as null. */
public final class JsonNumbers {
  private JsonNumbers() {}

  /** The value, or null if it is absent, infinite or not a number. */
  public static @Nullable Double finite(@Nullable Double value) {
    return value != null && Double.isFinite(value) ? value : null;
  }
}
