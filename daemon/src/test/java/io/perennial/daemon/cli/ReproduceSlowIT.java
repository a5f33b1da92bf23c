package io.perennial.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The quick rerun of every paper. */
class ReproduceSlowIT {
  /** How the claims begin that docs/reproduce.md gives as not holding. */
  private static final List<String> KNOWN_DIFFERENCES =
      List.of(
          "delivery falls again",
          "at some reach, fixed power comes second",
          "the least total energy gives the shortest life",
          "over all settings, harvest-tree needs fewer");

  static Iterable<String> papers() {
    return new ReproduceCommand.Names();
  }

  @ParameterizedTest
  @MethodSource("papers")
  void everyClaimHoldsButTheKnownDifferences(String paper, @TempDir Path folder)
      throws IOException {
    Path report = folder.resolve("out.html");
    JsonNode rerun =
        Invocation.of("reproduce", paper, "--quick", "--json", "--report", report).json();

    assertThat(rerun.findValues("holds")).isNotEmpty();
    assertThat(rerun.findParents("holds"))
        .filteredOn(claim -> !claim.get("holds").asBoolean())
        .extracting(claim -> claim.get("text").asText())
        .allMatch(text -> KNOWN_DIFFERENCES.stream().anyMatch(text::startsWith));
    String page = Files.readString(report);
    assertThat(page.split("<svg", -1)).hasSize(rerun.get(0).get("experiments").size() + 1);
    assertThat(page).doesNotContain("NaN", "Infinity");
  }
}
