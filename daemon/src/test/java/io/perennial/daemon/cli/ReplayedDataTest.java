package io.perennial.daemon.cli;

import static io.perennial.daemon.cli.Logs.node;
import static io.perennial.daemon.cli.Logs.skipped;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.daemon.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Public logs, as their makers left them, and with no flags. */
class ReplayedDataTest {
  @ParameterizedTest
  @ValueSource(strings = {"chirpstack-v4", "things-stack-v3"})
  void everyLineOfACaptureIsUsedOrCounted(String name) throws IOException {
    Path capture = Prerequisites.shared("data/mqtt/" + name + ".jsonl");

    JsonNode findings = Logs.findings(capture);

    int unused = skipped(findings).values().stream().mapToInt(n -> n).sum();
    assertThat(findings.get("used").asInt() + unused).isEqualTo(Files.readAllLines(capture).size());
    assertThat(skipped(findings)).doesNotContainKeys("unreadable", "malformed", "bad-topic");
    assertThat(findings.get("nodes"))
        .isNotEmpty()
        .allSatisfy(node -> assertThat(node.get("battery_swaps")).isEmpty())
        .allSatisfy(node -> assertThat(node.get("gauge_flags").toString()).doesNotContain("empty"));
  }

  @Test
  void aMoteOnARoofShowsItsChangesItsSilenceAndItsBrokenLine() throws IOException {
    JsonNode findings = Logs.findings(Prerequisites.shared("data/battery/MDA300n153.dat.gz"));

    JsonNode node = node(findings, "MDA300n153");
    List<String> days =
        node.get("battery_swaps")
            .valueStream()
            .map(time -> time.asText().substring(0, 10))
            .toList();
    assertThat(days)
        .filteredOn(day -> !day.equals("2013-03-26"))
        .containsExactly("2012-12-05", "2013-02-12", "2013-05-11");
    assertThat(node.get("gaps").findValuesAsText("to")).anyMatch(to -> to.startsWith("2013-03-26"));
    assertThat(node.get("empty_at").asText()).isGreaterThan("2013-06-19");
    assertThat(skipped(findings)).containsEntry("unreadable", 1);
  }

  @Test
  void aMisspeltColumnOfMillivoltsIsRead() throws IOException {
    JsonNode findings = Logs.findings(Prerequisites.shared("data/battery/MTS300n8.dat.gz"));

    assertThat(node(findings, "MTS300n8").get("battery_v").asDouble()).isEqualTo(2.675);
  }
}
