package io.perennial.estimation;

import static io.perennial.estimation.Ear.CAPACITY_JOULES;
import static io.perennial.estimation.Ear.HOUR;
import static io.perennial.estimation.Ear.hour;
import static io.perennial.estimation.Said.percent;
import static io.perennial.estimation.Said.volts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perennial.estimation.Endurance.Flag;
import io.perennial.model.Calibration;
import io.perennial.model.Chemistry;
import io.perennial.model.Curve;
import io.perennial.model.Event;
import io.perennial.model.Store;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What readings in volts say of the level, and of battery changes. */
class VoltsTest {
  private static final double TOLERANCE_JOULES = 0.015 * CAPACITY_JOULES;

  private Ear ear = on(Chemistry.ALKALINE, 2);

  @ParameterizedTest
  @CsvSource({
    "ALKALINE, 2, 2.8, 0.9", "ALKALINE, 2, 2.5, 0.5", "ALKALINE, 3, 3.3, 0.1",
    "LI_ION, 1, 3.72, 0.5", "COIN, 1, 2.44, 0.06", "NIMH, 2, 2.63, 0.9",
    "LIFEPO4, 1, 3.12, 0.1", "LITHIUM_THIONYL, 1, 3.0, 0.02", "SUPERCAP, 2, 2.7, 0.25"
  })
  void aFirstReadingIsLookedUpOnThePublishedCurve(
      Chemistry chemistry, int cells, double reading, double share) {
    ear = on(chemistry, cells);
    ear.hear(volts(reading));

    assertThat(joules()).isCloseTo(share * CAPACITY_JOULES, within(TOLERANCE_JOULES));
  }

  @ParameterizedTest
  @EnumSource
  void aCurveIsItsOwnInverse(Chemistry chemistry) {
    Curve curve = store(chemistry, 3).curve();
    for (int percent = 0; percent <= 100; percent++) {
      assertThat(100 * curve.share(curve.volts(percent / 100.0))).isCloseTo(percent, within(1e-9));
    }
  }

  @Test
  void aSitesOwnCurveReplacesTheChemistrys() {
    Curve line = new Curve(List.of(new Curve.Point(10, 0), new Curve.Point(14, 1)));
    ear = on(Chemistry.ALKALINE, new Calibration(line, null, null));
    ear.hear(volts(11));

    assertThat(joules()).isEqualTo(250);
  }

  @ParameterizedTest
  @ValueSource(doubles = {10.875, 0, 3.2, 2.1})
  void oneWildReadingMovesNothing(double wild) {
    hourly(2.7, 5);
    Belief before = ear.belief();
    hourly(wild, 1);

    assertThat(joules()).isEqualTo(before.energyJoules());
    assertThat(ear.belief().measuredAt()).isEqualTo(before.measuredAt());
    assertThat(ear.belief().lastHeard()).isEqualTo(hour(5));
    assertThat(flags()).containsExactly(Flag.OUTLIER);

    hourly(2.7, 1);
    assertThat(joules()).isCloseTo(before.energyJoules(), within(1e-6));
    assertThat(flags()).isEmpty();
  }

  @Test
  void voltsThatFitNoCurveAreFlaggedUntilTheSiteFileIsPutRight() {
    ear = new Ear();
    hourly(2.5, 1);
    assertThat(flags()).containsExactly(Flag.NO_CURVE);

    ear.relist(Ear.node().store(store(Chemistry.ALKALINE, 1)).build());
    hourly(2.5, 3);
    assertThat(flags()).containsExactly(Flag.OFF_CURVE);
    assertThat(joules()).isEqualTo(CAPACITY_JOULES);

    ear.relist(Ear.node().store(store(Chemistry.ALKALINE, 2)).build());
    hourly(2.5, 1);
    assertThat(flags()).isEmpty();
    assertThat(joules()).isCloseTo(500, within(TOLERANCE_JOULES));
  }

  @Test
  void aSagOfSomeHoursMovesNothing() {
    hourly(2.8, 24);
    double before = joules();
    hourly(2.45, 10);
    assertThat(joules()).isEqualTo(before);

    hourly(2.8, 5);
    assertThat(ear.belief().batterySwaps()).isEmpty();
  }

  @Test
  void aLongSagIsBelievedAndItsReboundIsNoSwap() {
    hourly(2.8, 24);
    double before = joules();
    hourly(2.45, 30);
    assertThat(joules()).isLessThan(before / 2);

    hourly(2.8, 3);
    assertThat(joules()).isCloseTo(before, within(TOLERANCE_JOULES));
    assertThat(ear.belief().batterySwaps()).isEmpty();
  }

