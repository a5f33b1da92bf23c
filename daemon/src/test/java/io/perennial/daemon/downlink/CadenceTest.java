package io.perennial.daemon.downlink;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.model.Node;
import io.perennial.model.Role;
import io.perennial.model.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CadenceTest {
  private static final Duration USUAL = Duration.ofMinutes(20);
  private static final Duration LONGEST = Duration.ofHours(12);
  private static final Duration YEAR = Duration.ofDays(365);
  private static final Duration GAP = Duration.ofDays(1);

  private final Cadence cadence = new Cadence();
  private Instant now = Instant.EPOCH;

  @Test
  void theIntervalIsTheShortestWithinTheLimitsAtWhichTheStoreLasts() {
    Random random = new Random(7);
    int between = 0;
    for (int trial = 0; trial < 500; trial++) {
      Store store = Store.full(10_000 * random.nextDouble());
      Node node =
          Node.builder("a", Role.SENSOR)
              .store(store)
              .idleWatts(5e-5 * random.nextDouble())
              .harvestWatts(1e-5 * random.nextDouble())
              .senseJoules(0.01 + random.nextDouble())
              .build();
      Duration interval = Cadence.affordable(node, store, YEAR, USUAL, LONGEST);

      assertThat(interval).isBetween(USUAL, LONGEST);
      assertThat(interval.equals(LONGEST) || lasts(node, interval)).as("%s", node).isTrue();
      assertThat(interval.equals(USUAL) || !lasts(node, interval.minusSeconds(1)))
          .as("%s", node)
          .isTrue();
      between += interval.equals(USUAL) || interval.equals(LONGEST) ? 0 : 1;
    }
    assertThat(between).isGreaterThan(100);
  }

  @Test
  void aSmallChangeIsNotWorthADownlinkButTheWayBackIs() {
    assertThat(live(50, USUAL, Duration.ofMinutes(23))).isEmpty();
    assertThat(live(1, USUAL, Duration.ofMinutes(25))).containsExactly(Duration.ofMinutes(25));
    assertThat(live(100, Duration.ofMinutes(25), USUAL.plusMinutes(1))).isEmpty();
    assertThat(live(1, Duration.ofMinutes(25), USUAL)).containsExactly(USUAL);
  }

  @Test
  void aNodeGetsNothingMoreWithinTheGap() {
    Duration hour = Duration.ofHours(1);
    assertThat(live(1, USUAL, hour)).containsExactly(hour);
    assertThat(live(23, hour, LONGEST)).isEmpty();
    assertThat(live(1, hour, LONGEST)).containsExactly(LONGEST);
  }

  @Test
  void aNodeThatIgnoresItIsAskedThreeTimesAndThenLeftAlone() {
    assertThat(live(2_000, USUAL, LONGEST)).containsExactly(LONGEST, LONGEST, LONGEST);
  }

  @Test
  void aNodeThatForgetsItIsAskedAgain() {
    live(1, USUAL, LONGEST);
    assertThat(live(20, LONGEST, LONGEST)).isEmpty();
    assertThat(live(8, USUAL, LONGEST)).containsExactly(LONGEST);
  }

  @Test
  void aNodeThatAnEarlierRunSlowedIsBroughtBack() {
    assertThat(live(9, LONGEST, USUAL)).containsExactly(USUAL);
  }

  /** The downlinks that some uplinks bring. */
  private List<Duration> live(int uplinks, Duration kept, Duration wanted) {
    List<Duration> sent = new ArrayList<>();
    for (int i = 0; i < uplinks; i++) {
      now = now.plus(kept);
      cadence.heard(now, USUAL);
      cadence
          .due(wanted, USUAL, GAP, now)
          .ifPresent(
              interval -> {
                cadence.sent(interval, now);
                sent.add(interval);
              });
    }
    return sent;
  }

  private static boolean lasts(Node node, Duration interval) {
    double watts = node.idleWatts() + node.senseJoules() / interval.toSeconds();
    return node.lifetimeSeconds(watts) >= YEAR.toSeconds();
  }
}
