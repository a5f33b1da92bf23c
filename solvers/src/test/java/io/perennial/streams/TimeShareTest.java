package io.perennial.streams;

import static io.perennial.model.Policies.Stream.EXHAUSTIVE;
import static io.perennial.model.Policies.Stream.GENETIC;
import static io.perennial.model.Policies.Stream.TIME_SHARE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.model.Cycle;
import io.perennial.model.Policies;
import io.perennial.model.Site;
import io.perennial.model.StreamOutcome;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class TimeShareTest {
  private static final double SOLVER_SHARE = 1e-6;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 10));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void equalsTheProgramOverAllRoutes(int seed) {
    assertOptimal(Yards.random(4 + seed % 5, seed % 3 * 5, seed));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void equalsItWithLossLevelsIdleDrawHarvestAndMains(int seed) {
    assertOptimal(Yards.awkward(6, seed));
    assertOptimal(Yards.awkward(7, ~seed));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void equalsItWhereTheRadioBlocksHarvest(int seed) {
    Site site = Yards.awkward(6, seed).withCycle(new Cycle(60, 60, 0.01, 16, true));

    assertOptimal(Yards.changed(site, "0", node -> node.harvestWatts(1e-6)));
  }

  /** Paths of short hops are the cheapest here, and nearly all of them drown themselves. */
  @Test
  void aWideYardAtAHighSinrGetsARouteInNoTime() {
    Site site = Yards.square(200, 10, new SplittableRandom(1).doubles(196, 0, 200).toArray());

    new Oracle(site).audit(stoppedAfter(0, site, TIME_SHARE));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theBoundHoldsWhereverTheSearchIsStopped(int seed) {
    Site site = Yards.random(10, seed % 2 * 4, seed);
    double best = Yards.routed(site, TIME_SHARE).lifetimeSeconds();

    for (int readings : List.of(0, 10, 40, 160)) {
      StreamOutcome.Routed early = stoppedAfter(readings, site, TIME_SHARE);
      new Oracle(site).audit(early);
      assertThat(early.boundSeconds()).isGreaterThanOrEqualTo(best * (1 - SOLVER_SHARE));
    }
  }

  @ParameterizedTest
  @EnumSource(Policies.Stream.class)
  void noTimeStillGivesARouteAndABound(Policies.Stream policy) {
    Site site = Yards.random(9, 0, 1);

    StreamOutcome.Routed stream = stoppedAfter(0, site, policy);

    new Oracle(site).audit(stream);
    assertThat(stream.cutShort()).isTrue();
    assertThat(stream.boundSeconds()).isFinite().isGreaterThan(stream.lifetimeSeconds());
  }

  @Test
  void aHundredNodesOutlastTheGeneticSearch() {
    Site site = Yards.random(100, 0, 1);

    StreamOutcome.Routed stream = stoppedAfter(1_500, site, TIME_SHARE);

    new Oracle(site).audit(stream);
    assertThat(stream.lifetimeSeconds())
        .isGreaterThan(stoppedAfter(10_000, site, GENETIC).lifetimeSeconds());
  }

  private static void assertOptimal(Site site) {
    Oracle oracle = new Oracle(site);
    double best = oracle.bestSeconds();
    if (best == 0) {
      assertThat(Yards.plan(site, TIME_SHARE)).isInstanceOf(StreamOutcome.Refused.class);
      return;
    }
    StreamOutcome.Routed stream = Yards.routed(site, TIME_SHARE);
    oracle.audit(stream);
    assertThat(stream.lifetimeSeconds()).isCloseTo(best, withinPercentage(100 * SOLVER_SHARE));
    assertThat(stream.gap()).isLessThan(SOLVER_SHARE);
    for (Policies.Stream policy : List.of(EXHAUSTIVE, GENETIC)) {
      StreamOutcome.Routed greedy = Yards.routed(site, policy);
      oracle.audit(greedy);
      assertThat(greedy.lifetimeSeconds())
          .isLessThanOrEqualTo(stream.lifetimeSeconds() * (1 + 1e-12));
    }
  }

  /** On a clock that moves a millisecond each time that it is read. */
  private static StreamOutcome.Routed stoppedAfter(
      int readings, Site site, Policies.Stream policy) {
    AtomicLong millis = new AtomicLong();
    return (StreamOutcome.Routed)
        new StreamPlanner(() -> Instant.ofEpochMilli(millis.incrementAndGet()))
            .plan(
                site.withPolicies(site.policies().withStream(policy)),
                Set.of(),
                Yards.SOURCE,
                Duration.ofMillis(readings));
  }
}
