package io.perennial.daemon.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.daemon.cluster.Placement.Candidate;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlacementTest {
  @Test
  void membersWithTheSameFilesEndWithinOneOfEachOther() {
    for (int seed = 0; seed < 100; seed++) {
      IntSummaryStatistics counts =
          settle(seed, 1).stream().mapToInt(one -> one.held().size()).summaryStatistics();
      assertThat(counts.getMax() - counts.getMin()).as("seed %d", seed).isLessThanOrEqualTo(1);
    }
  }

  @Test
  void everySiteEndsWithAMemberThatHasItsFile() {
    for (int seed = 0; seed < 100; seed++) {
      List<Candidate<Integer>> members = settle(seed, 0.5);
      for (Candidate<Integer> member : members) {
        assertThat(member.held())
            .as("seed %d", seed)
            .filteredOn(site -> members.stream().anyMatch(one -> one.files().contains(site)))
            .allMatch(member.files()::contains);
      }
    }
  }

  @Test
  void aNewMemberTakesItsShareAndNoMoreMoves() {
    Set<String> files = Set.of("a", "b", "c", "d", "e", "f");
    Placement<Integer> placement =
        new Placement<>(
            List.of(
                new Candidate<>(0, files, List.of("a", "b", "c")),
                new Candidate<>(1, files, List.of("d", "e", "f")),
                new Candidate<>(2, files, List.of())));
    assertThat(placement.moves(16, (member, site) -> true)).containsExactly("a", "d");
  }

  @Test
  void nothingMoreMovesWhileASiteIsBetweenMembers() {
    Set<String> files = Set.of("a", "b", "c", "d");
    Placement<Integer> placement =
        new Placement<>(
            List.of(
                new Candidate<>(0, files, List.of("c", "d")),
                new Candidate<>(1, files, List.of())));
    assertThat(placement.moves(16, (member, site) -> true)).isEmpty();
  }

  @Test
  void sitesThatHaveYetToStartCountAsMoving() {
    Set<String> files = Set.of("a", "b", "c", "d", "e", "f", "g");
    Placement<Integer> placement =
        new Placement<>(
            List.of(
                new Candidate<>(0, files, List.of("b", "c", "d", "e", "f", "g")),
                new Candidate<>(1, files, List.of("a"))));
    assertThat(placement.moves(2, (member, site) -> member == 0)).containsExactly("b");
  }

  @Test
  void aSiteThatCannotStartWhereItWaitsDoesNotHoldUpItsOwnMove() {
    Placement<Integer> placement =
        new Placement<>(
            List.of(
                new Candidate<>(0, Set.of(), List.of("a")),
                new Candidate<>(1, Set.of("a"), List.of())));
    assertThat(placement.moves(1, (member, site) -> false)).containsExactly("a");
  }

  /** Deals sites out at random, and then moves them as the coordinator would, until none moves. */
  private static List<Candidate<Integer>> settle(int seed, double chanceOfFile) {
    Random random = new Random(seed);
    List<String> sites = IntStream.range(0, random.nextInt(40)).mapToObj(i -> "s" + i).toList();
    List<Candidate<Integer>> members = new ArrayList<>();
    for (int i = 0, count = 1 + random.nextInt(6); i < count; i++) {
      Set<String> files =
          sites.stream()
              .filter(s -> random.nextDouble() < chanceOfFile)
              .collect(Collectors.toSet());
      members.add(new Candidate<>(i, files, new ArrayList<>()));
    }
    sites.forEach(site -> members.get(random.nextInt(1 + members.size() / 2)).held().add(site));
    for (int round = 0; round < 200; round++) {
      Set<String> moves = new Placement<>(members).moves(4, (member, site) -> true);
      if (moves.isEmpty()) {
        return members;
      }
      for (String site : moves) {
        members.forEach(member -> member.held().remove(site));
        members.get(new Placement<>(members).home(site).orElseThrow()).held().add(site);
      }
    }
    throw new AssertionError("Sites still move, with seed " + seed);
  }
}
