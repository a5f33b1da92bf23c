package io.perennial.control;

import static io.perennial.control.Sketch.FULL_JOULES;
import static io.perennial.estimation.Said.joules;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.model.Cycle;
import io.perennial.model.Event;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A site whose description changes while it runs. */
class RelistTest {
  private static final Site WITHOUT_A = Sketch.of("b-gw c-b d-b e-b p-gw q-gw r-gw");

  private final Loop loop = Loop.running(Sketch.diamond());

  @Test
  void theSameSiteChangesNothingButTheLog() {
    relist(Sketch.diamond());

    assertThat(loop.controller.pace()).isEmpty();
    assertThat(loop.lastDecision().text()).isEqualTo("reloaded; nothing has changed");
  }

  @Test
  void whatWasLearnedStaysAndOnlyChangedSchedulesAreSent() {
    loop.hear(joules(19_000).by("p"));
    loop.act(new Action.Maintain(new NodeId("q"), true));
    loop.announce("r", Event.Kind.LEAVING);
    loop.solve();
    long epoch = loop.plan().epoch();
    loop.pushed.clear();

    relist(Sketch.of("a-gw b-gw c-a c-b d-a d-b e-a e-b p-gw q-gw r-gw n-gw"));
    loop.solve();

    assertThat(loop.pushed).containsOnlyKeys("n", "gw");
    assertThat(loop.plan().epoch()).isEqualTo(epoch + 1);
    assertThat(loop.node("p").energyJoules()).isEqualTo(19_000);
    assertThat(loop.node("q").maintenance()).isTrue();
    assertThat(loop.nodesThatAre(NodeState.DEAD)).containsExactly("r");
    assertThat(loop.view().decisions())
        .map(Decision::text)
        .anyMatch(text -> text.startsWith("first plan"))
        .contains("reloaded; n added; links changed");
  }

  @Test
  void aRemovedNodeLeavesEveryViewAtOnceAndItsScheduleWaitsForAPause() {
    loop.hear(joules(FULL_JOULES).link("a", 0.8).by("c"));
    loop.act(new Action.Pause());

    relist(WITHOUT_A);
    assertThat(loop.view().nodes().toString() + loop.plan())
        .doesNotContain("id=a,", "to=a,", "from=a,");
    loop.solve();
    loop.hoursWithout(1);
    assertThat(loop.noticed(Notice.Withdrawn.class)).isEmpty();

    loop.act(new Action.Resume());
    assertThat(loop.noticed(Notice.Withdrawn.class))
        .containsExactly(new Notice.Withdrawn(new NodeId("a")));
    assertThat(loop.pushed).doesNotContainKey("a");
  }

  @Test
  void anAnswerAboutTheOldSiteIsNotUsed() {
    loop.controller.requestReplan();
    Answer old = loop.controller.ask().answer(loop.planner);

    relist(WITHOUT_A);

    assertThat(loop.settle(old)).isEmpty();
    assertThat(loop.pushed).isEmpty();
    loop.solve();
    assertThat(loop.parentsOf("c")).containsExactly("b");
  }

  @Test
  void aNewCapacityIsBelievedByTheNodesGauge() {
    Site site = Sketch.diamond();
    Store larger = Store.full(10 * FULL_JOULES);
    relist(
        site.withNodes(
            site.nodes().stream()
                .map(node -> node.isSink() ? node : node.toBuilder().store(larger).build())
                .toList()));
    assertThat(loop.node("a").energyJoules()).isEqualTo(FULL_JOULES);

    loop.hear(joules(5 * FULL_JOULES).by("a"));

    assertThat(loop.node("a").energyJoules()).isEqualTo(5 * FULL_JOULES);
  }

