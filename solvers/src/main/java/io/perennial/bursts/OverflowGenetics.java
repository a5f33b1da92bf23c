package io.perennial.bursts;

import io.perennial.search.GeneticSearch;
import io.perennial.search.Selection;
import io.perennial.search.Species;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;

/**
 * Minimises the {@link OverflowLoss} with its paper's genetic operators. It is a heuristic.
 *
 * <p>The paper draws splits until one is affordable, which never ends when few are. After {@value
 * #MOST_DRAWS} draws this takes one that is known to be.
 */
record OverflowGenetics(double alpha, long seed) implements FanSplitter.Rule {
  private static final GeneticSearch SEARCH =
      new GeneticSearch(50, 100, Selection.ROULETTE, 1, 0.05);
  private static final int MOST_DRAWS = 20;

  @Override
  public List<Long> divide(Fan fan, long packets) {
    List<Long> filled = fan.fill(packets);
    return fan.size() == 1
        ? filled
        : SEARCH
            .minimise(
                new Splits(fan, new OverflowLoss(fan, alpha), filled), new Random(seed), () -> true)
            .genome();
  }

  private record Splits(Fan fan, OverflowLoss loss, List<Long> filled)
      implements Species<List<Long>> {

    @Override
    public List<Long> spawn(RandomGenerator random) {
      for (int draw = 0; draw < MOST_DRAWS; draw++) {
        List<Double> weights = random.doubles(fan.size()).boxed().toList();
        List<Long> packets = Proportions.apportion(Fan.total(filled), weights);
        if (fan.affords(packets)) {
          return packets;
        }
      }
      return filled;
    }

    @Override
    public List<List<Long>> cross(List<Long> mother, List<Long> father, RandomGenerator random) {
      int point = 1 + random.nextInt(fan.size() - 1);
      return List.of(
          orSpawn(splice(mother, father, point), random),
          orSpawn(splice(father, mother, point), random));
    }

    /** Swaps the packets of two neighbouring paths. */
    @Override
    public List<Long> mutate(List<Long> packets, RandomGenerator random) {
      List<Long> swapped = new ArrayList<>(packets);
      int path = random.nextInt(fan.size());
      Collections.swap(swapped, path, (path + 1) % fan.size());
      return orSpawn(swapped, random);
    }

    @Override
    public double cost(List<Long> packets) {
      return loss.joules(packets);
    }

    /** One parent's head, then the other's tail for as long as the total allows. */
    private List<Long> splice(List<Long> head, List<Long> tail, int point) {
      List<Long> child = new ArrayList<>(head.subList(0, point));
      long left = Fan.total(filled) - Fan.total(child);
      for (int path = point; path < fan.size(); path++) {
        long packets = path == fan.size() - 1 ? left : Math.min(left, tail.get(path));
        child.add(packets);
        left -= packets;
      }
      return child;
    }

    private List<Long> orSpawn(List<Long> packets, RandomGenerator random) {
      return fan.affords(packets) ? packets : spawn(random);
    }
  }
}
