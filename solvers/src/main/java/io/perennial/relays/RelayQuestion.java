package io.perennial.relays;

import io.perennial.model.Site;
import java.time.Duration;

/**
 * What advice is wanted.
 *
 * @param goalSeconds how long every node must last; infinite for ever
 * @param aggregates whether nodes merge the packets they receive, which only trees can count on
 * @param timeLimit of the search; the plans that check and explain its answer come on top
 */
public record RelayQuestion(
    Site site, RelayPolicy policy, double goalSeconds, boolean aggregates, Duration timeLimit) {
  /** Up to this size a proof of the optimum is within reach, and worth a longer wait. */
  private static final int SMALL_SITE = 50;

  public RelayQuestion {
    if (!(goalSeconds > 0)) {
      throw new IllegalArgumentException("The goal must be above 0 s, but is " + goalSeconds + ".");
    }
    if (aggregates && policy == RelayPolicy.FEWEST) {
      throw new IllegalArgumentException("Only a tree can aggregate, and fewest splits flows.");
    }
  }

  /** The time limit for a user who names none. */
  public static Duration usualLimit(Site site) {
    return Duration.ofSeconds(site.nodes().size() <= SMALL_SITE ? 30 : 4);
  }
}
