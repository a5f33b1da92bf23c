package io.perennial.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code relays} command, as a user runs it. */
class RelaysCommandTest {
  /** Node 7 overdraws its harvest by 15 µW, and so lasts 772 days. */
  private static final String CHAIN =
      """
      version: 1
      site: chain
      cycle: {period_s: 10}
      radio: {kind: per-packet, tx_j: 1.0e-4, rx_j: 1.0e-4}
      defaults: {capacity_j: 1000, harvest_w: 1.5e-5}
      nodes:
        - {id: gw, role: sink}
        - {id: 7}
        - {id: b}
        - {id: lost}
      links:
        - {from: 7, to: gw, delivery: 1}
        - {from: b, to: 7, delivery: 1}
      """;

  @TempDir private Path folder;

  private Path write(String yaml) throws IOException {
    return Files.writeString(folder.resolve("site.yaml"), yaml);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fewest", "harvest-tree", "best-tree", "dominating-set"})
  void namesTheNodesThatMainsWouldMakePerpetual(String policy) throws IOException {
    Invocation run = Invocation.of("relays", write(CHAIN), "--policy", policy, "--json");
    JsonNode json = run.json();
    assertThat(json.get("relays")).hasToString("[\"7\"]");
    assertThat(json.get("optimal").asBoolean()).isTrue();
    assertThat(json.at("/benefits/0/lifetime_without_s").asDouble()).isBetween(6.66e7, 6.67e7);
    assertThat(run.err()).contains("no route to a sink: lost");
    Path powered = write(CHAIN.replace("{id: 7}", "{id: 7, mains: true}"));
    assertThat(Invocation.of("plan", powered, "--json").json().get("lifetime_s").isNull()).isTrue();
    assertThat(Invocation.of("relays", powered).out()).startsWith("chain needs no relay");
  }

  @ParameterizedTest
  @CsvSource({"6.6e7,0", "67000000,1", "2y,0", "2.2 Years,1", "771d,0", "772d,1"})
  void lifetimeIsInSecondsOrHasAUnit(String lifetime, int relays) throws IOException {
    JsonNode json = Invocation.of("relays", write(CHAIN), "--lifetime", lifetime, "--json").json();
    assertThat(json.get("relays")).hasSize(relays);
  }

  @Test
  void saysWhatEachRelayBuys() throws IOException {
    assertThat(Invocation.of("relays", write(CHAIN)).out())
        .contains("chain needs 1 relay to be perpetual", "no plan does with fewer")
        .containsPattern("7 +1 a cycle +30 µW +15 µW +2.11 years");
  }

  @Test
  void saysWhenARelayMustPowerItsNode() throws IOException {
    Path batteries = write(CHAIN.replace(", harvest_w: 1.5e-5", ""));
    assertThat(Invocation.of("relays", batteries).out())
        .contains("Short even with nothing to forward: 7, b", "--lifetime");
  }

  @Test
  void saysWhenPanelsHaveNoSunlight() throws IOException {
    String solar = CHAIN.replace("harvest_w: 1.5e-5", "panel_m2: 1.0e-4");
    assertThat(Invocation.of("relays", write(solar)).out()).contains("Panels count for nothing");
    assertThat(Invocation.of("relays", write(solar + "latitude_deg: 48\n")).out())
        .startsWith("chain needs no relay");
  }

  @Test
  void saysWhatItHadNoTimeFor() throws IOException {
    assertThat(Invocation.of("relays", write(CHAIN), "--time-limit", "0").out())
        .contains("needs 1 relay", "not worked out", "raise --time-limit");
  }

  @Test
  void saysWhenNoRelaysCanSuffice() throws IOException {
    Invocation run =
        Invocation.of("relays", write(CHAIN.replace("period_s: 10", "period_s: 0.02")));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("No set of relays can suffice");
  }

  @ParameterizedTest
  @CsvSource({
    "--lifetime=10m,not a length of time",
    "--lifetime=-1,not a length of time",
    "--lifetime=NaN,not a length of time",
    "--lifetime=0,above 0",
    "--policy=most,fewest",
    "--aggregate,best-tree"
  })
  void badFlagsAreRefused(String flag, String reason) throws IOException {
    Invocation run = Invocation.of("relays", write(CHAIN), flag);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(reason);
    assertThat(run.out()).isEmpty();
  }
}
