package io.perennial.relays;

import java.util.BitSet;

/** Whether a set of upgrades reaches the goal. */
sealed interface Verdict {
  /** It does. */
  record Enough() implements Verdict {}

  /**
   * It is proved not to.
   *
   * @param bottleneck nodes outside the set, of which every answer upgrades at least one
   */
  record Lacking(BitSet bottleneck) implements Verdict {}

  /** No routes were found, and no proof that there are none. */
  record Unsettled() implements Verdict {}
}
