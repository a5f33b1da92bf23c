package io.perennial.streams;

import io.perennial.network.Network;
import io.perennial.search.GeneticSearch;
import io.perennial.search.Selection;
import io.perennial.search.Species;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The operators of {@code genetic}, whose genome is a path's nodes. It is a heuristic.
 *
 * <p>A random node is drawn from those that the one before it can send to, and that still have a
 * way to a sink. Where all nodes hear each other, that is any node that is not drained.
 *
 * <p>Source: section III-B5 and Table 12 of Yetgin et al., IEEE Access 3, 2015.
 */
final class RouteGenetics implements Species<List<Integer>> {
  private static final int POPULATION = 48;
  private static final double CROSSOVER_CHANCE = 0.9;
  private static final double GENE_MUTATION_CHANCE = 0.5;

  /** On a large site a random walk would not find a sink, so after this it heads for one. */
  private static final int MOST_RANDOM_HOPS = 20;

  private enum Mutation {
    REPLACE,
    REMOVE,
    INSERT
  }

  private final Course course;
  private final Network network;
  private final Contest contest;
  private final FewestHops homeward;

  private RouteGenetics(Course course, Contest contest) {
    this.course = course;
    this.contest = contest;
    network = course.network;
    homeward = new FewestHops(network, node -> !contest.isDrained(node));
  }

  /** Breeds routes, and enters every one. */
  static void enter(
      Course course,
      Contest contest,
      int generations,
      RandomGenerator random,
      BooleanSupplier hasTime) {
    RouteGenetics species = new RouteGenetics(course, contest);
    if (species.homeward.reaches(course.source)) {
      var search =
          new GeneticSearch(POPULATION, generations, Selection.TOURNAMENT, CROSSOVER_CHANCE, 1);
      if (search.minimise(species, random, hasTime).cost() >= 0) {
        species.cost(species.homeward.from(course.source));
      }
    }
  }

  @Override
  public List<Integer> spawn(RandomGenerator random) {
    List<Integer> walk = new ArrayList<>();
    int node = course.source;
    while (!network.isSink(node) && walk.size() < MOST_RANDOM_HOPS) {
      int[] onward = receivers(node).filter(next -> !walk.contains(next)).toArray();
      if (onward.length == 0) {
        break;
      }
      walk.add(node);
      node = onward[random.nextInt(onward.length)];
    }
    walk.addAll(homeward.from(node));
    return FewestHops.withoutLoops(walk);
  }

  /** Swaps the parents' tails after a relay that they share. */
  @Override
  public List<List<Integer>> cross(
      List<Integer> mother, List<Integer> father, RandomGenerator random) {
    List<Integer> shared =
        mother.subList(1, mother.size() - 1).stream().filter(father::contains).toList();
    if (shared.isEmpty()) {
      return List.of(mother, father);
    }
    Integer joint = shared.get(random.nextInt(shared.size()));
    return List.of(spliced(mother, father, joint), spliced(father, mother, joint));
  }

  /** The source stays. So does the sink, but a node may be inserted before it. */
  @Override
  public List<Integer> mutate(List<Integer> genome, RandomGenerator random) {
    List<Integer> walk = new ArrayList<>(List.of(course.source));
    for (int gene : genome.subList(1, genome.size())) {
      boolean stays = true;
      if (random.nextDouble() < GENE_MUTATION_CHANCE) {
        Mutation mutation = Mutation.values()[random.nextInt(Mutation.values().length)];
        stays = mutation == Mutation.INSERT || network.isSink(gene);
        if (mutation == Mutation.INSERT || (mutation == Mutation.REPLACE && !stays)) {
          addRelay(walk, random);
        }
      }
      if (stays) {
        walk.add(gene);
      }
    }
    return FewestHops.withoutLoops(walk);
  }

  @Override
  public double cost(List<Integer> genome) {
    Route route = course.through(genome);
    if (route == null) {
      contest.disqualify(1);
      return Double.POSITIVE_INFINITY;
    }
    return -contest.enter(route);
  }

  private void addRelay(List<Integer> walk, RandomGenerator random) {
    int[] relays = receivers(walk.get(walk.size() - 1)).filter(n -> !network.isSink(n)).toArray();
    if (relays.length > 0) {
      walk.add(relays[random.nextInt(relays.length)]);
    }
  }

  private IntStream receivers(int node) {
    return IntStream.range(network.firstArc(node), network.endArc(node))
        .map(network::head)
        .filter(next -> next != course.source && homeward.reaches(next));
  }

  private static List<Integer> spliced(List<Integer> head, List<Integer> tail, Integer joint) {
    List<Integer> walk = new ArrayList<>(head.subList(0, head.indexOf(joint)));
    walk.addAll(tail.subList(tail.indexOf(joint), tail.size()));
    return walk;
  }
}
