package io.perennial.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.model.Cycle;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Policies.Routing;
import io.perennial.model.Position;
import io.perennial.model.Proximity;
import io.perennial.model.Radio;
import io.perennial.model.Site;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import io.perennial.sites.Shapes;
import java.time.Instant;
import java.time.InstantSource;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The building of Mansourkiaie et al., against optima that HiGHS found for the same model. */
class NineFloorsTest {
  private static final double FLOOR_METRES = 10.0 / 3;
  private static final double LAST_DIGIT = 0.006;

  @ParameterizedTest
  @CsvSource({
    "2, 824.757, 911.111, 4288.89",
    "3, 530.352, 560.000, 2964.44",
    "4, 385.882, 506.667, 2422.22"
  })
  void eachPolicyReachesItsOptimum(int reach, double split, double whole, double leastTotal) {
    Plan balanced = plan(reach, Routing.BALANCED);

    assertThat(microjoules(plan(reach, Routing.PRICED)).getMax())
        .isCloseTo(split, withinPercentage(0.03));
    assertThat(microjoules(balanced).getMax()).isCloseTo(whole, within(LAST_DIGIT));
    assertThat(Objects.requireNonNull(balanced.balance()).proved()).isTrue();
    assertThat(microjoules(plan(reach, Routing.MIN_ENERGY)).getSum())
        .isCloseTo(leastTotal, within(LAST_DIGIT));
  }

  @Test
  void fixedPowerRoutesAsIfDistanceWereFreeButPaysOnlyForWhatItNeeds() {
    Plan plan = plan(4, Routing.BALANCED_FIXED_POWER);
    double[] assumed =
        plan.nodes().stream()
            .mapToDouble(node -> 110e-6 + (100e-6 + 110e-6) * node.forwardedPackets())
            .toArray();
    double mean = IntStream.range(0, 9).mapToDouble(k -> assumed[k]).sum() / 9;
    double squares = IntStream.range(0, 9).mapToDouble(k -> Math.pow(assumed[k] - mean, 2)).sum();

    assertThat(Objects.requireNonNull(plan.balance()).varianceSquareJoules())
        .isCloseTo(squares / 8, withinPercentage(1e-4));
    assertThat(microjoules(plan).getSum()).isNotCloseTo(9e6 * mean, within(1.0));
  }

  private static DoubleSummaryStatistics microjoules(Plan plan) {
    return plan.nodes().stream()
        .mapToDouble(node -> node.draw().watts() * plan.periodSeconds() * 1e6)
        .summaryStatistics();
  }

  private static Plan plan(int reach, Routing routing) {
    List<Node> nodes =
        IntStream.rangeClosed(0, 9)
            .mapToObj(
                floor ->
                    (floor == 0 ? Shapes.sink("gw") : Shapes.sensor("f" + floor, 1e4))
                        .toBuilder().position(new Position(0, 0, floor * FLOOR_METRES)).build())
            .toList();
    List<Link> links = Proximity.linksWithin(nodes, (reach + 0.5) * FLOOR_METRES, 90).orElseThrow();
    Radio radio = new Radio(new Radio.FirstOrder(50e-9, 100e-12, 2), 2000, 0, 0.25, false);
    Site site =
        Site.of("nine", Cycle.every(60), radio, nodes, links)
            .withPolicies(Policies.DEFAULT.withRouting(routing));
    Planner planner = new Planner(InstantSource.fixed(Instant.EPOCH));
    return ((Outcome.Planned) planner.plan(Snapshot.of(site))).plan();
  }
}
