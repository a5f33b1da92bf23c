package io.perennial.daemon.page;

import io.perennial.daemon.text.Amounts;
import java.util.Comparator;
import java.util.List;

/**
 * Whether a site is safe, in a word and a sentence.
 *
 * @param headline the gravest concern, or why there is none
 * @param concerns gravest first
 */
public record Verdict(Level level, String headline, List<Concern> concerns) {
  /** Gravest first. */
  public enum Level {
    /** Samples are being lost, or will be within 30 days. */
    ACT,
    /** The first plan is still being solved. */
    UNKNOWN,
    WATCH,
    SAFE
  }

  /** Something that an operator should know, as a sentence. */
  public record Concern(Level level, String text) {}

  public Verdict {
    concerns = List.copyOf(concerns);
  }

  /**
   * Judges a site.
   *
   * @param connected whether the daemon is subscribed at the broker
   */
  public static Verdict of(Survey survey, boolean connected) {
    List<Concern> concerns =
        Concerns.of(survey, connected).stream()
            .sorted(Comparator.comparing(Concern::level))
            .toList();
    if (!concerns.isEmpty() && concerns.get(0).level() != Level.SAFE) {
      return new Verdict(concerns.get(0).level(), concerns.get(0).text(), concerns);
    }
    String headline =
        survey
            .firstOut()
            .map(first -> "No node runs out for " + Amounts.time(first.secondsLeft()) + ".")
            .orElse("No node is forecast to run out.");
    return new Verdict(Level.SAFE, headline, concerns);
  }
}
