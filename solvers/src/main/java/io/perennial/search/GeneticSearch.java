package io.perennial.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * A generational genetic search, which never loses its best member. It is a heuristic, and the same
 * generator gives the same answer.
 *
 * <p>Complexity: at most population × (generations + 1) evaluations.
 *
 * @param population how many members a generation has; at least 2
 * @param crossoverChance that two parents are crossed rather than copied
 * @param mutationChance that a child is mutated
 */
public record GeneticSearch(
    int population,
    int generations,
    Selection selection,
    double crossoverChance,
    double mutationChance) {

  /**
   * The cheapest genome that was met.
   *
   * @param evaluations how many costs were worked out
   */
  public record Found<G>(G genome, double cost, long evaluations) {}

  /**
   * Searches to the last generation, or until time is up.
   *
   * @param hasTime asked before every evaluation but the first
   */
  public <G> Found<G> minimise(
      Species<G> species, RandomGenerator random, BooleanSupplier hasTime) {
    List<Member<G>> members = new ArrayList<>();
    do {
      members.add(rate(species, species.spawn(random)));
    } while (members.size() < population && hasTime.getAsBoolean());
    long evaluations = members.size();
    members = cheapest(members, population);
    for (int generation = 0; generation < generations && hasTime.getAsBoolean(); generation++) {
      List<Member<G>> children = breed(species, members, random, hasTime);
      evaluations += children.size();
      List<Member<G>> next = new ArrayList<>(cheapest(members, selection.rivals(population)));
      next.addAll(children);
      members = cheapest(next, population);
    }
    return new Found<>(members.get(0).genome(), members.get(0).cost(), evaluations);
  }

  private <G> List<Member<G>> breed(
      Species<G> species,
      List<Member<G>> parents,
      RandomGenerator random,
      BooleanSupplier hasTime) {
    List<Member<G>> children = new ArrayList<>();
    Supplier<G> draw = selection.parents(parents, random);
    Deque<G> unborn = new ArrayDeque<>();
    while (children.size() < selection.children(population) && hasTime.getAsBoolean()) {
      if (unborn.isEmpty()) {
        G mother = draw.get();
        G father = draw.get();
        boolean crosses = random.nextDouble() < crossoverChance;
        unborn.addAll(crosses ? species.cross(mother, father, random) : List.of(mother, father));
      }
      G child = unborn.remove();
      boolean mutates = random.nextDouble() < mutationChance;
      children.add(rate(species, mutates ? species.mutate(child, random) : child));
    }
    return children;
  }

  private static <G> Member<G> rate(Species<G> species, G genome) {
    return new Member<>(genome, species.cost(genome));
  }

  private static <G> List<Member<G>> cheapest(List<Member<G>> members, int count) {
    return members.stream().sorted(Comparator.comparingDouble(Member::cost)).limit(count).toList();
  }
}
