package io.perennial.planning;

import static io.perennial.sites.Shapes.sensor;
import static io.perennial.sites.Shapes.sink;
import static java.util.Comparator.comparingDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perennial.model.Cycle;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Parent;
import io.perennial.model.Plan;
import io.perennial.model.Site;
import io.perennial.sites.Shapes;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PatchTest {
  private final Planner planner = new Planner(InstantSource.fixed(Instant.EPOCH));

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 20));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPatchIsSoundAndItsBoundHoldsForTheBestPlanToo(long seed) {
    Random random = new Random(seed);
    Site site =
        Shapes.changed(
            seed % 2 == 0 ? Shapes.scattered(60, 3, seed) : Shapes.deck(60, seed),
            node ->
                random.nextInt(4) == 0
                    ? node.toBuilder().group("g" + random.nextInt(3)).build()
                    : node);
    Set<NodeId> down = new HashSet<>();
    for (int lost = 0; lost <= seed % 8; lost++) {
      down.add(site.nodes().get(1 + random.nextInt(site.nodes().size() - 1)).id());
    }
    Plan held = plan(Snapshot.of(site));
    Snapshot after = new Snapshot(site, down, held.cells());

    Plan patch = planner.patch(after, held).orElseThrow();

    Plan best = plan(after);
    assertThat(Planner.appraise(after, patch)).isInstanceOf(Appraisal.Sound.class);
    assertThat(patch.unreachable()).isEqualTo(best.unreachable());
    assertThat(patch.boundSeconds()).isGreaterThanOrEqualTo(best.lifetimeSeconds());
  }

  @Test
  void onlyTheChildrenOfALostRelayChangeParents() {
    Site site = Shapes.grid(80, 1);
    Plan held = plan(Snapshot.of(site));
    NodeId relay =
        held.nodes().stream().max(comparingDouble(NodePlan::forwardedPackets)).orElseThrow().id();

    Plan patch = patch(site, held, relay.value()).orElseThrow();

    assertThat(patch.nodes())
        .filteredOn(part -> !parents(held, part.id().value()).contains(relay.value()))
        .hasSizeGreaterThan(70)
        .allSatisfy(
            part ->
                assertThat(parents(patch, part.id().value()))
                    .hasSameElementsAs(parents(held, part.id().value())));
  }

  @Test
  void aBranchTurnsRoundWhenItsOnlyWayOutIsBehindIt() {
    Site site =
        Shapes.wired(
            List.of(sink("gw"), sensor("a", 9e6), sensor("b", 9e6), sensor("c", 9), sensor("d", 9)),
            "a>gw",
            "b>a",
            "c>b",
            "b>c",
            "c>d 0.5",
            "d>gw");
    Plan held = plan(Snapshot.of(site));
    assertThat(parents(held, "c")).containsExactly("b");

    Plan patch = patch(site, held, "a").orElseThrow();

    assertThat(parents(patch, "b")).containsExactly("c");
    assertThat(parents(patch, "c")).containsExactly("d");
  }

  @Test
  void theRestOfAGroupCoversForALostMember() {
    Site site =
        Shapes.changed(
            Shapes.wired(List.of(sink("gw"), sensor("a", 9), sensor("b", 9)), "a>gw", "b>gw"),
            node -> node.toBuilder().group("pair").build());

    Plan patch = patch(site, plan(Snapshot.of(site)), "a").orElseThrow();

    assertThat(patch.nodes().get(0).activity()).isCloseTo(1, within(1e-9));
  }

  @Test
  void thereIsNoPatchWhenTheDetourNeedsALongerPeriod() {
    Site site =
        Shapes.wired(
                List.of(sink("gw"), sensor("a", 900), sensor("b", 900)), "a>gw", "b>a", "b>gw 0.26")
            .withCycle(new Cycle(0.03, 10, 0.01, 16));
    Plan held = plan(Snapshot.of(site));

    assertThat(patch(site, held, "a")).isEmpty();
  }

  private Optional<Plan> patch(Site site, Plan held, String lost) {
    return planner.patch(new Snapshot(site, Set.of(new NodeId(lost)), held.cells()), held);
  }

  private Plan plan(Snapshot snapshot) {
    return ((Outcome.Planned) planner.plan(snapshot)).plan();
  }

  private static List<String> parents(Plan plan, String node) {
    return plan.nodes().stream()
        .filter(part -> part.id().value().equals(node))
        .flatMap(part -> part.parents().stream().map(Parent::id).map(NodeId::value))
        .toList();
  }
}
