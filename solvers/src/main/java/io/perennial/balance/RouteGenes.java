package io.perennial.balance;

import io.perennial.network.CheapestRoutes;
import io.perennial.network.Network;
import io.perennial.search.Species;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Routes as a chromosome with one gene a node: how it divides its packets. Genes use only links
 * that lead nearer to a sink, so every crossing is free of loops and needs no repair.
 */
final class RouteGenes implements Species<Split[]> {
  /** The total only breaks ties between equal variances. */
  private static final double TOTAL_WEIGHT = 1e-6;

  private final Problem problem;
  private final int maxParents;
  private final int[][] onward;

  /** Kept from one rating to the next, which saves arrays as long as the list of links. */
  private final Tally tally;

  RouteGenes(Problem problem) {
    this.problem = problem;
    Network network = problem.network;
    maxParents = network.site().maxParents();
    CheapestRoutes routes = problem.cheapest();
    tally = Tally.of(problem, routes.flow());
    onward = new int[network.size()][];
    Arrays.setAll(
        onward,
        node ->
            IntStream.range(network.firstArc(node), network.endArc(node))
                .filter(
                    arc ->
                        arc == routes.firstHop(node)
                            || routes.distance(network.head(arc)) < routes.distance(node))
                .toArray());
  }

  /** No fewer than the ways to route whole packets: a node's last link takes what is left. */
  double mostRoutings() {
    double packets = Arrays.stream(problem.senders).mapToDouble(problem::ownWholePackets).sum();
    int choices = Arrays.stream(onward).mapToInt(links -> Math.max(0, links.length - 1)).sum();
    return Math.pow(Math.max(1, packets) + 1, choices);
  }

  @Override
  public Split[] spawn(RandomGenerator random) {
    Split[] genes = new Split[onward.length];
    Arrays.setAll(genes, node -> gene(node, random));
    return genes;
  }

  private Split gene(int node, RandomGenerator random) {
    int[] links = onward[node].clone();
    int count = links.length == 0 ? 0 : 1 + random.nextInt(Math.min(maxParents, links.length));
    double[] weights = new double[count];
    for (int k = 0; k < count; k++) {
      int drawn = random.nextInt(k, links.length);
      int arc = links[drawn];
      links[drawn] = links[k];
      links[k] = arc;
      weights[k] = 1 - random.nextDouble();
    }
    return new Split(Arrays.copyOf(links, count), weights);
  }

  @Override
  public List<Split[]> cross(Split[] mother, Split[] father, RandomGenerator random) {
    int point = random.nextInt(1, mother.length);
    return List.of(spliced(mother, father, point), spliced(father, mother, point));
  }

  private static Split[] spliced(Split[] head, Split[] tail, int point) {
    Split[] child = tail.clone();
    System.arraycopy(head, 0, child, 0, point);
    return child;
  }

  @Override
  public Split[] mutate(Split[] genes, RandomGenerator random) {
    Split[] changed = genes.clone();
    int node = problem.senders[random.nextInt(problem.senders.length)];
    changed[node] = gene(node, random);
    return changed;
  }

  /** A slot too many costs as much as all of the cycle's energy. */
  @Override
  public double cost(Split[] genes) {
    tally.adopt(genes);
    Score score = tally.score();
    return Math.sqrt(score.variance()) + (TOTAL_WEIGHT + score.overrun()) * score.joules();
  }
}
