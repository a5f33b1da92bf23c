package io.perennial.agents;

import static io.perennial.agents.Samples.FULL_JOULES;
import static io.perennial.agents.Samples.diamond;
import static io.perennial.agents.Samples.leaving;
import static io.perennial.agents.Samples.report;
import static io.perennial.agents.Stage.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.control.NodeState;
import io.perennial.control.Notice;
import io.perennial.control.Rejection;
import io.perennial.control.ReplanResult;
import io.perennial.model.Level;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import io.perennial.model.Site;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What callers are promised by {@link Sites} and {@link SiteHandle}. */
class SitesTest {
  private final Stage stage = new Stage();

  @AfterEach
  void stop() {
    stage.close();
  }

  @Test
  void aBatchIsVisibleOnceAnsweredAndNamesWhatItRefused() {
    SiteHandle site = stage.planned(diamond("north"));
    Report first = numbered("a", 1);

    BatchResult result = await(site.apply(List.of(first, report("x", 1), first, numbered("a", 2))));

    assertThat(result.accepted()).isEqualTo(2);
    assertThat(result.rejected())
        .containsExactly(
            new BatchResult.Rejected(1, new NodeId("x"), Rejection.UNLISTED_NODE),
            new BatchResult.Rejected(2, new NodeId("a"), Rejection.DUPLICATE));
    assertThat(site.view().nodes().get(1).energyJoules()).isEqualTo(FULL_JOULES - 2);
  }

  @Test
  void anOperatorsPlanUsesEveryEarlierMessage() {
    SiteHandle site = stage.planned(diamond("north"));
    site.apply(List.of(leaving("a")));

    var adopted = (ReplanResult.Adopted) await(site.replan());

    assertThat(adopted.plan().nodes()).map(part -> part.id().value()).containsOnly("b", "c");
    assertThat(site.view().adopted()).isEqualTo(adopted.plan());
  }

  @Test
  void messagesFromManyThreadsAreAllAppliedInEachNodesOrder() {
    SiteHandle site = stage.planned(diamond("north"));

    Stream.of("a", "b", "c")
        .parallel()
        .forEach(
            node ->
                LongStream.rangeClosed(1, 5000)
                    .forEach(seq -> site.apply(List.of(numbered(node, seq)))));
    stage.settle();

    assertThat(stage.notices.stream().filter(Notice.Accepted.class::isInstance)).hasSize(15_000);
    assertThat(site.view().nodes().subList(1, 4))
        .allMatch(node -> node.energyJoules() == FULL_JOULES - 5000);
  }

  @Test
  void aFullQueueRefusesButRecovers() {
    SiteHandle site = stage.planned(diamond("north"));
    Gate gate = new Gate();
    stage.inListener =
        notice -> {
          if (notice instanceof Notice.Accepted) {
            gate.pass();
          }
        };
    site.apply(List.of(report("a", FULL_JOULES)));
    gate.awaitArrival();

    var filling = site.apply(Collections.nCopies(100_000, report("x", 1)));
    assertThatThrownBy(() -> await(site.apply(List.of(report("b", FULL_JOULES)))))
        .hasCauseInstanceOf(RejectedExecutionException.class);
    assertThatThrownBy(() -> await(site.replan()))
        .hasCauseInstanceOf(RejectedExecutionException.class);

    gate.open();
    await(filling);
    assertThat(await(site.apply(List.of(report("b", FULL_JOULES)))).accepted()).isOne();
  }

  @Test
  void aSiteWhoseSolveHangsHoldsUpNoOther() {
    Gate gate = new Gate();
    stage.inSolver =
        question -> {
          if (question.snapshot().site().name().equals("north")) {
            gate.pass();
          }
        };
    SiteHandle north = stage.start(diamond("north"), diamond("south"));
    SiteHandle south = stage.sites.find("south").orElseThrow();

    south.apply(List.of(leaving("a")));
    assertThat(await(south.replan())).isInstanceOf(ReplanResult.Adopted.class);
    assertThat(north.view().adopted()).isNull();
    assertThat(north.view().nodes()).allMatch(node -> node.state() == NodeState.UNKNOWN);
    gate.open();
  }

  @Test
  void namesAndIdsMayBeAnyText() {
    String odd = "pier 3/ü$#";
    Site plain = diamond("north span/ü");
    SiteHandle site =
        stage.planned(
            plain
                .withNodes(List.of(plain.nodes().get(0), Samples.sensor(odd)))
                .withLinks(List.of(Samples.link(odd, "gw"))));

    assertThat(await(site.apply(List.of(report(odd, 5)))).accepted()).isOne();
  }

  @Test
  void twoSitesMayNotShareAName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> stage.start(diamond("north"), diamond("north")))
        .withMessageContaining("north");
  }

  @Test
  void closingLetsDownWhoeverIsWaiting() {
    SiteHandle site = stage.planned(diamond("north"));
    Gate gate = new Gate();
    stage.inSolver = question -> gate.pass();
    var waiting = site.replan();
    gate.awaitArrival();

    stage.sites.close();

    assertThatThrownBy(() -> await(waiting)).hasMessageContaining("north has stopped");
    assertThatThrownBy(() -> await(site.apply(List.of(report("a", 1)))))
        .hasMessageContaining("has stopped");
    gate.open();
  }

  private static Report numbered(String node, long seq) {
    return report(node, new Level.Joules(FULL_JOULES - seq), seq, null);
  }
}
