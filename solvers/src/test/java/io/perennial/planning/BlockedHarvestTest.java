package io.perennial.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.model.Cycle;
import io.perennial.model.Node;
import io.perennial.model.Plan;
import io.perennial.model.Policies;
import io.perennial.model.Position;
import io.perennial.model.Radio;
import io.perennial.model.Site;
import io.perennial.sites.Shapes;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Sites whose nodes harvest only while their radio is idle, against sums done by hand. */
class BlockedHarvestTest {
  private static final double TX = 1e-3;
  private static final double RX = 5e-4;
  private static final double HARVEST = 2e-4;

  @Test
  void lifetimeAndBoundCountOnlyTheIdleSlots() {
    Plan plan = Plans.plan(chain(new Cycle(10, 10, 1, 16, true)));

    // The relay receives once and sends twice, which leaves it seven slots in ten.
    double seconds = 10 * 100 / (RX + 2 * TX - 7 * HARVEST);
    assertThat(plan.lifetimeSeconds()).isCloseTo(seconds, withinPercentage(1e-6));
    assertThat(plan.boundSeconds()).isCloseTo(seconds, withinPercentage(0.05));
  }

  @Test
  void aPeriodThatLastsForEverIsLongerByTheBusySlots() {
    Site site =
        chain(new Cycle(1, 100, 0.1, 16, true))
            .withPolicies(Policies.DEFAULT.withDutyCycle(Policies.DutyCycle.FIXED));
    Plan plan = Plans.plan(site);

    double seconds = (RX + 2 * TX) / HARVEST + 0.3;
    assertThat(plan.periodSeconds()).isBetween(seconds, seconds + 0.11);
    assertThat(plan.lifetimeSeconds()).isInfinite();
  }

  @Test
  void aPowerControlledRadioForgoesTheSame() {
    Radio.Costs costs = Radio.PowerControlled.of(2, -60, 10, 10, 0.6, 1);
    Radio radio = new Radio(costs, 720, 0, 0.25, false);
    Plan blocked = Plans.plan(chain(new Cycle(10, 10, 1, 16, true)).withRadio(radio));
    Plan free = Plans.plan(chain(new Cycle(10, 10, 1, 16, false)).withRadio(radio));

    assertThat(Plans.node(blocked, "a").draw().watts() - Plans.node(free, "a").draw().watts())
        .isCloseTo(0.3 * HARVEST, withinPercentage(1e-6));
  }

  private static Site chain(Cycle cycle) {
    List<Node> nodes =
        List.of(
            at(Shapes.sink("gw"), 0),
            at(Shapes.sensor("a", 100), 10),
            at(Shapes.sensor("b", 100), 20));
    return Shapes.wired(nodes, "a>gw", "b>a").withRadio(Radio.perPacket(TX, RX)).withCycle(cycle);
  }

  private static Node at(Node node, double metres) {
    return node.toBuilder().position(new Position(metres, 0, 0)).harvestWatts(HARVEST).build();
  }
}
