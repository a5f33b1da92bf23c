package io.perennial.search;

import java.util.List;
import java.util.random.RandomGenerator;

/** A problem's own genetic operators. Genomes are never changed in place. */
public interface Species<G> {
  G spawn(RandomGenerator random);

  /** One child or more. */
  List<G> cross(G mother, G father, RandomGenerator random);

  G mutate(G genome, RandomGenerator random);

  /** What the search minimises; infinite for a genome that is no solution. */
  double cost(G genome);
}
