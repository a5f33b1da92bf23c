package io.perennial.estimation;

import static io.perennial.estimation.Ear.HOUR;
import static io.perennial.estimation.Said.joules;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.model.NodeId;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Harvest, links and the rhythm of reports. */
class LearningTest {
  private static final NodeId B = new NodeId("b");

  private final Ear ear = new Ear();

  @Test
  void steadyHarvestIsLearnedAcrossRebootsAndGlitches() {
    ear.hear(joules(500).boot(1).harvested(100));
    ear.after(HOUR).hear(joules(500).boot(1).harvested(103.6));
    ear.after(HOUR).hear(joules(500).boot(2).harvested(1));
    ear.after(HOUR).hear(joules(500).boot(2).harvested(4.6));
    ear.after(HOUR).hear(joules(500).boot(2).harvested(4e9));
    ear.after(HOUR).hear(joules(500).boot(2).harvested(11.8));

    assertThat(ear.belief().harvestWatts()).isCloseTo(1e-3, withinPercentage(1e-6));
  }

  @Test
  void aPanelIsNotJudgedBeforeADayAndANight() {
    Ear solar = new Ear(Ear.node().panelSquareMetres(1e-4).build(), null);
    for (int hour = 0; hour < 24; hour++) {
      solar.hear(joules(500).harvested(36.0 * Math.min(hour, 12)));
      assertThat(solar.belief().harvestWatts()).isZero();
      solar.after(HOUR);
    }
    solar.hear(joules(500).harvested(36.0 * 12));

    assertThat(solar.belief().harvestWatts()).isCloseTo(5e-3, withinPercentage(10));
  }

  @Test
  void aHarvestThatStopsIsForgotten() {
    for (int hour = 0; hour < 30 * 24; hour++) {
      ear.after(HOUR).hear(joules(500).harvested(3.6 * Math.min(hour, 15 * 24)));
    }

    assertThat(ear.belief().harvestWatts()).isLessThan(1e-5);
  }

  @Test
  void smallMovesOfALinkAreSmoothedAndLargeOnesBelieved() {
    ear.hear(joules(500).link("b", 0.9));
    ear.hear(joules(500).link("b", 0.8));
    assertThat(ear.belief().links().get(B)).isCloseTo(0.85, withinPercentage(1e-6));

    ear.hear(joules(500).link("b", 0.2));
    assertThat(ear.belief().links()).containsExactly(entry(B, 0.2));

    ear.hear(joules(500).link("b", 0));
    assertThat(ear.belief().links()).containsExactly(entry(B, 0.0));
  }

  @Test
  void noiseInALinkAveragesOutAndALastingShiftIsStillFollowed() {
    Random random = new Random(1);
    for (int report = 0; report < 1000; report++) {
      ear.hear(joules(500).link("b", 0.7 + random.nextDouble(-0.08, 0.08)));
      if (report > 200) {
        assertThat(ear.belief().links().get(B)).isBetween(0.69, 0.71);
      }
    }

    for (int report = 0; report < 5; report++) {
      ear.hear(joules(500).link("b", 0.5));
    }
    assertThat(ear.belief().links()).containsEntry(B, 0.5);
  }

  @Test
  void aLinkThatIsLeftOutKeepsItsRatio() {
    ear.hear(joules(500).link("b", 0.9));
    ear.hear(joules(500).link("c", 0.5));

    assertThat(ear.belief().links()).containsEntry(B, 0.9).hasSize(2);
  }

  @Test
  void linksToItselfOrToUnlistedNodesOrWithImpossibleRatiosAreIgnored() {
    ear.hear(joules(500).link("a", 1).link("x1", 1).link("b", 1.5).link("c", Double.NaN));

    assertThat(ear.belief().links()).isEmpty();
  }

  @Test
  void linksAreBounded() {
    for (int k = 0; k < 300; k++) {
      ear.hear(joules(500).link("n" + k, 0.5));
    }

    assertThat(ear.belief().links()).hasSize(256);
  }

  @Test
  void theIntervalIgnoresOneOutageAndExtraReports() {
    for (int minutes : new int[] {0, 60, 60, 1, 1, 1, 900, 60}) {
      ear.after(Duration.ofMinutes(minutes)).hear(joules(500));
    }

    assertThat(ear.belief().interval()).isEqualTo(HOUR);
  }

  @Test
  void lostReportsDoNotStretchTheInterval() {
    for (int seq = 0; seq < 10; seq += 2) {
      ear.after(HOUR.multipliedBy(2)).hear(joules(500).seq(seq));
    }

    assertThat(ear.belief().interval()).isEqualTo(HOUR);
  }

  @Test
  void aBurstTeachesNoIntervalBelowThePeriod() {
    for (int k = 0; k < 10; k++) {
      ear.after(Duration.ofMillis(5)).hear(joules(500));
    }

    assertThat(ear.belief().interval()).isEqualTo(Duration.ofSeconds(30));
  }

  @Test
  void aStatedIntervalIsBelievedOverALearnedOne() {
    Ear stated = new Ear(Ear.node().build(), HOUR);
    for (int k = 0; k < 10; k++) {
      stated.after(Duration.ofMinutes(5)).hear(joules(500));
    }

    assertThat(stated.belief().interval()).isEqualTo(HOUR);
  }

  @Test
  void aWatchedNodeMayOutlastTheStatedInterval() {
    Ear slow = new Ear(Ear.node().build(), HOUR, true);
    for (int k = 0; k < 4; k++) {
      slow.after(HOUR.multipliedBy(12)).hear(joules(500));
    }

    assertThat(slow.belief().interval()).isEqualTo(HOUR.multipliedBy(12));
  }

  @Test
  void aBusyDayDoesNotEraseADoorsQuietNightButAnOutageTeachesATimerNothing() {
    Ear door = new Ear(Ear.node().build(), null, true);
    Ear timer = new Ear(Ear.node().build(), null, true);
    for (int minutes : new int[] {1, 9, 40, 3, 900, 2, 25, 7, 1, 16, 4, 33, 12, 5}) {
      door.after(Duration.ofMinutes(minutes)).hear(joules(500));
      timer.after(Duration.ofMinutes(minutes == 900 ? 900 : 10)).hear(joules(500));
    }

    assertThat(door.belief().interval().multipliedBy(door.belief().tolerableMisses()))
        .isGreaterThan(Duration.ofMinutes(900));
    assertThat(timer.belief().interval()).isEqualTo(Duration.ofMinutes(10));
  }

  @Test
  void aNodeThatLosesReportsMayMissMoreOfThem() {
    Ear lossy = new Ear();
    for (int seq = 0; seq < 300; seq++) {
      ear.after(HOUR).hear(joules(500).seq(seq));
      lossy.after(HOUR);
      if (seq % 8 != 0) {
        lossy.hear(joules(500).seq(seq));
      }
    }

    assertThat(ear.belief().tolerableMisses()).isEqualTo(3);
    // The least k for which (1/8)^k is under one in 100,000.
    assertThat(lossy.belief().tolerableMisses()).isEqualTo(6);
  }
}
