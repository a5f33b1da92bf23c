package io.perennial.agents;

import static io.perennial.agents.Samples.diamond;
import static io.perennial.agents.Samples.leaving;
import static io.perennial.agents.Samples.link;
import static io.perennial.agents.Samples.sensor;
import static io.perennial.agents.Stage.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.control.Action;
import io.perennial.control.Notice;
import io.perennial.control.ReplanResult;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Parent;
import io.perennial.model.Schedule;
import io.perennial.model.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A solve that is slow, or fails, holds up neither a failover nor another site. */
class SlowSolveTest {
  private static final Duration PROMPT = Duration.ofMillis(30);
  private static final Duration HEAD_START = Duration.ofMillis(100);
  private static final List<Parent> THROUGH_B = List.of(new Parent(new NodeId("b"), 1));

  private final Stage stage = new Stage();
  private final Gate gate = new Gate();

  @AfterEach
  void stop() {
    gate.open();
    stage.close();
  }

  @Test
  void aPatchGoesOutWhileTheSolveRunsAndTheFullPlanFollows() {
    SiteHandle site = stage.planned(crowdedDiamond());
    stage.inSolver = question -> gate.pass();
    leave(site);
    gate.awaitArrival();
    stage.pass(HEAD_START);

    Schedule patched = nextScheduleOfC();
    assertThat(patched.epoch()).isEqualTo(2);
    assertThat(patched.parents()).isEqualTo(THROUGH_B);

    gate.open();
    assertThat(stage.nextSolve().result()).isEqualTo(Notice.Result.ADOPTED);
    assertThat(site.view().adopted().epoch()).isEqualTo(3);
    assertThat(site.view().decisions().get(1).text()).startsWith("a left; routes patched");
    assertThat(site.view().decisions().get(2).text()).contains("replaces the patch");
  }

  @Test
  void aSolveThatBeganBeforeTheLossDoesNotHoldUpThePatch() {
    SiteHandle site = stage.planned(crowdedDiamond());
    stage.inSolver = question -> gate.pass();
    var reply = site.replan();
    gate.awaitArrival();
    leave(site);
    stage.pass(HEAD_START);

    assertThat(nextScheduleOfC().parents()).isEqualTo(THROUGH_B);

    gate.open();
    assertThat(((ReplanResult.Adopted) await(reply)).plan().nodes())
        .noneMatch(part -> part.id().value().equals("a"));
  }

  @Test
  void aPlannerThatThrowsIsPatchedRoundAndStillShownAsFailing() {
    SiteHandle site = stage.planned(crowdedDiamond());
    stage.inSolver =
        question -> {
          throw new IllegalStateException("on purpose");
        };
    leave(site);
    assertThat(stage.nextSolve().result()).isEqualTo(Notice.Result.FAILED);
    stage.pass(HEAD_START);

    assertThat(nextScheduleOfC().parents()).isEqualTo(THROUGH_B);
    stage.settle();
    assertThat(site.view().problem()).contains("on purpose");
  }

  @Test
  void aSolveWithinItsHeadStartIsTheOnlyPush() {
    SiteHandle site = stage.planned(crowdedDiamond());
    leave(site);
    stage.nextSolve();
    stage.pass(HEAD_START);

    assertThat(((ReplanResult.Adopted) await(site.replan())).plan().epoch()).isEqualTo(3);
  }

  @Test
  void aPausedSiteIsNotPatched() {
    SiteHandle site = stage.planned(crowdedDiamond());
    await(site.act(new Action.Pause()));
    stage.inSolver = question -> gate.pass();
    leave(site);
    gate.awaitArrival();
    stage.pass(HEAD_START);
    gate.open();
    stage.nextSolve();

    assertThat(site.view().adopted().epoch()).isEqualTo(2);
    assertThat(stage.sent).isEmpty();
  }

  @Test
  void manySitesWhoseSolvesHangDoNotStarveAnother() {
    Site[] sites = IntStream.range(0, 21).mapToObj(k -> diamond("s" + k)).toArray(Site[]::new);
    stage.inSolver =
        question -> {
          if (!question.snapshot().site().name().equals("s20")) {
            gate.pass();
          }
        };
    stage.start(sites);
    SiteHandle quick = stage.sites.find("s20").orElseThrow();

    assertThat(await(quick.replan())).isInstanceOf(ReplanResult.Adopted.class);
    assertThat(stage.sites.all()).filteredOn(site -> site.view().adopted() != null).hasSize(1);
  }

  private void leave(SiteHandle site) {
    site.apply(List.of(leaving("a")));
    stage.pass(PROMPT);
  }

  private Schedule nextScheduleOfC() {
    return stage.nextSent(sent -> sent.node().value().equals("c")).schedule();
  }

  /** The diamond, with enough bystanders to be worth a patch. */
  private static Site crowdedDiamond() {
    Site diamond = diamond("north");
    List<Node> nodes = new ArrayList<>(diamond.nodes());
    List<Link> links = new ArrayList<>(diamond.links());
    for (int k = 0; k < 60; k++) {
      nodes.add(sensor("n" + k));
      links.add(link("n" + k, "gw"));
    }
    return Site.of(diamond.name(), diamond.cycle(), diamond.radio(), nodes, links);
  }
}
