package io.perennial.simulator;

import static io.perennial.simulator.Rig.cell;
import static io.perennial.simulator.Rig.cycles;
import static io.perennial.simulator.Rig.id;
import static io.perennial.simulator.Rig.link;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.model.Cell;
import io.perennial.model.Event;
import io.perennial.model.Node;
import io.perennial.model.Position;
import io.perennial.model.Radio;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Transfer;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two links of 10 m, back to back. Each needs -30 dBm alone, and 8/7 of that beside the other. */
class InterferenceTest {
  private static final Site PAIRS =
      Site.of(
          "pairs",
          Rig.chain(1).cycle(),
          new Radio(Radio.PowerControlled.of(3, -60, 0, 10, 0.6, 0.01), 720, 0, 0.25, false),
          List.of(
              at(Node.builder("gw", Role.SINK), 0),
              at(Rig.sensor("a"), 10),
              at(Rig.sensor("b"), 20),
              at(Node.builder("gw2", Role.SINK), 30)),
          List.of(link("a", "gw", 1), link("b", "gw2", 1)));

  @Test
  void aSenderPaysForThePowerOfItsCell() {
    Rig rig = new Rig(PAIRS).giveAll(1, fromA(0, 0), fromB(1, -30));

    assertThat(rig.spentOver(cycles(100), "a"))
        .isCloseTo(100 * 1.4 * 1e-3 * 0.01, withinPercentage(0.1));
  }

  @Test
  void packetsArriveOnlyWhereTheSinrIsMet() {
    assertThat(delivered(fromA(0, -30), fromB(1, -30))).as("apart").isEqualTo(200);
    assertThat(delivered(fromA(0, -30.1), fromB(1, -30))).as("one too weak").isEqualTo(100);
    assertThat(delivered(fromA(0, -30), fromB(0, -30))).as("together").isZero();
    assertThat(delivered(fromA(0, -29.4), fromB(0, -29.4))).as("both raised").isEqualTo(200);
    assertThat(delivered(fromA(0, -29.4), fromB(0, -20))).as("one drowned").isEqualTo(100);
  }

  @Test
  void aTransferInARoutineSlotDrownsItWhileItLasts() {
    Rig rig = new Rig(PAIRS).giveAll(1, fromA(0, -30));
    Event burst = new Event(id("b"), Event.Kind.BURST, Rig.START, 3600);
    Transfer.Route route =
        new Transfer.Route(List.of(id("b"), id("gw2")), 40, List.of(fromB(0, 0)));

    rig.field.receive(
        new Transfer(burst, 1, Rig.START, Rig.START.plus(cycles(40)), 40, List.of(route), null), 0);
    rig.run(cycles(100));

    assertThat(rig.packets().dropped()).isEqualTo(40);
    assertThat(rig.packets().delivered()).isEqualTo(60 + 40);
  }

  private static long delivered(Cell... cells) {
    Rig rig = new Rig(PAIRS).giveAll(1, cells);
    rig.run(cycles(100));
    return rig.packets().delivered();
  }

  private static Cell fromA(int slot, double powerDbm) {
    return cell("a", "gw", slot, 1).withPowerDbm(powerDbm);
  }

  private static Cell fromB(int slot, double powerDbm) {
    return cell("b", "gw2", slot, 1).withPowerDbm(powerDbm);
  }

  private static Node at(Node.Builder node, double x) {
    return node.position(new Position(x, 0, 0)).build();
  }
}
