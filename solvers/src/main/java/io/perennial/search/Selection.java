package io.perennial.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** How parents are chosen, and who lives on into the next generation. */
public enum Selection {
  /**
   * A member's chance is in proportion to its lead over the worst. Only the best parent lives on.
   */
  ROULETTE {
    @Override
    <G> Supplier<G> parents(List<Member<G>> members, RandomGenerator random) {
      List<Member<G>> viable = members.stream().filter(m -> Double.isFinite(m.cost())).toList();
      double worst = viable.stream().mapToDouble(Member::cost).max().orElse(0);
      double[] leads = viable.stream().mapToDouble(m -> worst - m.cost()).toArray();
      double total = Arrays.stream(leads).sum();
      return () -> {
        double left = total * random.nextDouble();
        for (int k = 0; total > 0 && k < leads.length; k++) {
          left -= leads[k];
          if (left < 0) {
            return viable.get(k).genome();
          }
        }
        return any(viable.isEmpty() ? members : viable, random).genome();
      };
    }

    @Override
    int rivals(int population) {
      return 1;
    }

    @Override
    int children(int population) {
      return population - 1;
    }
  },

  /** The cheaper of two members drawn at random. Parents and children compete to live on. */
  TOURNAMENT {
    @Override
    <G> Supplier<G> parents(List<Member<G>> members, RandomGenerator random) {
      return () -> {
        Member<G> first = any(members, random);
        Member<G> second = any(members, random);
        return (second.cost() < first.cost() ? second : first).genome();
      };
    }

    @Override
    int rivals(int population) {
      return population;
    }

    @Override
    int children(int population) {
      return population;
    }
  };

  /** Draws the parents of one generation, so that what its draws share is worked out once. */
  abstract <G> Supplier<G> parents(List<Member<G>> members, RandomGenerator random);

  /** How many of the best parents compete with the children for a place. */
  abstract int rivals(int population);

  abstract int children(int population);

  private static <G> Member<G> any(List<Member<G>> members, RandomGenerator random) {
    return members.get(random.nextInt(members.size()));
  }
}
