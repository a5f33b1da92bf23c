package io.perennial.activity;

import static io.perennial.activity.Bench.FRAME_CYCLES;
import static io.perennial.activity.Bench.equalize;
import static io.perennial.activity.Bench.policy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perennial.model.Cycle;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Policies.Activity;
import io.perennial.model.Report;
import io.perennial.model.Role;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The policies as the controller runs them: reports in, schedules out. */
class LevelsTest {
  private static final Offset<Double> ROUNDING = within(1e-4);
  private static final List<String> MEMBERS = List.of("a", "b", "c");

  /** A whole frame then costs 1 J. */
  private static final double SAMPLE_JOULES = 1.0 / FRAME_CYCLES;

  @Test
  void greedyHandsOverEachFrameWithoutBeingAsked() {
    Bench bench = trio(policy(Activity.GREEDY), 0);

    bench.hear(levels(0, 90, 89.5, 80));
    assertThat(bench.level("a")).isEqualTo(1);
    bench.hear(levels(1, 89, 89.5, 80));

    assertThat(bench.level("b")).isEqualTo(1);
    assertThat(bench.schedule("a").effective()).isEqualTo(bench.schedule("b").effective());
  }

  @Test
  void everyCycleHasOneSamplerWhenOnlySomeSchedulesChange() {
    Bench bench = trio(equalize(1, 0, 1), 0.2);
    bench.hear(levels(0, 90, 89.9, 50));
    Schedule unchanged = bench.schedule("c");

    bench.hear(levels(1, 89, 89.3, 49.8));

    assertThat(bench.level("b")).isCloseTo(0.55, ROUNDING);
    assertThat(bench.schedule("c")).isSameAs(unchanged);
    assertThat(samplersIn(bench, 70_000)).containsOnly(1L);
  }

  @ParameterizedTest
  @EnumSource
  void theSurvivorsCoverForAMemberThatLeaves(Activity activity) {
    Bench bench = trio(policy(activity), 0.2);
    bench.hear(levels(0, 90, 80, 5));

    bench.leave("a");

    assertThat(bench.level("a")).isZero();
    assertThat(bench.level("c")).isGreaterThanOrEqualTo(0.2 - 1e-9);
    assertThat(samplersIn(bench, 1000)).containsOnly(1L);
  }

  @Test
  void levelsStandForTheirSpanThoughAnOperatorReplansEachFrame() {
    Bench bench = trio(equalize(1, 0, 3), 0);
    bench.hear(levels(0, 90, 89, 50));
    assertThat(bench.level("a")).isCloseTo(2.0 / 3, ROUNDING);

    for (int frame = 1; frame < 3; frame++) {
      bench.hear(levels(frame, 90 - frame, 89 - frame, 99));
      bench.replan();
      assertThat(bench.level("a")).isCloseTo(2.0 / 3, ROUNDING);
    }
    bench.hear(levels(3, 88, 88, 99));

    assertThat(bench.level("c")).as("the recharged member").isCloseTo(1, ROUNDING);
  }

  @Test
  void aSilentMemberIsChargedForTheSamplesThatItWasToldToTake() {
    Bench bench = trio(policy(Activity.GREEDY), 0);
    bench.hear(levels(0, 90, 89.5, 80));

    bench.hear(levels(1, 0, 89.5, 80).subList(1, 3));

    assertThat(bench.level("b")).isEqualTo(1);
  }

  @Test
  void aMemberNeverMeasuredIsNotTakenToBeCheap() {
    Bench bench = trio(policy(Activity.GREEDY), 0);

    bench.hear(
        List.of(
            report("a", 0, 90, 5),
            report("b", 0, 80, 5),
            Bench.report(new NodeId("c"), 0, 88, null)));

    assertThat(bench.level("a")).isEqualTo(1);
  }

  @Test
  void aMemberOnMainsTakesAllThatItMay() {
    Node mains = member("b", 0).toBuilder().store(null).build();
    Bench bench = new Bench(Bench.star(equalize(1, 2, 1), List.of(member("a", 0.1), mains)));

    assertThat(bench.level("b")).isCloseTo(0.9, ROUNDING);
  }

  @Test
  void whereCostsStandStillPricedSharesForTheLongestLifetime() {
    Bench bench = trio(Policies.DEFAULT, 0);

    for (int frame = 0; frame < 10; frame++) {
      double a = frame < 5 ? 2 : 1;
      bench.hear(
          List.of(report("a", frame, 90, a), report("b", frame, 90, 2), report("c", frame, 90, 2)));
    }

    assertThat(bench.level("a")).isCloseTo(0.5, within(0.005));
    assertThat(bench.level("b")).isCloseTo(0.25, within(0.005));
  }

  @Test
  void whereCostsMovePricedUsesTheCheapAndKeepsLearningTheRest() {
    Bench bench = trio(Policies.DEFAULT, 0);

    for (int frame = 0; frame < 6; frame++) {
      Report unsaid = Bench.report(new NodeId("c"), frame, 90, null);
      bench.hear(
          List.of(report("a", frame, 90, 2 - 0.3 * frame), report("b", frame, 90, 2), unsaid));
    }

    assertThat(bench.level("a")).isGreaterThan(0.95);
    assertThat(bench.level("b")).isZero();
    assertThat(bench.level("c") * FRAME_CYCLES).isCloseTo(DropMeter.FEWEST_SAMPLES, ROUNDING);
  }

  @ParameterizedTest
  @EnumSource
  void takingTurnsDoesNotStretchAPeriodThatTheGroupCanAfford(Activity activity) {
    // Each member harvests what 40% of the samples cost.
    double watts = 0.4 * SAMPLE_JOULES / Bench.PERIOD_SECONDS;
    List<Node> members =
        MEMBERS.stream().map(id -> member(id, 0).toBuilder().harvestWatts(watts).build()).toList();
    Site site = Bench.star(policy(activity), members);
    Bench bench = new Bench(site.withCycle(new Cycle(Bench.PERIOD_SECONDS, 600, 0.01, 16)));

    bench.hear(levels(0, 90, 80, 70));

    assertThat(bench.schedule("a").periodSeconds()).isEqualTo(Bench.PERIOD_SECONDS);
    assertThat(bench.view().adopted().shortage().failing()).isEmpty();
    if (activity == Activity.GREEDY || activity == Activity.EQUALIZE) {
      assertThat(bench.level("a")).isCloseTo(1, ROUNDING);
    }
  }

  private static List<Long> samplersIn(Bench bench, int cycles) {
    return IntStream.range(0, cycles)
        .mapToObj(
            cycle ->
                MEMBERS.stream()
                    .mapToLong(id -> bench.schedule(id).turn().samplesIn(cycle, 1))
                    .sum())
        .distinct()
        .toList();
  }

  private static Bench trio(Policies policies, double leastOfC) {
    return new Bench(
        Bench.star(policies, List.of(member("a", 0), member("b", 0), member("c", leastOfC))));
  }

  private static Node member(String id, double least) {
    return Node.builder(id, Role.SENSOR)
        .store(Store.full(100))
        .senseJoules(SAMPLE_JOULES)
        .group("pier")
        .minActivity(least)
        .build();
  }

  private static List<Report> levels(int frame, double a, double b, double c) {
    return List.of(report("a", frame, a, 1), report("b", frame, b, 1), report("c", frame, c, 1));
  }

  private static Report report(String id, int frame, double joules, double frameJoules) {
    return Bench.report(new NodeId(id), frame, joules, frameJoules * SAMPLE_JOULES);
  }
}
