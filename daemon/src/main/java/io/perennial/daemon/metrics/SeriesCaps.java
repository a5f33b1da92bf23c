package io.perennial.daemon.metrics;

import io.perennial.daemon.Refusal;
import org.jspecify.annotations.Nullable;

/** How many of each site's nodes and links get series of their own. */
public record SeriesCaps(int nodes, int links) {
  public static final SeriesCaps NONE = of(null, null);

  /**
   * Reads the flags, each absent for no cap.
   *
   * @throws Refusal if one is negative
   */
  public static SeriesCaps of(@Nullable Integer nodes, @Nullable Integer links) {
    return new SeriesCaps(read("--metrics-nodes", nodes), read("--metrics-links", links));
  }

  private static int read(String flag, @Nullable Integer cap) {
    if (cap != null && cap < 0) {
      throw Refusal.badInput(
          "%s is %d but must be 0 or more. Leave it out for no cap.".formatted(flag, cap));
    }
    return cap == null ? Integer.MAX_VALUE : cap;
  }
}
