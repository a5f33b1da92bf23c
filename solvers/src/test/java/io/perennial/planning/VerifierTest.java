package io.perennial.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.model.Cell;
import io.perennial.model.Draw;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.NodePlan;
import io.perennial.model.Parent;
import io.perennial.model.Plan;
import io.perennial.model.Shortage;
import io.perennial.model.Site;
import io.perennial.network.Network;
import io.perennial.sites.Shapes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spoils one thing at a time in a sound plan. */
class VerifierTest {
  private static final Site SITE =
      Shapes.wired(
              List.of(
                  Shapes.sink("gw"),
                  Shapes.sensor("a", 1),
                  Shapes.sensor("b", 1),
                  Shapes.sensor("c", 1),
                  Shapes.sensor("d", 1)),
              "a>gw",
              "b>a",
              "a>b",
              "c>gw",
              "d>c",
              "d>a 0.1",
              "b>gw",
              "b>c")
          .withMaxParents(2);

  private static final String ROUTES = "a>gw b>a c>gw d>c";
  private static final String CELLS = "b>a 0 1 0, d>c 0 1 1, a>gw 1 2 0, c>gw 3 2 0";

  @Test
  void soundPlanPasses() {
    assertThat(faults(ROUTES, CELLS, 1, 10)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "a>gw b>a c>gw, d has no route",
    "a>gw b>a c>gw d>c e>gw, e is down or cut off",
    "a>b b>a c>gw d>c, packets can loop through a",
    "a>gw|b b>a c>gw d>c, packets can loop through a",
    "a>gw b>a c>gw d>a, d cannot send to a",
    "a>gw b>a c>gw d>c|b, d cannot send to its backup b",
    "a>gw b>a+c c>gw d>c, the shares of b sum to 2.0",
    "a>gw b>a+c+gw c>gw d>c, b has too many parents"
  })
  void badRoutesAreNamed(String routes, String fault) {
    assertThat(faults(routes, CELLS, 1, 10)).contains(fault);
  }

  @ParameterizedTest
  @CsvSource({
    "d>c 0 1 1, d>c 0 1 0, the cell from d to c drowns the cell from b to a",
    "c>gw 3 2, c>gw 2 2, gw is in two cells at slot 2",
    "c>gw 3 2, c>gw 3 1, c has too few slots to gw",
    "c>gw 3 2, c>gw 2999 2, the cell from c to gw is outside the period or the channels",
    "d>c 0 1 1, d>c 0 1 16, the cell from d to c is outside the period or the channels",
    "d>c 0, d>c 9, c sends before it has heard from d",
    "b>a 0, b>gw 0, the cell from b to gw is on no route"
  })
  void badCellsAreNamed(String sound, String spoiled, String fault) {
    assertThat(faults(ROUTES, CELLS.replace(sound, spoiled), 1, 10)).contains(fault);
  }

  @Test
  void skippedSamplesAndFalseBoundsAreNamed() {
    assertThat(faults(ROUTES, CELLS, 0.5, 10)).contains("a has the wrong activity, 0.5");
    assertThat(faults(ROUTES, CELLS, 1, 0.9)).containsExactly("the plan outlives its own bound");
  }

  @Test
  void planInUseBreaksWhenItsLinkOutgrowsItsCells() {
    List<Node> nodes = List.of(Shapes.sink("gw"), Shapes.sensor("a", 1));
    Plan plan = Plans.plan(Shapes.wired(nodes, "a>gw"));

    assertThat(Planner.appraise(Snapshot.of(Shapes.wired(nodes, "a>gw 0.3")), plan))
        .isEqualTo(new Appraisal.Broken(List.of("a has too few slots to gw")));
    Appraisal worn = Planner.appraise(Snapshot.of(Shapes.wired(nodes, "a>gw 0.98")), plan);
    assertThat(((Appraisal.Sound) worn).plan().lifetimeSeconds())
        .isCloseTo(0.98 * plan.lifetimeSeconds(), withinPercentage(1e-9));
  }

  /**
   * Routes read {@code node>parent+parent|backup}; cells read {@code from>to start length channel}.
   */
  private static List<String> faults(String routes, String cells, double activity, double bound) {
    List<NodePlan> nodes = new ArrayList<>();
    for (String route : routes.split(" ")) {
      String[] parts = route.split("[>|]");
      List<Parent> parents =
          Stream.of(parts[1].split("\\+")).map(id -> new Parent(new NodeId(id), 1)).toList();
      NodeId backup = parts.length > 2 ? new NodeId(parts[2]) : null;
      nodes.add(
          new NodePlan(
              new NodeId(parts[0]),
              activity,
              parents,
              backup,
              1,
              0,
              new Draw(0, 0, 0, 0, 0),
              1,
              0));
    }
    List<Cell> placed = new ArrayList<>();
    for (String cell : cells.split(", ")) {
      String[] parts = cell.split("[> ]");
      int[] numbers = Stream.of(parts).skip(2).mapToInt(Integer::parseInt).toArray();
      placed.add(
          new Cell(new NodeId(parts[0]), new NodeId(parts[1]), numbers[0], numbers[1], numbers[2]));
    }
    Plan plan =
        new Plan(
            "wired",
            0,
            30,
            1,
            bound,
            1,
            Duration.ZERO,
            List.of(),
            List.of(),
            nodes,
            placed,
            true,
            Shortage.NONE,
            null);
    Verifier verifier = new Verifier(new Network(SITE, Set.of()), plan, Verifier.Age.NEW);
    assertThat(verifier.verify().isPresent()).isEqualTo(verifier.faults().isEmpty());
    return verifier.faults();
  }
}
