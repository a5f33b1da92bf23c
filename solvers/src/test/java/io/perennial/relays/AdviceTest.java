package io.perennial.relays;

import static io.perennial.relays.Cases.FOR_EVER;
import static io.perennial.relays.Cases.able;
import static io.perennial.relays.Cases.advise;
import static io.perennial.relays.Cases.ids;
import static io.perennial.relays.Cases.planWithMains;
import static io.perennial.sites.Shapes.sink;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perennial.model.Climate;
import io.perennial.model.Cycle;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Radio;
import io.perennial.model.Site;
import io.perennial.sites.Harvesters;
import io.perennial.sites.Shapes;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the advice says, and that planning bears it out. */
class AdviceTest {
  private static final Duration AMPLE = Duration.ofMinutes(1);

  /** Two leaves behind two nodes that can each forward one packet. */
  private static final Site DIAMOND =
      Shapes.wired(
          List.of(sink("gw"), able("a", 1.1), able("b", 1), able("c", 0), able("d", 0)),
          "a>gw",
          "b>gw",
          "c>a",
          "c>b",
          "d>a",
          "d>b");

  @Test
  void harvestTreeLoadsTheRichestNodeWhereSharingNeedsNoRelay() {
    Site routed = DIAMOND.withPolicies(Policies.DEFAULT.withRouting(Policies.Routing.HARVEST_TREE));
    assertThat(planWithMains(routed, List.of()).critical()).containsExactly(new NodeId("a"));
    assertThat(ids(advise(DIAMOND, RelayPolicy.HARVEST_TREE))).containsExactly("a");
    assertThat(ids(advise(DIAMOND, RelayPolicy.BEST_TREE))).isEmpty();
    assertThat(ids(advise(DIAMOND, RelayPolicy.FEWEST))).isEmpty();
  }

  @Test
  void aggregationSparesTheSendingOfForwardedPackets() {
    RelayQuestion merged =
        new RelayQuestion(DIAMOND, RelayPolicy.HARVEST_TREE, FOR_EVER, true, AMPLE);
    assertThat(ids(advise(merged))).isEmpty();
  }

  @Test
  void splitFlowsSaveARelayThatEveryTreeNeeds() {
    Site site =
        Shapes.wired(
            List.of(sink("gw"), able("a", 0.6), able("b", 0.6), able("c", 0)),
            "a>gw",
            "b>gw",
            "c>a",
            "c>b");
    assertThat(ids(advise(site, RelayPolicy.FEWEST))).isEmpty();
    assertThat(ids(advise(site, RelayPolicy.BEST_TREE))).hasSize(1);
    Advice.Placed oneParent = advise(site.withMaxParents(1), RelayPolicy.FEWEST);
    assertThat(oneParent.relays()).hasSize(1);
    assertThat(oneParent.atLeast()).isEqualTo(1);
  }

  @Test
  void eachRelayComesWithWhatItBuys() {
    Site chain =
        Shapes.wired(
            List.of(sink("gw"), able("a", 0), Shapes.sensor("b", 10), able("lost", 0)),
            "a>gw",
            "b>a");
    Advice.Placed advice = advise(chain, RelayPolicy.FEWEST);
    assertThat(advice.relays())
        .extracting(Advice.Relay::reason)
        .containsExactly(Advice.Reason.TRAFFIC, Advice.Reason.OWN_LOAD);
    double forwardWatts = (Harvesters.SEND_JOULES + Harvesters.RECEIVE_JOULES) / 30;
    Advice.Relay first = advice.relays().get(0);
    assertThat(first.forwardedPackets()).isEqualTo(1);
    assertThat(first.without().seconds() * forwardWatts).isCloseTo(100, within(0.1));
    assertThat(advice.lifetimeBeforeSeconds() * Harvesters.SEND_JOULES / 30)
        .isCloseTo(10, within(1e-6));
    assertThat(advice.unreachable()).containsExactly(new NodeId("lost"));
  }

  @Test
  void panelsCountInTheDarkestMonth() {
    Node solar = Shapes.sensor("a", 10).toBuilder().panelSquareMetres(1e-6).build();
    Site site = Shapes.wired(List.of(sink("gw"), solar), "a>gw");
    assertThat(ids(advise(site.withClimate(december(6)), RelayPolicy.FEWEST))).isEmpty();
    assertThat(ids(advise(site.withClimate(december(5)), RelayPolicy.FEWEST))).containsExactly("a");
  }