  /** Every step may fall between a question and its answer, at any of the three desks. */
  @Test
  void afterAnyRunOfActionsTheRetainedSchedulesAddUpToThePlan() {
    for (long seed = 0; seed < 25; seed++) {
      Random random = new Random(seed);
      Loop site = new Loop(Sketch.diamond(), Loop.WALL);
      Map<String, Schedule> retained = new HashMap<>();
      for (int step = 0; step < 20; step++) {
        List<Runnable> answers =
            List.of(begin(site), begin(site.controller.bursts()), begin(site.controller.streams()));
        for (int k = 0; k < 2; k++) {
          disturb(site, random);
          retain(site, retained, seed);
        }
        boolean paused = site.controller.mode() == Mode.PAUSED;
        answers.forEach(Runnable::run);
        assertThat(paused && !site.pushed.isEmpty()).as("seed %s", seed).isFalse();
        retain(site, retained, seed);
      }
      site.act(new Action.Resume());
      site.solveIfDue();
      retain(site, retained, seed);

      Map<NodeId, Orders> held = new HashMap<>();
      retained.forEach(
          (node, s) ->
              held.put(
                  new NodeId(node),
                  new Orders(
                      s.periodSeconds(),
                      s.activity(),
                      s.turn(),
                      s.parents(),
                      s.backup(),
                      s.cells())));
      Map<NodeId, Orders> wanted = Orders.of(site.controller.site(), site.plan());
      assertThat(held).as("seed %s", seed).containsOnlyKeys(wanted.keySet());
      assertThat(Orders.changes(held, wanted)).as("seed %s", seed).isEmpty();
    }
  }

  private static void disturb(Loop site, Random random) {
    String name = String.valueOf("abcdepqr".charAt(random.nextInt(8)));
    NodeId node = new NodeId(name);
    switch (random.nextInt(9)) {
      case 0 -> site.act(random.nextBoolean() ? new Action.Pause() : new Action.Resume());
      case 1 -> site.act(new Action.Maintain(node, random.nextBoolean()));
      case 2, 3 -> site.act(new Action.Relist(variant(random), "reloaded"));
      case 4 -> site.hear(new Event(node, Event.Kind.BURST, null, 900));
      case 5 -> site.announce(name, Event.Kind.STREAM);
      case 6 -> site.pass(Sketch.HOUR);
      default -> site.hear(joules(random.nextDouble(100, FULL_JOULES)).link("a", 0.9).by(name));
    }
    site.controller.proposal();
  }

  private static Site variant(Random random) {
    Site site =
        Sketch.of(
            Stream.of("a-gw b-gw c-a c-b d-a d-b e-a e-b p-gw q-p".split(" "))
                .filter(pair -> random.nextInt(3) > 0)
                .collect(Collectors.joining(" ", "r-gw ", "")));
    List<Node> nodes =
        site.nodes().stream()
            .map(
                node ->
                    node.isSink() || random.nextBoolean()
                        ? node
                        : node.toBuilder().group("g").panelSquareMetres(1e-4).build())
            .toList();
    return site.withNodes(nodes)
        .withCycle(new Cycle(30, 60, 0.01, 1 + 15 * random.nextInt(2), false));
  }

  private static void retain(Loop site, Map<String, Schedule> retained, long seed) {
    site.pushed.forEach(
        (node, schedule) -> {
          Schedule before = retained.put(node, schedule);
          assertThat(schedule.epoch())
              .as("seed %s", seed)
              .isGreaterThan(before == null ? 0 : before.epoch());
        });
    site.noticed(Notice.Withdrawn.class).forEach(gone -> retained.remove(gone.node().value()));
    site.pushed.clear();
    site.notices.clear();
  }

  private static Runnable begin(Loop site) {
    Optional<Answer> answer =
        site.controller.pace().map(pace -> site.controller.ask().answer(site.planner));
    return () -> answer.ifPresent(site::settle);
  }

  private static <A> Runnable begin(Desk<A> desk) {
    Optional<List<A>> answer = desk.ask().map(question -> question.answer(Loop.STOPWATCH));
    return () -> answer.ifPresent(desk::settle);
  }

  private void relist(Site site) {
    loop.act(new Action.Relist(site, "reloaded"));
  }
}
