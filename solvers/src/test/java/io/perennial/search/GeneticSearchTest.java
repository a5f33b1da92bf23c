package io.perennial.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GeneticSearchTest {
  /** Twenty bits, as many as possible of which should be clear. The lowest must be. */
  private static final class Bits implements Species<Integer> {
    private final List<Double> costs = new ArrayList<>();

    @Override
    public Integer spawn(RandomGenerator random) {
      return random.nextInt(1 << 20);
    }

    @Override
    public List<Integer> cross(Integer mother, Integer father, RandomGenerator random) {
      int low = (1 << random.nextInt(20)) - 1;
      return List.of(mother & low | father & ~low, father & low | mother & ~low);
    }

    @Override
    public Integer mutate(Integer bits, RandomGenerator random) {
      return bits ^ 1 << random.nextInt(20);
    }

    @Override
    public double cost(Integer bits) {
      double cost = bits % 2 == 1 ? Double.POSITIVE_INFINITY : Integer.bitCount(bits);
      costs.add(cost);
      return cost;
    }
  }

  @ParameterizedTest
  @EnumSource(Selection.class)
  void findsTheOptimumAmongGenomesThatAreNoSolution(Selection selection) {
    var bits = new Bits();
    var found =
        new GeneticSearch(30, 60, selection, 0.8, 0.3).minimise(bits, new Random(1), () -> true);

    assertThat(found.genome()).isZero();
    assertThat(found.evaluations()).isEqualTo(bits.costs.size()).isLessThanOrEqualTo(30 * 61);
  }

  @ParameterizedTest
  @EnumSource(Selection.class)
  void answersWithTheBestMetWheneverTimeIsUp(Selection selection) {
    for (int allowed = 0; allowed < 100; allowed += 7) {
      var bits = new Bits();
      var left = new AtomicInteger(allowed);
      var found =
          new GeneticSearch(10, 60, selection, 0.8, 0.3)
              .minimise(bits, new Random(allowed), () -> left.getAndDecrement() > 0);

      assertThat(bits.costs).hasSizeBetween(1, allowed + 1);
      assertThat(found.cost()).isEqualTo(Collections.min(bits.costs));
    }
  }

  @Test
  void rouletteDrawsInProportionToTheLeadOverTheWorst() {
    var members =
        List.of(
            new Member<>("best", 1),
            new Member<>("second", 3),
            new Member<>("worst", 4),
            new Member<>("invalid", Double.POSITIVE_INFINITY));

    var draws = Stream.generate(Selection.ROULETTE.parents(members, new Random(1))).limit(4_000);

    assertThat(draws.toList())
        .containsOnly("best", "second")
        .filteredOn("best"::equals)
        .hasSizeBetween(2_900, 3_100);
  }
}