  private static Climate december(double watts) {
    return new Climate(List.of(9., 9., 9., 9., 9., 9., 9., 9., 9., 9., 9., watts));
  }

  @Test
  void noRelayMakesRoomInTheAir() {
    Site crowded = DIAMOND.withCycle(Cycle.every(0.02));
    RelayQuestion question = new RelayQuestion(crowded, RelayPolicy.FEWEST, FOR_EVER, false, AMPLE);
    assertThat(RelayAdvisor.advise(question, Cases.CLOCK)).isInstanceOf(Advice.Hopeless.class);
  }

  @ParameterizedTest
  @EnumSource(RelayPolicy.class)
  void withNoTimeAtAllTheAnswerStillHolds(RelayPolicy policy) {
    Site site = Harvesters.graded(30, 3, true, 5);
    Advice.Placed advice = advise(new RelayQuestion(site, policy, FOR_EVER, false, Duration.ZERO));
    assertThat(planWithMains(site, ids(advice)).lifetimeSeconds()).isInfinite();
    assertThat(advice.atLeast()).isLessThanOrEqualTo(advice.relays().size());
  }

  @Test
  void aSearchThatFallsBehindSkipsAheadAndSaysSo() {
    AtomicLong seconds = new AtomicLong();
    Timing timing = new Timing(Duration.ofSeconds(100), () -> Instant.ofEpochSecond(seconds.get()));
    seconds.set(15);
    assertThat(timing.paced(3, 200)).isEqualTo(3);
    assertThat(timing.wasCutShort()).isFalse();
    seconds.set(65);
    assertThat(timing.paced(4, 200)).isEqualTo(199);
    assertThat(timing.early().hasTime()).isTrue();
    assertThat(timing.wasCutShort()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void everyPolicyHoldsUnderTheWholeModel(int seed) {
    Site site = awkward(seed);
    double goal = 1.6 * planWithMains(site, List.of()).lifetimeSeconds();
    Advice.Placed fewest = advise(new RelayQuestion(site, RelayPolicy.FEWEST, goal, false, AMPLE));
    assertThat(fewest.relays()).isNotEmpty();
    assertJustEnough(site, ids(fewest), goal);
    for (RelayPolicy policy : RelayPolicy.values()) {
      List<String> relays = ids(advise(new RelayQuestion(site, policy, goal, false, AMPLE)));
      assertThat(planWithMains(site, relays).lifetimeSeconds()).isGreaterThanOrEqualTo(goal);
      assertThat(relays).hasSizeGreaterThanOrEqualTo(fewest.relays().size());
    }
  }

  static void assertJustEnough(Site site, List<String> relays, double goal) {
    assertThat(planWithMains(site, relays).lifetimeSeconds()).isGreaterThanOrEqualTo(goal);
    for (String dropped : relays) {
      List<String> others = relays.stream().filter(id -> !id.equals(dropped)).toList();
      assertThat(planWithMains(site, others).lifetimeSeconds()).as(dropped).isLessThan(goal);
    }
  }

  /** Lossy links, idling, reports, groups, mains, leaves, listening and few parents, in turn. */
  private static Site awkward(int seed) {
    Random random = new Random(seed);
    Radio.Costs costs = seed % 2 == 0 ? Shapes.MOTE.costs() : new Radio.FirstOrder(1e-7, 1e-7, 2);
    return Shapes.changed(
            Shapes.deck(14, seed),
            node ->
                node.toBuilder()
                    .group(random.nextInt(4) == 0 ? "pier" : null)
                    .forwards(random.nextInt(6) > 0)
                    .store(random.nextInt(12) == 0 ? null : node.store())
                    .harvestWatts(1e-6 * random.nextDouble())
                    .build())
        .withRadio(new Radio(costs, 720, seed % 4 < 2 ? 0 : 2e-5, 0.25, seed % 3 == 0))
        .withReportInterval(Duration.ofHours(1))
        .withMaxParents(1 + seed % 3);
  }
}
