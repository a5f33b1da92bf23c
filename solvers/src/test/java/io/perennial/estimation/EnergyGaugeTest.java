package io.perennial.estimation;

import static io.perennial.estimation.Ear.CAPACITY_JOULES;
import static io.perennial.estimation.Ear.HOUR;
import static io.perennial.estimation.Ear.hour;
import static io.perennial.estimation.Observation.Verdict.ACCEPTED;
import static io.perennial.estimation.Observation.Verdict.IMPLAUSIBLE;
import static io.perennial.estimation.Said.joules;
import static io.perennial.estimation.Said.percent;
import static io.perennial.estimation.Said.volts;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.model.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnergyGaugeTest {
  private final Ear ear = new Ear();

  @Test
  void joulesAreTakenAsMeasured() {
    ear.hear(joules(900));
    ear.hear(joules(12.5));

    assertThat(ear.belief().energyJoules()).isEqualTo(12.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 2001, Double.NaN, Double.POSITIVE_INFINITY})
  void anImpossibleLevelIsRefusedAndDoesNotUseUpItsSeq(double level) {
    assertThat(ear.hear(joules(level).seq(1))).isEqualTo(IMPLAUSIBLE);
    assertThat(ear.hear(percent(level).seq(1))).isEqualTo(IMPLAUSIBLE);
    assertThat(ear.belief().lastHeard()).isNull();
    assertThat(ear.hear(joules(900).seq(1))).isEqualTo(ACCEPTED);
  }

  @Test
  void voltsWithoutACurveProveLifeAndLeaveTheEnergyAlone() {
    ear.hear(joules(600));
    ear.after(HOUR).hear(volts(10.875));

    assertThat(ear.belief().energyJoules()).isEqualTo(600);
    assertThat(ear.belief().lastHeard()).isEqualTo(hour(1));
  }

  @Test
  void aJitteryPercentIsSmoothed() {
    hourlyPercents(60, 64, 56, 64, 56);

    assertThat(ear.belief().energyJoules()).isBetween(580.0, 620.0);
  }

  @Test
  void aGaugeThatFlipsToFullOrEmptyIsNotBelieved() {
    hourlyPercents(40, 100, 40, 100, 100, 40, 0, 40, 100);

    assertThat(ear.belief().energyJoules()).isEqualTo(400);
    assertThat(ear.belief().batterySwaps()).isEmpty();
  }

  @Test
  void aFallThatIsRepeatedIsBelieved() {
    hourlyPercents(90, 30, 30);

    assertThat(ear.belief().energyJoules()).isEqualTo(300);
  }

  @Test
  void aConfirmedRiseIsASwapDatedToItsFirstReading() {
    hourlyPercents(10, 100, 100, 99);

    assertThat(ear.last.batterySwapped()).isTrue();
    assertThat(ear.belief().batterySwaps()).containsExactly(hour(1));
    assertThat(ear.belief().energyJoules()).isEqualTo(990);
  }

  @Test
  void aSwapIsTakenBackIfTheOldLevelReturnsAndTheNextMustLastLonger() {
    hourlyPercents(40, 40, 40, 100, 100, 100);
    assertThat(ear.belief().batterySwaps()).hasSize(1);

    hourlyPercents(40, 40, 100, 100, 100, 100, 100);
    assertThat(ear.belief().batterySwaps()).isEmpty();
    assertThat(ear.belief().energyJoules()).isEqualTo(400);

    hourlyPercents(100);
    assertThat(ear.belief().batterySwaps()).containsExactly(hour(8));
  }

  @Test
  void zeroPercentIsNotDeath() {
    hourlyPercents(0, 0, 0);

    assertThat(ear.belief().energyJoules()).isPositive().isLessThan(0.01 * CAPACITY_JOULES);
  }

  @Test
  void aJumpInJoulesIsASwapButTheFirstReportIsNot() {
    Ear low = new Ear(Ear.node().store(Ear.node().build().store().withEnergy(10)).build(), null);
    low.hear(joules(500));
    assertThat(low.belief().batterySwaps()).isEmpty();

    low.after(HOUR).hear(joules(990));
    assertThat(low.belief().batterySwaps()).containsExactly(hour(1));
  }

  @Test
  void aRiseThatHarvestExplainsIsNoSwap() {
    ear.hear(joules(100).harvested(0));
    ear.after(HOUR).hear(joules(600).harvested(510));
    assertThat(ear.belief().batterySwaps()).isEmpty();

    Ear solar = new Ear(Ear.node().panelSquareMetres(2e-4).build(), null);
    solar.hear(joules(100));
    solar.after(HOUR).hear(joules(600));
    assertThat(solar.belief().batterySwaps()).isEmpty();
  }

  @Test
  void anAnnouncedSwapFillsTheStoreAndIsListedOnce() {
    ear.hear(joules(100));
    ear.after(HOUR).hear(Event.Kind.BATTERY_REPLACED, null);
    assertThat(ear.belief().energyJoules()).isEqualTo(CAPACITY_JOULES);

    ear.hear(Event.Kind.BATTERY_REPLACED, null);
    ear.hear(joules(995));
    assertThat(ear.belief().batterySwaps()).containsExactly(hour(1));
  }

  @Test
  void anAnnouncementAfterTheReadingIsTheSameSwap() {
    ear.hear(joules(100));
    ear.after(HOUR).hear(joules(950));
    ear.hear(Event.Kind.BATTERY_REPLACED, null);

    assertThat(ear.belief().batterySwaps()).hasSize(1);
    assertThat(ear.belief().energyJoules()).isEqualTo(950);
  }

  @Test
  void onlyTheLatestSwapsAreKept() {
    for (int swap = 0; swap < 40; swap++) {
      ear.hear(joules(100));
      ear.after(HOUR).hear(joules(1000));
    }

    assertThat(ear.belief().batterySwaps()).hasSize(16).endsWith(hour(40));
  }

  private void hourlyPercents(double... readings) {
    for (double reading : readings) {
      ear.hear(percent(reading));
      ear.after(HOUR);
    }
  }
}
