package io.perennial.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perennial.model.Coding;
import io.perennial.model.Node;
import io.perennial.model.Position;
import io.perennial.model.Radio;
import io.perennial.model.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LeastPowersTest {
  private static final List<Double> LEVELS = List.of(-30.0, -24.0, -21.0, -18.0, -12.0, -6.0);
  private static final List<LeastPowers.Hop> BACK_TO_BACK = List.of(hop(10, 0), hop(20, 30));

  @Test
  void twoLinksEachMakeUpForTheOther() {
    // Each receiver has the other sender at twice the distance: p = 1 µW + p / 8.
    assertThat(LeastPowers.watts(radio(0, 10), BACK_TO_BACK).orElseThrow())
        .containsExactly(new double[] {8e-6 / 7, 8e-6 / 7}, within(1e-18));
  }

  @Test
  void linksThatCannotShareHaveNoPowers() {
    assertThat(LeastPowers.watts(radio(9, 100), BACK_TO_BACK)).isPresent();
    assertThat(LeastPowers.watts(radio(9.1, 100), BACK_TO_BACK)).as("above 8 : 1").isEmpty();
    assertThat(LeastPowers.watts(radio(0, -29.9), BACK_TO_BACK)).as("too weak").isEmpty();
    assertThat(LeastPowers.watts(radio(-30, 10), List.of(hop(0, 10), hop(10.5, 12))))
        .as("too near")
        .isEmpty();
  }

  @Test
  void levelsAreTheLeastOfAllThatServe() {
    Radio.PowerControlled radio =
        new Radio.PowerControlled(3, -60, 0, 10, 0.6, 0.01, LEVELS, Coding.UNCODED, 0, 0);
    int feasible = 0;
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      List<LeastPowers.Hop> hops =
          IntStream.range(0, 3)
              .mapToObj(k -> hop(40 * k, 40 * k + 5 + 22 * random.nextDouble()))
              .toList();
      Optional<double[]> best =
          IntStream.range(0, 6 * 6 * 6)
              .mapToObj(k -> new double[] {watts(k % 6), watts(k / 6 % 6), watts(k / 36)})
              .filter(watts -> serves(hops, watts))
              .min((a, b) -> Double.compare(Arrays.stream(a).sum(), Arrays.stream(b).sum()));

      Optional<double[]> found = LeastPowers.watts(radio, hops);

      assertThat(found.isPresent()).as("seed %d", seed).isEqualTo(best.isPresent());
      if (best.isPresent()) {
        assertThat(found.get()).as("seed %d", seed).containsExactly(best.get(), within(1e-15));
        feasible++;
      }
    }
    assertThat(feasible).isBetween(20, 180);
  }

  private static boolean serves(List<LeastPowers.Hop> hops, double[] watts) {
    for (int i = 0; i < watts.length; i++) {
      double margin = -1e-9;
      for (int j = 0; j < watts.length; j++) {
        double metres = hops.get(j).from().position().metresTo(hops.get(i).to().position());
        margin += (i == j ? 1 : -1) * watts[j] / Math.pow(metres, 3);
      }
      if (margin < 0) {
        return false;
      }
    }
    return true;
  }

  private static double watts(int level) {
    return 1e-3 * Math.pow(10, LEVELS.get(level) / 10);
  }

  private static Radio.PowerControlled radio(double sinrDb, double maxPowerDbm) {
    return Radio.PowerControlled.of(3, -60, sinrDb, maxPowerDbm, 0.6, 0.01);
  }

  private static LeastPowers.Hop hop(double fromX, double toX) {
    return new LeastPowers.Hop(at(fromX), at(toX));
  }

  private static Node at(double x) {
    return Node.builder("at " + x, Role.RELAY).position(new Position(x, 0, 0)).build();
  }
}
