package io.perennial.estimation;

import static io.perennial.estimation.Ear.CAPACITY_JOULES;
import static io.perennial.estimation.Ear.HOUR;
import static io.perennial.estimation.Said.joules;
import static io.perennial.estimation.Said.percent;
import static io.perennial.estimation.Said.volts;
import static io.perennial.estimation.VoltsTest.store;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.estimation.Endurance.Basis;
import io.perennial.estimation.Endurance.Flag;
import io.perennial.model.Calibration;
import io.perennial.model.Chemistry;
import io.perennial.model.Curve;
import io.perennial.model.Event;
import io.perennial.model.Store;
import java.time.Duration;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The time left of simulated stores, whose true life is known. */
class EnduranceTest {
  private static final double DAY_SECONDS = 86_400;

  /** Empties a full store in 100 days. */
  private static final double WATTS = CAPACITY_JOULES / (100 * DAY_SECONDS);

  private static final Store ALKALINE = store(Chemistry.ALKALINE, 2);
  private static final Store THIONYL = store(Chemistry.LITHIUM_THIONYL, 1);
  private static final Store PLAIN = Store.full(CAPACITY_JOULES);

  private Ear ear;
  private int hours;

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 0.2, 1, 5, 100})
  void readingsFindTheTimeLeftHoweverWrongTheModel(double claimed) {
    Curve curve = ALKALINE.curve();
    for (boolean inVolts : new boolean[] {true, false}) {
      start(ALKALINE, claimed * WATTS);
      until(
          40,
          day ->
              inVolts
                  ? volts(Math.round(100 * curve.volts(1 - day / 100)) / 100.0)
                  : percent(Math.round(100 - day)));

      assertThat(days(forecast().seconds())).isCloseTo(60, withinPercentage(15));
      assertThat(60.0).isBetween(days(forecast().leastSeconds()), days(forecast().mostSeconds()));
      assertThat(forecast().flags()).isEmpty();
    }
  }

  @Test
  void aFirstReadingLeansOnTheModelOrSaysThatNothingIsKnown() {
    start(ALKALINE, WATTS);
    ear.hear(volts(2.5));
    assertThat(forecast().basis()).isEqualTo(Basis.MODEL);
    assertThat(days(forecast().seconds())).isCloseTo(50, within(0.1));

    start(ALKALINE, 0);
    ear.hear(volts(2.5));
    assertThat(forecast().basis()).isEqualTo(Basis.NONE);
    assertThat(forecast().emptyAt()).isNull();
  }

  @Test
  void aFlatCurveCountsTheModelDownAndSaysSo() {
    start(THIONYL, WATTS);
    until(60, day -> volts(3.384));

    assertThat(ear.belief().energyJoules()).isCloseTo(400, within(5.0));
    assertThat(days(forecast().seconds())).isCloseTo(40, within(0.5));
    assertThat(forecast().basis()).isEqualTo(Basis.MODEL);
    assertThat(forecast().flags()).containsExactly(Flag.FLAT_CURVE);
  }

  @Test
  void aCellStillOnItsPlateauIsNotEmptyWhateverTheModelSays() {
    start(THIONYL, 10 * WATTS);
    until(60, day -> volts(3.6));

    assertThat(ear.belief().energyJoules()).isGreaterThan(0.05 * CAPACITY_JOULES);
    assertThat(forecast().mostSeconds()).isInfinite();
  }

  @Test
  void theKneeOfAFlatCurveOverrulesAModelThatIsTooHopeful() {
    start(THIONYL, WATTS / 10);
    until(97, day -> volts(THIONYL.curve().volts(1 - day / 100)));

    assertThat(forecast().basis()).isEqualTo(Basis.READINGS);
    assertThat(days(forecast().seconds())).isBetween(1.0, 6.0);
  }

  @Test
  void aStuckGaugeIsFlaggedAndTheModelIsCountedDown() {
    start(PLAIN, WATTS);
    until(10, day -> percent(60));
    assertThat(forecast().flags()).isEmpty();

    until(40, day -> percent(60));
    assertThat(forecast().flags()).containsExactly(Flag.STUCK);
    assertThat(ear.belief().energyJoules()).isCloseTo(200, within(5.0));
    assertThat(days(forecast().seconds())).isCloseTo(20, within(0.5));
    assertThat(forecast().mostSeconds()).isInfinite();
  }

  @Test
  void aGaugeThatOnlyFlickersIsStuckToo() {
    start(PLAIN, WATTS);
    Random random = new Random(1);
    until(40, day -> percent(59 + random.nextInt(3)));

    assertThat(forecast().flags()).containsExactly(Flag.STUCK);
    assertThat(ear.belief().energyJoules()).isCloseTo(200, within(30.0));
  }

  @Test
  void aNewBatteryLearnsNothingFromAStuckGauge() {
    start(PLAIN, WATTS);
    until(41, day -> percent(day < 40 ? 45 : 100));

    assertThat(ear.belief().batterySwaps()).hasSize(1);
    assertThat(days(forecast().seconds())).isCloseTo(99, withinPercentage(15));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.75, 2.4})
  void voltsThatSagStraightThroughTheCurvesPlateauAreFollowed(double cutoffVolts) {
    double cutoffJoules = CAPACITY_JOULES * ALKALINE.curve().share(cutoffVolts);
    Calibration cutoff = new Calibration(null, cutoffVolts, null);
    start(
        new Store(CAPACITY_JOULES, CAPACITY_JOULES, cutoffJoules, Chemistry.ALKALINE, 2, cutoff),
        0);
    until(70, day -> volts(3.1 - (3.1 - cutoffVolts) * day / 100));

    assertThat(days(forecast().seconds())).isCloseTo(30, withinPercentage(15));
  }

  @Test
  void voltsThatWereNeverAboveEmptyCastDoubtOnTheChemistry() {
    start(THIONYL, WATTS);
    until(2, day -> volts(3.1));
    assertThat(forecast().flags()).containsExactly(Flag.ALWAYS_LOW);

    start(THIONYL, WATTS);
    until(4, day -> volts(day < 1 ? 3.6 : 3.1));
    assertThat(forecast().flags()).isEmpty();
  }

  @Test
  void withoutAModelAGaugeThatStopsFallingIsFlaggedToo() {
    start(PLAIN, 0);
    until(70, day -> percent(Math.max(60, Math.round(100 - day))));

    assertThat(forecast().flags()).containsExactly(Flag.STUCK);
  }

  @Test
  void aGaugeThatMovesInTenthsIsNotStuck() {
    start(PLAIN, WATTS);
    for (int day = 1; day < 80; day++) {
      until(day, at -> percent(10 * Math.round((100 - at) / 10)));
      assertThat(forecast().flags()).isEmpty();
      assertThat(ear.belief().energyJoules()).isCloseTo(1000 - 10.0 * day, within(100.0));
    }
  }

  @Test
  void weeksAtZeroPercentAreFlaggedAndLeaveAReserve() {
    start(PLAIN, WATTS);
    until(30, day -> percent(0));

    assertThat(ear.belief().energyJoules()).isPositive();
    assertThat(forecast().flags()).contains(Flag.READS_EMPTY);
  }

  @Test
  void aDrainThatTriplesIsFollowed() {
    start(PLAIN, WATTS);
    until(45, day -> percent(Math.round(day < 30 ? 100 - day : 70 - 3 * (day - 30))));

    assertThat(days(forecast().seconds())).isCloseTo(25.0 / 3, withinPercentage(35));
  }

  @Test
  void aNodeThatSuddenlyFallsFasterKeepsAForecast() {
    start(PLAIN, 0);
    until(30, day -> percent(Math.round(100 - day)));
    for (int last = 31; last < 36; last++) {
      until(last, day -> percent(Math.round(70 - 12 * (day - 30))));
      assertThat(days(forecast().seconds())).isLessThan(70);
    }
  }

  @Test
  void aNewBatteryStartsWithTheOldOnesDrain() {
    start(PLAIN, 0);
    until(81, day -> percent(day < 80 ? Math.round(100 - day) : 100));

    assertThat(days(forecast().seconds())).isCloseTo(100, withinPercentage(15));
  }

  @Test
  void theLearnedDrawReachesThePlannerLessThePlansOwnWork() {
    start(PLAIN, WATTS / 100);
    ear.workWatts = WATTS / 4;
    until(60, day -> percent(Math.round(100 - day)));

    assertThat(ear.belief().applyTo(Ear.node().build()).idleWatts())
        .isCloseTo(0.75 * WATTS, withinPercentage(10));
  }

  @Test
  void measuredJoulesGiveAForecastToo() {
    start(PLAIN, 0);
    until(10, day -> joules(1000 - 10 * day));

    assertThat(days(forecast().seconds())).isCloseTo(90, withinPercentage(2));
  }

  /** The true cell is off its curve, the converter is off, and weather and noise are added. */
  @ParameterizedTest
  @CsvSource({"ALKALINE, 2", "LI_ION, 1"})
  void theRangeHoldsAboutNineTimesInTen(Chemistry chemistry, int cells) {
    int held = 0;
    int trials = 100;
    for (int seed = 0; seed < trials; seed++) {
      Random random = new Random(31L * seed * seed + seed);
      Store store = store(chemistry, cells);
      Curve curve = store.curve();
      double lifeDays = 20 * Math.pow(50, random.nextDouble());
      double gain = 1 + 0.01 * random.nextGaussian();
      double bend = Math.exp(0.15 * random.nextGaussian());
      double spent = random.nextDouble(0.3, 0.8);
      start(store, random.nextBoolean() ? 0 : WATTS * Math.pow(10, random.nextDouble(-2, 2)));
      for (int reading = 0; reading <= 200; reading++) {
        double day = spent * lifeDays * reading / 200;
        double weather = 0.005 * Math.sin(day + seed) + 0.003 * random.nextGaussian();
        ear.now = Ear.START.plusSeconds(Math.round(day * DAY_SECONDS));
        ear.hear(volts(curve.volts(Math.pow(1 - day / lifeDays, bend)) * (gain + weather)));
      }
      double left = (1 - spent) * lifeDays;
      held +=
          days(forecast().leastSeconds()) <= left && left <= days(forecast().mostSeconds()) ? 1 : 0;
    }
    assertThat(held).isBetween(82, trials - 1);
  }

  @Test
  void anyReadingsAtAnyTimesGiveAnOrderedRangeAndALevelInTheStore() {
    for (int seed = 0; seed < 140; seed++) {
      Random random = new Random(seed);
      Store store = store(Chemistry.values()[seed % 7], 1);
      start(store, seed % 3 * WATTS);
      double share = 1;
      for (int reading = 0; reading < 200; reading++) {
        share = random.nextInt(5) == 0 ? random.nextDouble() : share;
        ear.after(Duration.ofSeconds((long) Math.pow(10, random.nextDouble(-1, 7.5))));
        switch (random.nextInt(40)) {
          case 0 -> ear.hear(Event.Kind.BATTERY_REPLACED, null);
          case 1 -> ear.hear(joules(share * CAPACITY_JOULES));
          default ->
              ear.hear(
                  seed % 2 == 0
                      ? percent(100 * share)
                      : volts(store.curve().volts(share)).celsius(random.nextDouble(-70, 130)));
        }
        assertThat(ear.belief().energyJoules()).as("seed %d", seed).isBetween(0.0, CAPACITY_JOULES);
        assertThat(forecast().leastSeconds()).as("seed %d", seed).isNotNaN().isNotNegative();
        assertThat(forecast().drainWatts()).as("seed %d", seed).isFinite();
        assertThat(
                forecast().leastSeconds() <= forecast().seconds()
                    && forecast().seconds() <= forecast().mostSeconds())
            .as("seed %d: %s", seed, forecast())
            .isTrue();
      }
    }
  }

  private void start(Store store, double idleWatts) {
    ear = new Ear(Ear.node().store(store).idleWatts(idleWatts).build(), null);
    hours = 0;
  }

  /** Reports every hour, up to and including a day. */
  private void until(int lastDay, DoubleFunction<Said> onDay) {
    for (; hours <= 24 * lastDay; hours++) {
      ear.hear(onDay.apply(hours / 24.0));
      ear.after(HOUR);
    }
  }

  private Endurance forecast() {
    return ear.belief().endurance();
  }

  private static double days(double seconds) {
    return seconds / DAY_SECONDS;
  }
}
