package io.perennial.relays;

import static io.perennial.relays.Cases.advise;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import io.perennial.sites.Harvesters;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The exact searches against brute force and an independent program. */
class OptimalityTest {
  @Test
  void noSmallerSetOfMainsNodesMakesATinySitePerpetual() {
    int needed = 0;
    for (int seed = 0; seed < 8; seed++) {
      Site site = Harvesters.graded(10, 1, seed % 2 == 0, seed);
      List<String> relays = Cases.ids(advise(site, RelayPolicy.FEWEST));
      assertThat(Cases.planWithMains(site, relays).lifetimeSeconds()).isInfinite();
      for (int mask = 0; mask < 1 << 10; mask++) {
        if (Integer.bitCount(mask) == relays.size() - 1) {
          assertThat(Cases.planWithMains(site, named(mask)).lifetimeSeconds())
              .as("seed %d with %s", seed, named(mask))
              .isFinite();
        }
      }
      needed += relays.size();
    }
    assertThat(needed).isGreaterThan(5);
  }

  private static List<String> named(int mask) {
    return IntStream.range(0, 10)
        .filter(k -> (mask >> k & 1) == 1)
        .mapToObj(k -> "n" + (k + 1))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void fewestEqualsTheIntegerProgram(int seed) {
    agreesWithProgram(Harvesters.graded(16, 2, seed % 2 == 0, seed));
  }

  static void agreesWithProgram(Site site) {
    Advice.Placed advice = advise(site, RelayPolicy.FEWEST);
    assertThat((long) advice.relays().size())
        .isEqualTo(IntegerProgram.fewest(site, advice.unreachable()))
        .isEqualTo(advice.atLeast());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bestTreeEqualsTheBestOfAllTrees(boolean aggregates) {
    int needed = 0;
    for (int seed = 0; seed < 12; seed++) {
      Site site = Harvesters.graded(8, 1, false, seed);
      Advice.Placed advice =
          advise(
              new RelayQuestion(
                  site, RelayPolicy.BEST_TREE, Cases.FOR_EVER, aggregates, Duration.ofMinutes(1)));
      List<Node> sensors =
          site.nodes().stream()
              .filter(node -> !node.isSink() && !advice.unreachable().contains(node.id()))
              .toList();
      int best = bestOfAll(site, sensors, new HashMap<>(), aggregates);
      assertThat(advice.relays()).as("seed %d", seed).hasSize(best);
      assertThat(advice.atLeast()).isEqualTo(best);
      needed += best;
    }
    assertThat(needed).isPositive();
  }

  private static int bestOfAll(
      Site site, List<Node> sensors, Map<NodeId, NodeId> parents, boolean aggregates) {
    if (parents.size() == sensors.size()) {
      return overdrawn(sensors, parents, aggregates);
    }
    NodeId node = sensors.get(parents.size()).id();
    int best = Integer.MAX_VALUE;
    for (Link link : site.links()) {
      if (link.from().equals(node) && !leadsTo(link.to(), node, parents)) {
        parents.put(node, link.to());
        best = Math.min(best, bestOfAll(site, sensors, parents, aggregates));
        parents.remove(node);
      }
    }
    return best;
  }

  private static boolean leadsTo(NodeId from, NodeId to, Map<NodeId, NodeId> parents) {
    return from != null && (from.equals(to) || leadsTo(parents.get(from), to, parents));
  }

  /** The paper's equations 1 to 5, 8 and 9. */
  private static int overdrawn(List<Node> sensors, Map<NodeId, NodeId> parents, boolean merge) {
    Map<NodeId, Integer> received = new HashMap<>();
    for (NodeId parent : parents.values()) {
      for (NodeId above = parent; above != null; above = merge ? null : parents.get(above)) {
        received.merge(above, 1, Integer::sum);
      }
    }
    int count = 0;
    for (Node node : sensors) {
      int in = received.getOrDefault(node.id(), 0);
      double joules =
          in * Harvesters.RECEIVE_JOULES + (merge ? 1 : in + 1) * Harvesters.SEND_JOULES;
      count += joules > node.harvestWatts() * 30 ? 1 : 0;
    }
    return count;
  }
}
