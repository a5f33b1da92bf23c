package io.perennial.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.daemon.Prerequisites;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class BalancedPlanTest {
  private static final Path BUILDING = Prerequisites.ROOT.resolve("config/nine-floors.yaml");

  @Test
  void aFinishedSearchIsWithinEpsilon() throws IOException {
    JsonNode balance = Invocation.of("plan", BUILDING, "--json").json().get("balance");

    assertThat(balance.get("proved").asBoolean()).isTrue();
    assertThat(balance.get("gap").asDouble()).isBetween(0.0, 0.0101);
    assertThat(balance.get("bound_j2").asDouble())
        .isPositive()
        .isLessThanOrEqualTo(balance.get("variance_j2").asDouble());
    assertThat(Invocation.of("plan", BUILDING).out()).contains("variance is at most 1%");
  }

  @Test
  void noTimeStillGivesAPlanAndSaysSo() throws IOException {
    Invocation run = Invocation.of("plan", BUILDING, "--time-limit", "0", "--json");

    assertThat(run.json().get("nodes")).hasSize(9);
    assertThat(run.json().at("/balance/proved").asBoolean(true)).isFalse();
    assertThat(run.err()).contains("--time-limit");
  }

  @Test
  void aHeuristicSaysThatItProvesNothingAndOtherPoliciesSayNothing() throws IOException {
    assertThat(Invocation.of("plan", BUILDING, "--routing", "balanced-genetic").out())
        .contains("at most 100% (not searched in full)");
    assertThat(
            Invocation.of("plan", BUILDING, "--routing", "priced", "--json").json().has("balance"))
        .isFalse();
  }
}
