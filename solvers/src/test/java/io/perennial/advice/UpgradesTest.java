package io.perennial.advice;

import static io.perennial.advice.Cases.advisor;
import static io.perennial.advice.Cases.holding;
import static io.perennial.sites.Shapes.sink;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.model.Cycle;
import io.perennial.model.Site;
import io.perennial.relays.RelayAdvisor;
import io.perennial.sites.Harvesters;
import io.perennial.sites.Shapes;
import io.perennial.sites.Worn;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UpgradesTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void noOtherRelayBuysMore(int seed) {
    Site site = Worn.of(Shapes.grid(15, seed), seed);
    double best =
        site.nodes().stream()
            .map(at -> Shapes.changed(site, n -> n.equals(at) ? RelayAdvisor.relayed(n) : n))
            .mapToDouble(relayed -> Cases.plan(relayed).lifetimeSeconds())
            .max()
            .orElseThrow();

    Upgrades upgrades = advisor(site).upgrades();

    assertThat(upgrades.options().get(0).lifetimeSeconds()).isCloseTo(best, withinPercentage(0.5));
  }

  @Test
  void aLargerPanelBuysAShorterPeriod() {
    Site site =
        Shapes.wired(
                List.of(sink("gw"), Harvesters.able("a", 1, 120), Harvesters.able("b", 0, 30)),
                "a>gw",
                "b>a")
            .withCycle(new Cycle(30, 600, 0.01, 16));

    Upgrades upgrades = advisor(site).upgrades();

    assertThat(upgrades.present().periodSeconds()).isCloseTo(120, withinPercentage(5));
    assertThat(upgrades.options())
        .extracting(Upgrades.Option::kind)
        .containsExactly(Upgrades.Kind.RELAY, Upgrades.Kind.PANEL);
    assertThat(upgrades.options().get(0).periodSeconds()).isEqualTo(30);
    assertThat(upgrades.options().get(1).periodSeconds()).isCloseTo(60, withinPercentage(5));
  }

  @Test
  void twoEqualBottlenecksLeaveNoSingleUpgradeWorthOffering() {
    Site site =
        Shapes.wired(List.of(sink("gw"), holding("a", 500), holding("b", 500)), "a>gw", "b>gw");

    Upgrades upgrades = advisor(site).upgrades();

    assertThat(upgrades.tried()).isEqualTo(2);
    assertThat(upgrades.options()).isEmpty();
  }
}