  @Test
  void aSpentCellThatRecoversAfterARestIsNoSwap() {
    hourly(2.15, 24);
    ear.after(Duration.ofDays(14));
    hourly(2.45, 5);

    assertThat(ear.belief().batterySwaps()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "ALKALINE, 2, 2.9, 3.2",
    "LI_ION, 1, 3.5, 4.15",
    "COIN, 1, 2.6, 3.2",
    "NIMH, 2, 2.3, 2.8",
    "LIFEPO4, 1, 3.05, 3.35",
    "LITHIUM_THIONYL, 1, 3.1, 3.65"
  })
  void aNewBatteryIsDatedToItsFirstReading(
      Chemistry chemistry, int cells, double old, double fresh) {
    ear = on(chemistry, cells);
    hourly(old, 10);
    hourly(fresh, 30);

    assertThat(ear.belief().batterySwaps()).containsExactly(hour(10));
    assertThat(joules()).isGreaterThan(0.85 * CAPACITY_JOULES);
  }

  @Test
  void anAnnouncedBatteryIsReadAtOnceAndListedOnce() {
    hourly(2.3, 10);
    ear.hear(Event.Kind.BATTERY_REPLACED, null);
    hourly(2.8, 1);
    assertThat(joules()).isCloseTo(900, within(TOLERANCE_JOULES));

    hourly(2.8, 5);
    assertThat(ear.belief().batterySwaps()).containsExactly(hour(10));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void dailySwingsOfTemperatureHardlyMoveTheLevel(boolean reported) {
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    for (int hour = 0; hour < 24 * 20; hour++) {
      double swing = 15 * Math.sin(2 * Math.PI * hour / 24);
      ear.after(HOUR).hear(volts(2.6 + 0.005 * swing).celsius(reported ? 20 + swing : null));
      if (hour > 24 * 7) {
        levels.accept(joules());
      }
    }

    // Read straight off the curve, it would swing by 230 J.
    assertThat(levels.getMax() - levels.getMin()).isLessThan(reported ? 10 : 30);
    assertThat(ear.belief().batterySwaps()).isEmpty();
  }

  @Test
  void whatTheDaysTaughtOfTemperatureCarriesThroughAColdSpell() {
    for (int hour = 0; hour < 24 * 20; hour++) {
      double celsius = (hour < 24 * 10 ? 20 : -5) + 8 * Math.sin(2 * Math.PI * hour / 24);
      ear.after(HOUR).hear(volts(2.5 + 0.006 * (celsius - 20)).celsius(celsius));
    }

    // Uncorrected, it would read 250 J.
    assertThat(joules()).isCloseTo(500, within(2 * TOLERANCE_JOULES));
  }

  @Test
  void aStatedCoefficientCountsFromTheFirstReading() {
    ear = on(Chemistry.ALKALINE, new Calibration(null, null, 0.005));
    ear.hear(volts(2.35).celsius(-10.0));

    assertThat(joules()).isCloseTo(500, within(1e-6));
  }

  @Test
  void aSolarCapacitorIsFollowedAndNeverSwapped() {
    ear =
        new Ear(
            Ear.node().store(store(Chemistry.SUPERCAP, 1)).panelSquareMetres(1e-4).build(), null);
    for (int hour = 0; hour < 96; hour++) {
      double share = 0.6 + 0.35 * Math.sin(2 * Math.PI * hour / 24);
      hourly(2.7 * Math.sqrt(share), 1);
      assertThat(joules()).isCloseTo(share * CAPACITY_JOULES, within(0.1 * CAPACITY_JOULES));
    }
    assertThat(ear.belief().batterySwaps()).isEmpty();
  }

  @Test
  void ofVoltsAndPercentInTurnOnlyThePercentCounts() {
    for (int turn = 0; turn < 10; turn++) {
      ear.hear(percent(30));
      hourly(3.1, 4);
    }

    assertThat(joules()).isEqualTo(300);
    assertThat(ear.belief().batterySwaps()).isEmpty();
  }

  static Store store(Chemistry chemistry, int cells) {
    return new Store(CAPACITY_JOULES, CAPACITY_JOULES, 0, chemistry, cells);
  }

  private static Ear on(Chemistry chemistry, int cells) {
    return new Ear(Ear.node().store(store(chemistry, cells)).build(), null);
  }

  private static Ear on(Chemistry chemistry, Calibration calibration) {
    Store store = new Store(CAPACITY_JOULES, CAPACITY_JOULES, 0, chemistry, 2, calibration);
    return new Ear(Ear.node().store(store).build(), null);
  }

  private void hourly(double reading, int times) {
    for (int i = 0; i < times; i++) {
      ear.hear(volts(reading));
      ear.after(HOUR);
    }
  }

  private double joules() {
    return ear.belief().energyJoules();
  }

  private Iterable<Flag> flags() {
    return ear.belief().endurance().flags();
  }
}
