package io.perennial.advice;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import io.perennial.sites.Shapes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WeakPointsTest {
  @Test
  void eachPointCutsOffExactlyThoseWhoLoseTheirRouteWithoutIt() {
    int points = 0;
    for (int seed = 0; seed < 100; seed++) {
      Site site = sparse(seed);
      List<NodeId> already = Planner.unreachable(Snapshot.of(site));
      Map<NodeId, Set<NodeId>> expected = new HashMap<>();
      for (Node node : site.nodes()) {
        Set<NodeId> cut =
            new HashSet<>(Planner.unreachable(new Snapshot(site, Set.of(node.id()), List.of())));
        already.forEach(cut::remove);
        if (!cut.isEmpty()) {
          expected.put(node.id(), cut);
        }
      }

      Map<NodeId, Set<NodeId>> found =
          WeakPoint.of(Snapshot.of(site)).stream()
              .collect(Collectors.toMap(p -> p.node().id(), p -> Set.copyOf(p.cutsOff())));

      assertThat(found).as("seed %d", seed).isEqualTo(expected);
      points += found.size();
    }
    assertThat(points).isGreaterThan(200);
  }

  @Test
  void aLongChainNeedsNoDeepStack() {
    List<Node> nodes = new ArrayList<>(List.of(Shapes.sink("0")));
    IntStream.rangeClosed(1, 20_000).forEach(k -> nodes.add(Shapes.sensor("" + k, 1)));
    String[] links =
        IntStream.range(0, 20_000).mapToObj(k -> (k + 1) + ">" + k).toArray(String[]::new);

    List<WeakPoint> points = WeakPoint.of(Snapshot.of(Shapes.wired(nodes, links)));

    assertThat(points.size()).isEqualTo(20_000);
    assertThat(points.get(1).cutsOff().size()).isEqualTo(19_999);
  }

  /** One-way links, some too poor to use, and some nodes that do not forward. */
  private static Site sparse(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Site site = Shapes.scattered(30, 1 + seed % 3, seed);
    List<Link> links =
        site.links().stream()
            .filter(link -> random.nextInt(3) == 0)
            .map(link -> new Link(link.from(), link.to(), random.nextDouble(0.1, 1)))
            .toList();
    return Shapes.changed(site, node -> node.toBuilder().forwards(random.nextInt(10) > 0).build())
        .withLinks(links);
  }
}
