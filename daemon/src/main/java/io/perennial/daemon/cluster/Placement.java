package io.perennial.daemon.cluster;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * Decides which member runs which site: of those that have its file, the one with the fewest.
 *
 * <p>Guarantee: where all members have all files, their counts end within one of each other.
 * Otherwise it is a heuristic. Each move lowers the sum of the squared counts, so moves end.
 *
 * <p>Complexity: O(members) to place a site, and O(sites × members) to choose moves.
 */
final class Placement<M> {
  /**
   * One member.
   *
   * @param files the sites that it can run
   * @param held the sites that it was given
   */
  record Candidate<M>(M member, Set<String> files, List<String> held) {}

  private final List<Candidate<M>> candidates;
  private final Map<M, Integer> counts = new HashMap<>();

  /** Ties go to the earlier candidate. */
  Placement(List<Candidate<M>> candidates) {
    this.candidates = List.copyOf(candidates);
    for (Candidate<M> one : candidates) {
      counts.put(one.member(), (int) one.held().stream().filter(one.files()::contains).count());
    }
  }

  /** Empty if no candidate has the site's file. */
  Optional<M> home(String site) {
    return candidates.stream()
        .filter(one -> one.files().contains(site))
        .map(Candidate::member)
        .min(Comparator.comparingInt(this::count));
  }

  /**
   * Chooses sites to take from their members, and counts each at the home that it will get. None is
   * chosen while a site is between members, because the counts are then too low.
   *
   * @param most how many sites may be out of action, with those that have yet to start
   * @param runs whether a member has started a site
   */
  Set<String> moves(int most, BiPredicate<M, String> runs) {
    Set<String> unplaced = new HashSet<>();
    candidates.forEach(one -> unplaced.addAll(one.files()));
    long room = most;
    for (Candidate<M> one : candidates) {
      one.held().forEach(unplaced::remove);
      room -=
          one.held().stream()
              .filter(site -> one.files().contains(site) && !runs.test(one.member(), site))
              .count();
    }
    Set<String> moves = new LinkedHashSet<>();
    boolean found = unplaced.isEmpty();
    while (found && moves.size() < room) {
      List<Candidate<M>> busiestFirst = new ArrayList<>(candidates);
      busiestFirst.sort(Comparator.comparingInt(one -> -count(one.member())));
      found = busiestFirst.stream().anyMatch(one -> moveOne(one, moves));
    }
    return moves;
  }

  private boolean moveOne(Candidate<M> from, Set<String> moves) {
    for (String site : from.held()) {
      M to = moves.contains(site) ? null : home(site).orElse(null);
      boolean runs = from.files().contains(site);
      if (to != null && (!runs || count(from.member()) > count(to) + 1)) {
        counts.merge(from.member(), runs ? -1 : 0, Integer::sum);
        counts.merge(to, 1, Integer::sum);
        return moves.add(site);
      }
    }
    return false;
  }

  private int count(M member) {
    return counts.getOrDefault(member, 0);
  }
}
