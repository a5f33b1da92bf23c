package io.perennial.streams;

import static io.perennial.model.Policies.Stream.EXHAUSTIVE;
import static io.perennial.model.Policies.Stream.GENETIC;
import static io.perennial.model.Policies.Stream.TIME_SHARE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.model.Site;
import io.perennial.model.StreamOutcome;
import io.perennial.model.StreamOutcome.Refused;
import io.perennial.model.Tuning;
import io.perennial.model.Tuning.TieBreak;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PublishedStreamsTest {
  private static final double HOUR_SECONDS = 3_600;

  /** The six-node example of Yetgin et al., fitted to its table of distances. */
  private static final Site EXAMPLE =
      Yards.of(0, 6.255, 6.512, 20.49, 36.514, 24.654, 34.186, 23.634, 0.53);

  @Test
  void theSixNodeExampleTakesThePapersRoutesInOrder() {
    StreamOutcome.Routed stream = Yards.routed(EXAMPLE, EXHAUSTIVE);

    assertThat(Yards.paths(stream)).containsExactly("0-1-2-3-5", "0-4-3-5", "0-2-3-5");
    assertThat(stream.lifetimeSeconds() / HOUR_SECONDS).isCloseTo(184_826, withinPercentage(0.1));
    assertThat(stream.evaluations()).isEqualTo(3 * 65);
    assertThat(Yards.routed(EXAMPLE, TIME_SHARE).lifetimeSeconds() / HOUR_SECONDS)
        .isCloseTo(184_996, withinPercentage(0.05));
  }

  /** The paper lists the four routes that tie in the first round. */
  @Test
  void eachTieBreakTakesItsOwnOfTheTiedRoutes() {
    assertThat(firstPath(TieBreak.FEWEST_HOPS, 1)).isEqualTo("0-1-2-5");
    assertThat(firstPath(TieBreak.SOURCE_ENERGY, 1)).isEqualTo("0-1-2-5");
    assertThat(IntStream.range(0, 30).mapToObj(seed -> firstPath(TieBreak.RANDOM, seed)))
        .containsOnly("0-1-2-5", "0-1-2-3-5", "0-4-1-2-5", "0-4-1-2-3-5");
  }

  @Test
  void geneticIsWithinFivePercentOfExhaustiveOnEachField() {
    for (int seed = 0; seed < 20; seed++) {
      Site site = Yards.random(4 + seed % 5, 0, seed);
      assertThat(Yards.routed(site, GENETIC).lifetimeSeconds())
          .as("seed %s", seed)
          .isCloseTo(Yards.routed(site, EXHAUSTIVE).lifetimeSeconds(), withinPercentage(5));
    }
  }

  @Test
  void geneticRepeatsFromItsSeedAndCountsItsEvaluations() {
    Site site = Yards.random(9, 0, 3);
    StreamOutcome.Routed stream = Yards.routed(tuned(site, TieBreak.RANDOM, 7), GENETIC);

    assertThat(Yards.routed(tuned(site, TieBreak.RANDOM, 7), GENETIC)).isEqualTo(stream);
    assertThat(Yards.routed(tuned(site, TieBreak.RANDOM, 8), GENETIC)).isNotEqualTo(stream);
    assertThat(stream.evaluations()).isEqualTo(48L * 3 * stream.routes().size());
  }

  @Test
  void exhaustiveRefusesElevenNodes() {
    assertThat(Yards.plan(Yards.random(11, 0, 1), EXHAUSTIVE)).isEqualTo(Refused.TOO_LARGE);
  }

  @Test
  void aChainWhoseHopsDrownEachOtherIsRefused() {
    Site field = Yards.of(15, 8, 8, 16, 16, 24, 24, 32, 32);
    Site chain =
        field.withLinks(
            field.links().stream()
                .filter(l -> l.to().value().charAt(0) == l.from().value().charAt(0) + 1)
                .toList());

    assertThat(Yards.plan(chain, EXHAUSTIVE)).isEqualTo(Refused.INTERFERENCE);
    assertThat(Yards.plan(chain, TIME_SHARE)).isEqualTo(Refused.INTERFERENCE);
  }

  @Test
  void aSourceWithOnlyItsReserveIsRefused() {
    Site site = Yards.changed(EXAMPLE, "0", node -> node.reserveJoules(Yards.STORE_JOULES));

    assertThat(Yards.plan(site, GENETIC)).isEqualTo(Refused.ENERGY);
  }

  private static String firstPath(TieBreak tieBreak, long seed) {
    return Yards.paths(Yards.routed(tuned(EXAMPLE, tieBreak, seed), EXHAUSTIVE)).get(0);
  }

  private static Site tuned(Site site, TieBreak tieBreak, long seed) {
    Tuning tuning = Tuning.DEFAULT.with(new Tuning.Stream(tieBreak, seed, 2));
    return site.withPolicies(site.policies().withTuning(tuning));
  }
}
